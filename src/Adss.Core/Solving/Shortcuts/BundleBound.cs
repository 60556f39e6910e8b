using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Searches;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// The bound for bundles. Each seller pays a surcharge on each item that they win, and a chosen seller gets back the
/// surcharges on all of their items. No award costs less than the shortest path with surcharges, less the refunds.
/// </summary>
internal sealed class BundleBound : SellerBound
{
    private readonly CoverGraph graph;
    private readonly double[] costs, charged;
    private readonly int[][] surchargesOf;
    private readonly int[] starts;
    private int[] open = [];
    private List<int> path = [];

    public BundleBound(Search search, SellerChoice choice, CoverGraph graph)
        : base(choice)
    {
        var tender = search.Tender;
        (this.graph, costs) = (graph, PathBounds.BidCostsOf(tender, search.Goal.Weights));
        (charged, surchargesOf) = ([.. costs], Array.ConvertAll(costs, _ => Array.Empty<int>()));
        starts = new int[choice.Sellers.Length + 1];
        List<double> sizes = [];
        foreach (var (seller, candidate) in choice.Sellers.Index())
        {
            var own = new Dictionary<int, int>();
            foreach (var bid in candidate.Bids.OrderBy(bid => tender.ItemsOf[bid].Length))
            {
                foreach (var item in tender.ItemsOf[bid].Where(item => own.TryAdd(item, sizes.Count)))
                    sizes.Add(Math.Abs(costs[bid]) / tender.ItemsOf[bid].Length);
                surchargesOf[bid] = Array.ConvertAll(tender.ItemsOf[bid], item => own[item]);
            }
            starts[seller + 1] = sizes.Count;
        }
        (Sizes, Total) = ([.. sizes], ItemQuotes.Sizes(tender, search.Bids, costs).Sum());
    }

    protected override double[] Sizes { get; }

    protected override double Total { get; }

    protected override int SignedPrices => 0;

    public override double[] FirstPrices() => new double[Sizes.Length];

    // A chosen seller would get back at least what they pay, and one who is not wins nothing.
    protected override int Prepare(double[] prices, bool?[] places)
    {
        open = [.. Enumerable.Range(0, places.Length).Where(seller => places[seller] is null)];
        foreach (var seller in Enumerable.Range(0, places.Length).Except(open))
        {
            prices.AsSpan(starts[seller]..starts[seller + 1]).Clear();
            foreach (var bid in Choice.Sellers[seller].Bids)
                charged[bid] = places[seller] == true ? costs[bid] : double.PositiveInfinity;
        }
        return 0;
    }

    protected override double Relax(double[] prices, bool?[] places, double[] worths)
    {
        for (var seller = 0; seller < worths.Length; seller++)
            worths[seller] = Choice.Sellers[seller].FixedCost;
        foreach (var seller in open)
        {
            var refund = 0.0;
            foreach (var surcharge in prices.AsSpan(starts[seller]..starts[seller + 1]))
                refund += surcharge;
            worths[seller] -= refund;
            foreach (var bid in Choice.Sellers[seller].Bids)
            {
                var sum = costs[bid];
                foreach (var surcharge in surchargesOf[bid])
                    sum += prices[surcharge];
                charged[bid] = sum;
            }
        }
        Work += graph.Edges.Length + costs.Length;
        (path, var cost) = graph.CheapestPath(charged, double.MaxValue) ?? ([], double.MaxValue);
        return cost;
    }

    protected override void AddSlope(double[] direction, double[] prices, bool?[] places, bool[] chosen)
    {
        foreach (var surcharge in path.SelectMany(bid => surchargesOf[bid]))
            direction[surcharge]++;
        for (var seller = 0; seller < places.Length; seller++)
        {
            var own = direction.AsSpan(starts[seller]..starts[seller + 1]);
            if (places[seller] is not null)
                own.Clear();
            for (var k = 0; k < own.Length && places[seller] is null && chosen[seller]; k++)
                own[k]--;
        }
    }
}
