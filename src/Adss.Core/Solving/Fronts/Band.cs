using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// Boxes that may hold nondominated points, under one weighted sum. Whatever lies in them has a sum between the least
/// possible and that of their corners, so the search for them needs only that band (the second phase of Ulungu and
/// Teghem, 1995).
/// </summary>
/// <param name="Direction">A place in the list of directions.</param>
/// <param name="Level">The highest sum in any of the boxes.</param>
internal sealed record Band(int Direction, List<long[]> Boxes, double Level)
{
    /// <summary>
    /// Gives each box to the direction in which its band is the thinnest, and drops those that are empty.
    /// </summary>
    /// <param name="least">For each direction, a bound on the sum of any combination.</param>
    public static List<Band> Split(IEnumerable<long[]> boxes, IReadOnlyList<double[]> directions, double[] least)
    {
        var given = new List<long[]>?[directions.Count];
        foreach (var box in boxes)
        {
            var (best, thinnest) = (0, double.PositiveInfinity);
            for (var k = 0; k < least.Length; k++)
            {
                var thickness = Selection.Weigh(box, directions[k]) - least[k];
                (best, thinnest) = thickness < thinnest ? (k, thickness) : (best, thinnest);
            }
            if (thinnest >= 0)
                (given[best] ??= []).Add(box);
        }
        return [.. given.Index().Where(own => own.Item is not null).Select(own =>
            new Band(own.Index, own.Item!, own.Item!.Max(box => Selection.Weigh(box, directions[own.Index]))))];
    }

    /// <summary>A level some share of the way up the band. Points found there lower the level of the rest.</summary>
    public double Partway(double least, double share) => share == 1 ? Level : double.Lerp(least, Level, share);
}
