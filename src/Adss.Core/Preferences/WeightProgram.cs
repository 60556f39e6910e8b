using Google.OrTools.LinearSolver;

namespace Adss.Core.Preferences;

/// <summary>
/// A linear programme over weights that are not negative, sum to one and agree with the buyer's answers. A long list
/// gives thousands of comparisons of which a few bind, so each enters the programme only once it is broken.
/// </summary>
internal sealed class WeightProgram : IDisposable
{
    private const double Tolerance = 1e-9;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Variable[] weights;
    private readonly List<(double[] Gap, double Least)> waiting = [];

    /// <param name="margin">The range of <see cref="Margin"/>; zero if left out.</param>
    public WeightProgram(
        int attributes,
        IEnumerable<Comparison> comparisons,
        Thresholds thresholds,
        (double Least, double Most) margin = default)
    {
        // Presolve costs more than these tiny programmes, and would discard the basis between solves.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
        weights = [.. Enumerable.Range(0, attributes).Select(_ => solver.MakeNumVar(0, 1, ""))];
        Margin = solver.MakeNumVar(margin.Least, margin.Most, "");
        var sum = solver.MakeConstraint(1, 1);
        foreach (var weight in weights)
            sum.SetCoefficient(weight, 1);

        foreach (var (better, worse, relation) in comparisons)
        {
            var gap = worse.Zip(better, (a, b) => a - b).ToArray();
            if (relation == Relation.Tied)
                waiting.AddRange((gap, -thresholds.Tied), (Array.ConvertAll(gap, part => -part), -thresholds.Tied));
            else
                waiting.Add((gap, relation == Relation.Preferred ? thresholds.Preferred : thresholds.AmongPreferred));
        }
    }

    /// <summary>By how much every comparison is met. Below zero, it is the worst violation.</summary>
    public Variable Margin { get; }

    public Variable Weight(int attribute) => weights[attribute];

    public Variable NewVariable() => solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");

    /// <summary>Requires Σ weight × coefficient ≥ variable + offset.</summary>
    public void Require(IReadOnlyList<double> coefficients, Variable variable, double offset = 0)
    {
        var row = solver.MakeConstraint(offset, double.PositiveInfinity);
        for (var j = 0; j < coefficients.Count; j++)
            row.SetCoefficient(weights[j], coefficients[j]);
        row.SetCoefficient(variable, -1);
    }

    /// <summary>The best weights and the objective's value, or null when no weights meet the requirements.</summary>
    public (double[] Weights, double Value)? Maximise(params IEnumerable<(Variable Variable, double Factor)> terms)
    {
        var objective = solver.Objective();
        objective.Clear();
        foreach (var (variable, factor) in terms)
            objective.SetCoefficient(variable, factor);
        objective.SetMaximization();

        while (solver.Solve() == Solver.ResultStatus.OPTIMAL)
        {
            var found = Array.ConvertAll(weights, weight => weight.SolutionValue());
            var broken = MostBroken(found, Margin.SolutionValue());
            if (broken < 0)
                return (Array.ConvertAll(found, weight => Math.Clamp(Math.Round(weight, 12), 0, 1)), objective.Value());
            Require(waiting[broken].Gap, Margin, waiting[broken].Least);
            waiting.RemoveAt(broken);
        }
        return null;
    }

    public void Dispose() => solver.Dispose();

    private int MostBroken(double[] at, double margin)
    {
        var (broken, worst) = (-1, Tolerance);
        for (var place = 0; place < waiting.Count; place++)
        {
            var (gap, shortfall) = waiting[place];
            for (var j = 0; j < at.Length; j++)
                shortfall -= at[j] * gap[j];
            if (shortfall + margin > worst)
                (broken, worst) = (place, shortfall + margin);
        }
        return broken;
    }
}
