using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>Whole-number variables and what they must meet, for any back end.</summary>
/// <param name="Domains">Both ends are in. A variable that can only be zero is left out of the model.</param>
/// <param name="Covers">Sets of variables that sum to one, or to at least one.</param>
internal sealed record IntegerProgram(
    IReadOnlyList<(long Low, long High)> Domains,
    IReadOnlyList<int[]> Covers,
    bool ExactlyOnce,
    IReadOnlyList<Row> Rows)
{
    /// <summary>At least one row of each must hold.</summary>
    public IReadOnlyList<Row[]> Choices { get; init; } = [];

    public bool Uses(int variable) => Domains[variable] != (0, 0);

    public IntegerProgram With(params IEnumerable<Row> rows) => this with { Rows = [.. Rows, .. rows] };

    public IntegerProgram WithAnyOf(params IEnumerable<Row> rows) => this with { Choices = [.. Choices, [.. rows]] };
}
