using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>Fits a linear value function to the buyer's answers (Karakaya 2013: Wt in §3.3, IR in §3.10).</summary>
internal static class WeightEstimator
{
    private const double TieBreak = 1e-5;

    /// <param name="delta">The auction's threshold, if it states one.</param>
    public static LinearFit Fit(IReadOnlyList<Comparison> comparisons, int attributes, double? delta)
    {
        var open = Enumerable.Repeat(new WeightBounds(0, 1), attributes).ToList();
        if (comparisons.Count == 0)
            return new([.. open.Select(_ => 1.0 / attributes)], open, Consistent: true);

        var lenient = Thresholds.ForBounds(delta);
        if (Bounds(comparisons, attributes, lenient) is not { } bounds)
            return new(LeastViolating(comparisons, attributes, lenient), open, Consistent: false);

        var weights = WidestMargin(comparisons, attributes, Thresholds.ForEstimate(delta))
            ?? WidestMargin(comparisons, attributes, lenient)
            ?? LeastViolating(comparisons, attributes, lenient);
        return new(weights, bounds, Consistent: true);
    }

    private static double[]? WidestMargin(IReadOnlyList<Comparison> comparisons, int attributes, Thresholds thresholds)
    {
        using var program = new WeightProgram(attributes);
        var margin = program.NewVariable();
        for (var j = 0; j < attributes; j++)
            program.Require([], 0, (program.Weight(j), 1), (margin, -1));
        foreach (var comparison in comparisons)
            program.Require(comparison, thresholds, (margin, -1));
        return program.Maximise((margin, 1))?.Weights;
    }

    private static double[] LeastViolating(IReadOnlyList<Comparison> comparisons, int attributes, Thresholds thresholds)
    {
        using var program = new WeightProgram(attributes);
        var worst = program.NewVariable();
        var violations = comparisons.Select(comparison =>
        {
            var violation = program.NewVariable();
            program.Require(comparison, thresholds, (violation, 1));
            program.Require([], 0, (worst, 1), (violation, -1));
            return (violation, -TieBreak);
        }).ToList();
        return program.Maximise([(worst, -1), .. violations])?.Weights
            ?? throw new InvalidOperationException("The weights could not be estimated from the buyer's answers.");
    }

    private static List<WeightBounds>? Bounds(IReadOnlyList<Comparison> comparisons, int attributes, Thresholds thresholds)
    {
        using var program = new WeightProgram(attributes);
        foreach (var comparison in comparisons)
            program.Require(comparison, thresholds);

        var bounds = new List<WeightBounds>();
        for (var j = 0; j < attributes; j++)
        {
            if (program.Maximise((program.Weight(j), -1)) is not { } low
                || program.Maximise((program.Weight(j), 1)) is not { } high)
            {
                return null;
            }
            bounds.Add(new(low.Weights[j], high.Weights[j]));
        }
        return bounds;
    }
}

/// <param name="Consistent">Some linear function agrees with every answer. If none does, the bounds are 0 to 1.</param>
internal sealed record LinearFit(IReadOnlyList<double> Weights, IReadOnlyList<WeightBounds> Bounds, bool Consistent)
{
    public ValueFunction Function => new(Weights);

    public Estimate ToEstimate() => new(Weights, Bounds);
}
