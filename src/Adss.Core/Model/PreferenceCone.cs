using System.Numerics;

namespace Adss.Core.Model;

/// <summary>
/// What a buyer with a quasiconvex value function rules out by preferring one point to another, with two attributes:
/// all that lies on or behind the ray from <paramref name="Rejected"/> away from <paramref name="Preferred"/>
/// (Korhonen, Wallenius and Zionts's lemma, in Karakaya 2013, §4.4). Neither point may dominate the other.
/// </summary>
internal sealed record PreferenceCone(Point Preferred, Point Rejected)
{
    /// <summary>The attribute in which the rejected point is the worse one.</summary>
    public int WorseIn(IReadOnlyList<Criterion> attributes) =>
        attributes[0].Sign * Rejected[0].CompareTo(Preferred[0]) > 0 ? 0 : 1;

    public bool Contains(Point point, IReadOnlyList<Criterion> attributes)
    {
        var worse = WorseIn(attributes);
        return attributes[worse].Sign * point[worse].CompareTo(Rejected[worse]) >= 0
            && IsOnOrBehindLine(Rejected, point, attributes);
    }

    /// <summary>Whether this cone makes the other redundant: it holds the other's apex and its whole ray.</summary>
    public bool Contains(PreferenceCone other, IReadOnlyList<Criterion> attributes) =>
        WorseIn(attributes) == other.WorseIn(attributes)
        && Contains(other.Rejected, attributes)
        && IsOnOrBehindLine(other.Preferred, other.Rejected, attributes);

    // Whether the step from one point to the other keeps or raises the weighted sum that is level along the ray.
    private bool IsOnOrBehindLine(Point from, Point to, IReadOnlyList<Criterion> attributes)
    {
        decimal weight0 = Math.Abs(Rejected[1] - Preferred[1]), step0 = attributes[0].Sign * (to[0] - from[0]);
        decimal weight1 = Math.Abs(Rejected[0] - Preferred[0]), step1 = attributes[1].Sign * (to[1] - from[1]);
        double term0 = (double)weight0 * (double)step0, term1 = (double)weight1 * (double)step1;
        return Math.Abs(term0 + term1) > 1e-12 * Math.Abs(term0)
            ? term0 + term1 > 0
            : (Exact(weight0) * Exact(step0)) + (Exact(weight1) * Exact(step1)) >= 0;
    }

    private static BigInteger Exact(decimal value)
    {
        var whole = decimal.Truncate(value);
        return (new BigInteger(whole) * BigInteger.Pow(10, 28)) + new BigInteger((value - whole) * 1e28m);
    }
}
