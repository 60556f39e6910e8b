using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// Exact answers for a tender that <see cref="DiscountGraphs"/> suit. They are null where too many sets of sellers
/// could earn their discounts together.
/// </summary>
internal sealed class DiscountFront(Tender tender, CancellationToken cancel)
{
    private const long WorkPerDirection = 200_000_000;
    private const int MostDirections = 48;

    private readonly DiscountGraphs graphs = new(tender);

    /// <summary>The combination with the least weighted cost in each direction.</summary>
    public Selection[]? Cheapest(IReadOnlyList<double[]> directions)
    {
        double[][] costs = [.. directions.Select(tender.Weigh)];
        var best = new Selection[directions.Count];
        var levels = Array.ConvertAll(costs, _ => double.MaxValue / 4);
        var ended = graphs.Search(costs, levels, WorkPerDirection * levels.Length, (graph, within) =>
        {
            foreach (var k in within)
            {
                if (graph.CheapestPath(costs[k], double.MaxValue) is var (offers, cost) && cost < levels[k])
                    levels[k] = (best[k] = tender.Select(offers.Select(tender.BidOf))).Weigh(directions[k]);
            }
            return true;
        }, cancel);
        return ended ? best : null;
    }

    public FrontTable? Find(FrontProgress progress)
    {
        if (Cheapest([.. Enumerable.Range(0, tender.Width).Select(tender.Axis)]) is not { } extremes)
            return null;
        var directions = Directions.Between(extremes.Select(extreme => extreme.Costs), MostDirections);
        if (Cheapest(directions) is not { } supported)
            return null;
        Array.ForEach(supported, progress.Add);

        double[] margins = [.. directions.Select(tender.Margin)];
        double[] least = [.. supported.Select((best, k) => best.Weigh(directions[k]) - margins[k])];
        double[][] costs = [.. directions.Select(tender.Weigh)];
        var (levels, work) = (new double[directions.Count], WorkPerDirection * directions.Count);

        // The thin pass meets the sets that matter first, so that the full one can pass over most others.
        foreach (var share in new[] { 0.1, 1 })
        {
            progress.Share = share / 2;
            Level(share);
            if (!graphs.Search(costs, levels, work, (graph, within) => Sweep(graph, within, share), cancel))
                return null;
        }
        return progress.Table();

        void Level(double share)
        {
            Array.Fill(levels, double.NegativeInfinity);
            foreach (var band in Band.Split(SearchRegion.Beyond(tender, progress.Table()).Corners, directions, least))
                levels[band.Direction] = band.Partway(least[band.Direction], share) + margins[band.Direction];
        }

        bool Sweep(CoverGraph graph, int[] within, double share)
        {
            var sieve = new Sieve(graph);
            foreach (var k in within)
                sieve.Allow(directions[k], costs[k], levels[k]);
            if (sieve.IsEmpty)
                return true;
            if (new LabelSweep(tender, graph, long.MaxValue, cancel) { Sieve = sieve }.Run() is not { } found)
                return false;
            if (progress.Add(found))
                Level(share);
            return true;
        }
    }
}
