using Google.OrTools.LinearSolver;

namespace Adss.Core.Preferences;

/// <summary>A linear programme over weights that are not negative and sum to one.</summary>
internal sealed class WeightProgram : IDisposable
{
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Variable[] weights;

    public WeightProgram(int attributes)
    {
        // Presolve costs more than these tiny programmes, and would discard the basis between solves.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false");
        weights = [.. Enumerable.Range(0, attributes).Select(_ => solver.MakeNumVar(0, 1, ""))];
        var sum = solver.MakeConstraint(1, 1);
        foreach (var weight in weights)
            sum.SetCoefficient(weight, 1);
    }

    public Variable Weight(int attribute) => weights[attribute];

    public Variable NewVariable(double lower = 0) => solver.MakeNumVar(lower, double.PositiveInfinity, "");

    /// <summary>Requires Σ weight × coefficient + Σ term ≥ least.</summary>
    public void Require(IReadOnlyList<double> coefficients, double least, params (Variable Variable, double Factor)[] terms)
    {
        var row = solver.MakeConstraint(least, double.PositiveInfinity);
        for (var j = 0; j < coefficients.Count; j++)
            row.SetCoefficient(weights[j], coefficients[j]);
        foreach (var (variable, factor) in terms)
            row.SetCoefficient(variable, factor);
    }

    /// <summary>Requires that the weights agree with the comparison, by a margin that the terms add to.</summary>
    public void Require(Comparison comparison, Thresholds thresholds, params (Variable Variable, double Factor)[] terms)
    {
        var gap = comparison.Worse.Zip(comparison.Better, (worse, better) => worse - better).ToList();
        Require(gap, comparison.Tied ? -thresholds.Indifference : thresholds.Preference, terms);
        if (comparison.Tied)
            Require([.. gap.Select(part => -part)], -thresholds.Indifference, terms);
    }

    /// <summary>The best weights and the objective's value, or null when no weights meet the requirements.</summary>
    public (double[] Weights, double Value)? Maximise(params IEnumerable<(Variable Variable, double Factor)> terms)
    {
        var objective = solver.Objective();
        objective.Clear();
        foreach (var (variable, factor) in terms)
            objective.SetCoefficient(variable, factor);
        objective.SetMaximization();
        return solver.Solve() == Solver.ResultStatus.OPTIMAL
            ? ([.. weights.Select(weight => Math.Clamp(Math.Round(weight.SolutionValue(), 12), 0, 1))], objective.Value())
            : null;
    }

    public void Dispose() => solver.Dispose();
}
