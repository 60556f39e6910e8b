namespace Adss.Core.Solving.Fronts;

/// <summary>
/// Where nondominated points may still lie, as boxes given by their upper corners, which are in (Klamroth, Lacour
/// and Vanderpooten, 2015).
/// </summary>
internal sealed class SearchRegion(IEnumerable<long[]> boxes)
{
    private readonly List<long[]> corners = [.. boxes];

    public IReadOnlyList<long[]> Corners => corners;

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
                if (level.Exists(other => Dominance.NoWorse(part, other)) || parts.Exists(other => Dominance.NoWorse(part, other)))
                    continue;
                parts.RemoveAll(other => Dominance.NoWorse(other, part));
                parts.Add(part);
            }
            corners.AddRange(parts);
        }
        return true;
    }
}
