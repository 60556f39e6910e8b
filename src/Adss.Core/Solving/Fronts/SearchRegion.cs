using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// Where nondominated points may still lie, as boxes given by their upper corners, which are in (Klamroth, Lacour
/// and Vanderpooten, 2015).
/// </summary>
internal sealed class SearchRegion(IEnumerable<long[]> boxes)
{
    private readonly List<long[]> corners = [.. boxes];

    public IReadOnlyList<long[]> Corners => corners;

    public static SearchRegion Whole(Tender tender) => new([Array.ConvertAll(tender.Objectives, o => o.High)]);

    /// <summary>What no point of the front dominates or equals.</summary>
    public static SearchRegion Beyond(Tender tender, FrontTable front)
    {
        if (tender.Objectives is [var first, var second])
        {
            return new(Enumerable.Range(0, front.Count + 1).Select(row => new[]
            {
                row < front.Count ? front.Costs(row)[0] - 1 : first.High,
                row > 0 ? front.Costs(row - 1)[1] - 1 : second.High,
            }));
        }
        var region = Whole(tender);
        for (var row = 0; row < front.Count; row++)
            region.Remove([.. front.Costs(row)]);
        return region;
    }

    public bool Contains(long[] point) => corners.Exists(corner => Dominance.NoWorse(point, corner));

    /// <summary>Takes out a point and all that it dominates. Corners that stay keep their identity.</summary>
    /// <returns>Whether the point was in the region.</returns>
    public bool Remove(long[] point)
    {
        var split = corners.FindAll(corner => Dominance.NoWorse(point, corner));
        if (split.Count == 0)
            return false;
        corners.RemoveAll(corner => Dominance.NoWorse(point, corner));
        for (var j = 0; j < point.Length; j++)
        {
            // A new corner can lie only under one that has the same value in the attribute that was cut.
            var level = corners.FindAll(corner => corner[j] == point[j] - 1);
            List<long[]> parts = [];
            foreach (var corner in split)
            {
                long[] part = [.. corner];
                part[j] = point[j] - 1;
                if (level.Exists(other => Dominance.NoWorse(part, other))
                    || parts.Exists(other => Dominance.NoWorse(part, other)))
                    continue;
                parts.RemoveAll(other => Dominance.NoWorse(other, part));
                parts.Add(part);
            }
            corners.AddRange(parts);
        }
        return true;
    }
}
