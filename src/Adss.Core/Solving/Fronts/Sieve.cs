using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// Lets through only those ways to finish from a node of a cover graph that some path completes to a weighted sum
/// within its level, in at least one direction. For summed attributes only.
/// </summary>
internal sealed class Sieve(CoverGraph graph)
{
    private readonly List<(double[] Weights, double Limit)>?[] limits = new List<(double[], double)>?[graph.NodeCount];

    public bool IsEmpty => !Reaches(0);

    /// <param name="offerCosts">Each offer's costs at the weights.</param>
    /// <param name="level">With a margin for rounding.</param>
    public void Allow(double[] weights, double[] offerCosts, double level)
    {
        var bundleCosts = graph.Cheapest(offerCosts, double.PositiveInfinity);
        var toGo = graph.ToGo(bundleCosts, double.PositiveInfinity);
        if (toGo[0] > level)
            return;
        var soFar = graph.SoFar(bundleCosts);
        for (var node = 0; node < limits.Length; node++)
        {
            if (soFar[node] + toGo[node] <= level)
                (limits[node] ??= []).Add((weights, level - soFar[node]));
        }
    }

    public bool Reaches(int node) => limits[node] is not null;

    public bool Passes(int node, ReadOnlySpan<long> costs)
    {
        foreach (var (weights, limit) in limits[node]!)
        {
            if (Selection.Weigh(costs, weights) <= limit)
                return true;
        }
        return false;
    }
}
