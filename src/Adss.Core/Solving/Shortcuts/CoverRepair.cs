using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Mends a cover that overfills rows such as capacities and shares. It keeps the bids that fit, the largest first,
/// and covers the other items anew with bids that still do. Prices on many tight rows seldom get all of them right at
/// once, but they leave little to mend.
/// </summary>
internal sealed class CoverRepair(Tender tender, CoverGraph graph)
{
    private const int MostPaths = 40;
    private const double Never = double.PositiveInfinity;

    private readonly Conditions conditions = tender.Conditions;

    // For each row, whether bids only fill it.
    private readonly bool[] fills = [.. tender.Conditions.Rows.Select(row => tender.Conditions.IsOfSums(row)
        && row.Variables.Zip(row.Coefficients).All(term => term.Second > 0 || term.First >= tender.OfferCount))];

    /// <returns>A cover that overfills no such row, though it may break others; null at a dead end.</returns>
    public Selection? Run(Selection cover, double[] costs, CancellationToken cancel)
    {
        var (kept, open) = (new List<int>(), new double[costs.Length]);
        for (var path = 0; path < MostPaths; path++)
        {
            cancel.ThrowIfCancellationRequested();
            var room = Room(cover);
            bool Fits(int bid)
            {
                foreach (var (row, amount) in conditions.RowsOf(bid))
                {
                    if (fills[row] && amount > room[row])
                        return false;
                }
                return true;
            }

            var order = kept.Intersect(cover.Bids).Union(cover.Bids.OrderByDescending(bid => costs[bid])).ToList();
            kept = [];
            foreach (var bid in order.Where(Fits))
            {
                kept.Add(bid);
                foreach (var (row, amount) in conditions.RowsOf(bid))
                    room[row] -= amount;
            }
            if (kept.Count == order.Count)
                return cover;

            var isTaken = new bool[tender.Items.Length];
            foreach (var item in kept.SelectMany(bid => tender.ItemsOf[bid]))
                isTaken[item] = true;
            Predicate<int> taken = item => isTaken[item];
            for (var bid = 0; bid < open.Length; bid++)
                open[bid] = Array.Exists(tender.ItemsOf[bid], taken) || !Fits(bid) ? Never : costs[bid];
            kept.ForEach(bid => open[bid] = costs[bid]);
            if (graph.CheapestPath(open, double.MaxValue) is not var (bids, _))
                return null;
            cover = tender.Select(bids);
        }
        return null;
    }

    // What each row leaves for bids, with totals such as all sellers' spend held as they are in this cover.
    private long[] Room(Selection cover)
    {
        var room = Array.ConvertAll(conditions.Excess(cover), excess => -excess);
        foreach (var (row, amount) in cover.Bids.SelectMany(conditions.RowsOf))
            room[row] += amount;
        return room;
    }
}
