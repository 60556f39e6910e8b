using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>The exact front of a tender without rules, on its cover graph.</summary>
internal sealed class GraphFront(Tender tender, CoverGraph graph, FrontProgress progress, CancellationToken cancel)
{
    // Shortest paths may look at this many edges and bids in one pass over the directions.
    private const int PathWork = 40_000_000;

    private static readonly double[] Shares = [0.25, 0.5, 1];

    /// <summary>Null if it needs too much memory.</summary>
    /// <param name="quickWork">The work of a first try, which spares a small tender the search for bounds.</param>
    public FrontTable? Find(long quickWork)
    {
        if (new LabelSweep(tender, graph, quickWork, cancel).Run() is { } small)
            return small;

        // With two attributes nearly every label is close to a supported point, and a sieve would hold few back.
        var sifts = tender.IsAdditive && tender.Width > 2;
        var count = Math.Min(sifts ? 120 : 24, PathWork / (graph.Edges.Length + tender.Bids.Length));
        var extremes = Enumerable.Range(0, tender.Width).Select(j => Cheapest(tender.Axis(j)).Costs);
        var directions = Directions.Between(extremes, count);
        double[] least = [.. directions.Select(weights => Cheapest(weights).Weigh(weights) - tender.Margin(weights))];
        return sifts
            ? Sift(directions, least)
            : new LabelSweep(tender, graph, long.MaxValue, cancel) { Report = share => progress.Share = share }.Run();
    }

    private Selection Cheapest(double[] weights)
    {
        var found = new CheapestCover(tender, graph, weights).Find(cancel)!;
        progress.Add(found);
        return found;
    }

    private FrontTable? Sift(List<double[]> directions, double[] least)
    {
        foreach (var (pass, share) in Shares.Index())
        {
            var sieve = new Sieve(graph);
            foreach (var band in Band.Split(SearchRegion.Beyond(tender, progress.Table()).Corners, directions, least))
            {
                cancel.ThrowIfCancellationRequested();
                var weights = directions[band.Direction];
                var level = band.Partway(least[band.Direction], share) + tender.Margin(weights);
                sieve.Allow(weights, tender.Weigh(weights), level);
            }
            var sweep = new LabelSweep(tender, graph, long.MaxValue, cancel)
            {
                Sieve = sieve,
                Report = done => progress.Share = (pass + done) / Shares.Length,
            };
            if (sweep.Run() is not { } found)
                return null;
            progress.Add(found);
        }
        return progress.Table();
    }
}
