using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>Both ends are in. A variable that can only be zero is left out of the model.</summary>
/// <param name="Value">Works out a variable that follows from earlier ones. Null for an offer.</param>
/// <param name="IsSum">Rounding it changes no choice, so a back end may take it as continuous.</param>
internal readonly record struct Domain(long Low, long High, Func<long[], long>? Value = null, bool IsSum = false)
{
    /// <summary>It has more than one value.</summary>
    public bool IsOpen => Low < High;

    /// <summary>The values that are at most this far from one of the ends.</summary>
    public Domain Within(long reach, bool ofLow) =>
        reach >= High - Low ? this : ofLow ? this with { High = Low + reach } : this with { Low = High - reach };
}

/// <summary>Whole-number variables and what they must meet, for any back end.</summary>
/// <param name="Covers">For each item, a sum that must equal its limit, or else reach it.</param>
internal sealed record IntegerProgram(
    IReadOnlyList<Domain> Domains, IReadOnlyList<LinearRow> Covers, bool ExactlyOnce, IReadOnlyList<LinearRow> Rows)
{
    /// <summary>At least one row of each must hold.</summary>
    public IReadOnlyList<LinearRow[]> Choices { get; init; } = [];

    public int UsedCount => Domains.Count(domain => domain is not { Low: 0, High: 0 });

    public int OpenCount => Domains.Count(domain => domain.IsOpen);

    /// <summary>The rows that the domains alone do not satisfy.</summary>
    public IEnumerable<LinearRow> BindingRows => Rows.Where(row =>
    {
        Int128 most = 0;
        for (var k = 0; k < row.Variables.Length; k++)
        {
            var domain = Domains[row.Variables[k]];
            most += Math.BigMul(row.Coefficients[k], row.Coefficients[k] > 0 ? domain.High : domain.Low);
        }
        return most > row.Limit;
    });

    public bool Uses(int variable) => Domains[variable] is not { Low: 0, High: 0 };

    /// <summary>Whether each value is in its domain.</summary>
    public bool Spans(long[] values) =>
        Domains.Zip(values).All(pair => pair.First.Low <= pair.Second && pair.Second <= pair.First.High);

    public IntegerProgram With(params IEnumerable<LinearRow> rows) => this with { Rows = [.. Rows, .. rows] };

    /// <summary>The new variables come after the last.</summary>
    public IntegerProgram With(params IEnumerable<Domain> domains) => this with { Domains = [.. Domains, .. domains] };

    public IntegerProgram WithAnyOf(params IEnumerable<LinearRow> rows) =>
        this with { Choices = [.. Choices, [.. rows]] };
}

/// <summary>The end of a back end's search, or its state on the way.</summary>
/// <param name="Values">Of the variables, in the best solution found.</param>
/// <param name="IsProven">Nothing is better; or, if nothing was found, nothing is possible.</param>
/// <param name="Bound">The objective cannot be lower.</param>
internal sealed record Assignment(long[]? Values, bool IsProven, double Bound)
{
    public static Assignment Unknown { get; } = new(null, false, double.NegativeInfinity);

    public static Assignment Impossible { get; } = new(null, true, double.PositiveInfinity);
}

/// <summary>One solve for a back end.</summary>
/// <param name="Objective">To minimise; its limit is ignored. Without one, any solution is the best.</param>
/// <param name="Hint">A value for each variable.</param>
/// <param name="Watch">Hears of better solutions and bounds, on any thread.</param>
internal sealed record Job(
    IntegerProgram Program, LinearRow? Objective, Allowance Allowance, long[]? Hint, Action<Assignment>? Watch);
