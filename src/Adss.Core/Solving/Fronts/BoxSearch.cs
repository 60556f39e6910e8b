using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// The ε-constraint method (EFFCOM in Karakaya 2013, §3.2): the best price with the other attributes limited, again
/// and again. With two attributes that is one solve for each point. With more, the limits come from the boxes that
/// are still open, and each solve also closes those that its price shows to be empty (Tamby and Vanderpooten, 2021).
/// </summary>
internal sealed class BoxSearch(Tender tender, FrontProgress progress)
{
    private readonly SearchRegion region = SearchRegion.Whole(tender);
    private readonly HashSet<long[]> closed = new(ReferenceEqualityComparer.Instance);
    private readonly List<long[]> empty = [];

    /// <summary>The upper corners of the boxes that may still hold a nondominated point.</summary>
    public List<long[]> Open()
    {
        var open = region.Corners.Where(corner => !closed.Contains(corner))
            .ToLookup(corner => empty.FindLastIndex(box => Dominance.NoWorse(corner, box)) < 0);
        closed.UnionWith(open[false]);
        return [.. open[true]];
    }

    public void Add(Selection found)
    {
        if (region.Remove(found.Costs))
            progress.Add(found);
    }

    /// <summary>Records that no allowed combination lies within the corner.</summary>
    public void Close(long[] corner) => empty.Add(corner);

    /// <summary>Records the answer to a solve for the best price within a box.</summary>
    public void Learn(long[] box, Selection? cheapest)
    {
        Close(cheapest is null ? box : [cheapest.Costs[0] - 1, .. box[1..]]);
        if (cheapest is not null)
            Add(cheapest);
    }

    /// <param name="cheapest">A combination with the best price within the limits; null if there is none.</param>
    public void Run(Func<long[], Selection?> cheapest)
    {
        while (Open().MaxBy(corner => corner[0]) is { } corner)
        {
            long[] box = [tender.Objectives[0].High, .. corner[1..]];
            Learn(box, cheapest(box));
            progress.Share = Math.Max(progress.Share, ShareDone());
        }
    }

    // The second attribute falls as the search goes on. Zero stands in for its best value, which is not known yet.
    private double ShareDone()
    {
        if (tender.Width != 2 || progress.Table() is not { Count: > 0 } found)
            return 0;
        double first = found.Costs(0)[1], last = found.Costs(found.Count - 1)[1];
        return (first - last) / Math.Max(1, first - tender.Objectives[1].Low);
    }
}
