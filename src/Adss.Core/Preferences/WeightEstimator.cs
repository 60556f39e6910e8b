using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>Fits a linear value function to the buyer's answers (Karakaya 2013: Wt in §3.3, IR in §3.10).</summary>
internal static class WeightEstimator
{
    /// <param name="delta">The auction's threshold, if it states one.</param>
    /// <param name="central">
    /// Takes the middle of the allowed weights, not the widest margin. Among many options that margin is set by the
    /// closest two and can sit at one bound round after round, so more than two attributes always take the middle.
    /// </param>
    public static LinearFit Fit(
        IReadOnlyList<Comparison> comparisons, int attributes, double? delta, bool central = false)
    {
        var open = Enumerable.Repeat(new WeightBounds(0, 1), attributes).ToList();
        var stated = Thresholds.ForBounds(delta);
        if (comparisons.Count == 0)
            return new([.. open.Select(_ => 1.0 / attributes)], open, stated);

        // An option that is not marked in a list may be less than Δ worse than the worst of those that are.
        foreach (var held in new[] { stated, stated with { AmongPreferred = 0 } }.Distinct())
        {
            if (Extremes(comparisons, attributes, held) is not { } extremes)
                continue;
            var weights = central || attributes > 2
                ? [.. open.Select((_, j) => extremes.Average(extreme => extreme[j]))]
                : WidestMargin(comparisons, Thresholds.ForEstimate(delta))
                    ?? WidestMargin(comparisons, held)
                    ?? extremes[0];
            var bounds = open.Select((_, j) => new WeightBounds(extremes.Min(e => e[j]), extremes.Max(e => e[j])));
            return new(weights, [.. bounds], held);
        }
        return new(LeastViolating(comparisons, attributes, stated), open, Held: null);
    }

    private static double[]? WidestMargin(IReadOnlyList<Comparison> comparisons, Thresholds thresholds)
    {
        using var program = new WeightProgram(2, comparisons, thresholds, margin: (0, 1));
        program.Require([1, 0], program.Margin);
        program.Require([0, 1], program.Margin);
        return program.Maximise((program.Margin, 1))?.Weights;
    }

    private static double[] LeastViolating(IReadOnlyList<Comparison> comparisons, int attributes, Thresholds thresholds)
    {
        using var program = new WeightProgram(
            attributes, comparisons, thresholds, margin: (double.NegativeInfinity, 0));
        return program.Maximise((program.Margin, 1))?.Weights
            ?? throw new InvalidOperationException("The weights could not be estimated from the buyer's answers.");
    }

    // The allowed weights at which each attribute counts least, and most.
    private static List<double[]>? Extremes(
        IReadOnlyList<Comparison> comparisons, int attributes, Thresholds thresholds)
    {
        using var program = new WeightProgram(attributes, comparisons, thresholds);
        var extremes = new List<double[]>();
        for (var end = 0; end < 2 * attributes; end++)
        {
            if (program.Maximise((program.Weight(end / 2), end % 2 == 0 ? -1 : 1)) is not { } found)
                return null;
            extremes.Add(found.Weights);
        }
        return extremes;
    }
}

/// <param name="Held">
/// The thresholds at which a linear function agrees with every answer. Null if none does; the bounds are then 0 to 1.
/// </param>
internal sealed record LinearFit(IReadOnlyList<double> Weights, IReadOnlyList<WeightBounds> Bounds, Thresholds? Held)
{
    public ValueFunction Function => new(Weights);

    public Estimate ToEstimate() => new(Weights, Bounds);
}
