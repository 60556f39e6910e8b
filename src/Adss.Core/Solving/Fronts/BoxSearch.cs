using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// The ε-constraint method (EFFCOM in Karakaya 2013, §3.2): the best price with the other attributes limited, again
/// and again. With two attributes that is one solve for each point. With more, the limits come from the boxes that
/// are still open, and each solve also closes those that its price shows to be empty (Tamby and Vanderpooten, 2021).
/// </summary>
internal static class BoxSearch
{
    /// <param name="cheapest">A nondominated combination with the best price within the limits; null if none.</param>
    /// <param name="limits">The box to search; everything if null.</param>
    /// <param name="floor">The search stops before boxes whose second attribute is at most this.</param>
    public static void Run(
        Tender tender,
        Func<long[], Selection?> cheapest,
        FrontProgress progress,
        long[]? limits = null,
        long floor = long.MinValue)
    {
        var region = new SearchRegion(limits ?? Array.ConvertAll(tender.Objectives, objective => objective.High));
        var closed = new HashSet<long[]>(ReferenceEqualityComparer.Instance);
        var empty = new List<long[]>();
        while (Widest() is { } corner)
        {
            long[] box = [tender.Objectives[0].High, .. corner[1..]];
            var found = cheapest(box);
            empty.Add(found is null ? box : [found.Costs[0] - 1, .. box[1..]]);
            if (found is not null && region.Remove(found.Costs))
                progress.Add(found);
        }

        long[]? Widest()
        {
            foreach (var corner in region.Corners.Where(corner => !closed.Contains(corner)).OrderByDescending(c => c[0]))
            {
                if (corner[^1] > floor && empty.FindLastIndex(box => Dominance.NoWorse(corner, box)) < 0)
                    return corner;
                closed.Add(corner);
            }
            return null;
        }
    }
}
