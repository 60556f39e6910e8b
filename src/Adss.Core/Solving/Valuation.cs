using Adss.Core.Model;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>Links a tender's whole-number costs to distances in a value space. It is the same in any units.</summary>
internal sealed class Valuation(Tender tender, ValueSpace space)
{
    private readonly double[] origins = [.. space.Axes.Select(axis => axis.Distance(0))];

    private readonly double[] steps = [.. tender.Objectives.Zip(space.Axes, (objective, axis) =>
        1 / Numbers.ToDouble(Numbers.Significant(axis.Scale * objective.Divisor / objective.Grid.Step, 15)))];

    public void Distances(ReadOnlySpan<long> costs, Span<double> distances)
    {
        for (var j = 0; j < distances.Length; j++)
            distances[j] = origins[j] + (steps[j] * costs[j]);
    }

    public double[] Distances(Selection selection)
    {
        var distances = new double[steps.Length];
        Distances(selection.Costs, distances);
        return distances;
    }

    /// <summary>Weights on costs that order combinations as these weights on distances do.</summary>
    public double[] OnCosts(IEnumerable<double> weights) => [.. weights.Zip(steps, (weight, step) => weight * step)];

    /// <summary>The weighted sum of distances where every cost is zero.</summary>
    public double AtOrigin(IEnumerable<double> weights) => weights.Zip(origins, (weight, at) => weight * at).Sum();
}
