using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Covers;

/// <summary>
/// A weighted sum of the costs, with the bounds on it that a cover graph gives. Weights may be negative.
/// </summary>
internal sealed class Bearing
{
    private readonly CoverGraph graph;

    public Bearing(Tender tender, CoverGraph graph, double[] weights)
    {
        this.graph = graph;
        Weights = weights;
        BidCosts = BidCostsOf(tender, weights);
        ToGo = graph.ToGo(graph.Cheapest(BidCosts, double.PositiveInfinity), double.PositiveInfinity);
        Margin = tender.Margin(weights);
        foreach (var (objective, weight) in tender.Objectives.Zip(weights))
            Floor += objective.IsWorst ? weight * (weight > 0 ? objective.Low : objective.High) : 0;
    }

    public double[] Weights { get; }

    public double[] BidCosts { get; }

    public double[] ToGo { get; }

    /// <summary>The least that the attributes which take the worst bid's value can add.</summary>
    public double Floor { get; }

    /// <summary>More than the rounding error of any sum.</summary>
    public double Margin { get; }

    /// <summary>No combination has a lower sum.</summary>
    public double Least => ToGo[0] + Floor - Margin;

    /// <summary>Each bid's summed attributes, weighted, at the better of its two prices.</summary>
    public static double[] BidCostsOf(Tender tender, double[] weights)
    {
        double[] summed = [.. weights.Select((weight, j) => tender.Objectives[j].IsWorst ? 0 : weight)];
        var bidCosts = new double[tender.Bids.Length];
        for (var offer = 0; offer < tender.OfferCount; offer++)
        {
            var (cost, bid) = (0.0, tender.BidOf(offer));
            var costs = tender.Costs(offer);
            for (var j = 0; j < summed.Length; j++)
                cost += summed[j] * costs[j];
            bidCosts[bid] = offer == bid ? cost : Math.Min(cost, bidCosts[bid]);
        }
        return bidCosts;
    }

    /// <summary>For each bid, a bound on the sum of any path that holds it.</summary>
    public double[] LeastWith() => Array.ConvertAll(graph.LeastWith(BidCosts), least => least + Floor - Margin);
}
