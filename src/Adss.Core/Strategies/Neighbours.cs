using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Core.Strategies;

/// <summary>
/// Finds a point's neighbours on a front of two attributes, as they are needed (Karakaya 2013, §4.2 and §5.1). A
/// <c>side</c> is the attribute in which the neighbour is better: 0 is the thesis's west, and 1 its east.
/// </summary>
internal sealed class Neighbours(RoundContext round)
{
    private const double Tolerance = 1e-12;

    public static ValueFunction Only(int attribute) => new(attribute == 0 ? [1, 0] : [0, 1]);

    public bool IsBetter(Combination candidate, Combination than, int side) =>
        round.Attributes[side].Sign * candidate.Point[side].CompareTo(than.Point[side]) < 0;

    /// <summary>The linear function that finds the two equally good.</summary>
    public ValueFunction Level(Combination a, Combination b)
    {
        double[] first = round.Space.Distances(a.Point), second = round.Space.Distances(b.Point);
        double inPrice = Math.Abs(first[0] - second[0]), inOther = Math.Abs(first[1] - second[1]);
        var weight = inPrice + inOther > 0 ? inOther / (inPrice + inOther) : 0.5;
        return new([weight, 1 - weight]);
    }

    /// <summary>The next extreme supported point, if it is best for weights no further out than the limit.</summary>
    public Combination? Adjacent(Combination from, int side, ValueFunction? limit = null) =>
        Closest(from, side, Region.Everywhere, limit ?? Only(side));

    /// <summary>The point of the region that gains on that side at the least cost in the other attribute.</summary>
    public Combination? Within(Region region, Combination from, int side) =>
        Closest(from, side, region.BetterThan(from.Point, side), Only(side));

    /// <summary>The point of the region on that side that gives up the least of the other attribute.</summary>
    public Combination? Nearest(Region region, Combination from, int side) =>
        round.Best(Only(1 - side), region.BetterThan(from.Point, side));

    /// <summary>Whether some weights make the point the only best one (the thesis's SoS).</summary>
    public bool IsExtremeSupported(Combination candidate)
    {
        Combination west = round.Best(Only(0)), east = round.Best(Only(1));
        while (west.Point != candidate.Point && east.Point != candidate.Point)
        {
            var level = Level(west, east);
            var between = round.Best(level);
            if (!IsBelow(between, west, level) || !IsBetter(between, east, 0) || !IsBetter(between, west, 1))
                return false;
            if (IsBetter(between, candidate, 0))
                west = between;
            else
                east = between;
        }
        return true;
    }

    private Combination? Closest(Combination from, int side, Region region, ValueFunction limit)
    {
        if (round.Best(limit, region) is not { } far || !IsBetter(far, from, side))
            return null;

        while (IsBetter(from, far, 1 - side)
            && Level(from, far) is var level
            && round.Best(level, region) is { } nearer
            && IsBelow(nearer, far, level)
            && IsBetter(nearer, from, side))
        {
            far = nearer;
        }
        return far;
    }

    private bool IsBelow(Combination candidate, Combination line, ValueFunction level)
    {
        var height = round.Value(level, line);
        return round.Value(level, candidate) < height - (Tolerance * Math.Abs(height));
    }
}
