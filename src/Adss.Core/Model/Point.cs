using System.Globalization;

namespace Adss.Core.Model;

/// <summary>
/// A combination's value of each attribute, in the auction's own units. Equal values make equal points.
/// </summary>
internal sealed record Point(IReadOnlyList<decimal> Values)
{
    public decimal this[int attribute] => Values[attribute];

    public bool Equals(Point? other) => other is not null && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, HashCode.Combine);

    public override string ToString() =>
        $"({string.Join(", ", Values.Select(value => value.ToString(CultureInfo.InvariantCulture)))})";

    /// <summary>No worse in any attribute, and better in one.</summary>
    public bool Dominates(Point other, IReadOnlyList<Criterion> attributes)
    {
        var better = false;
        for (var j = 0; j < Values.Count; j++)
        {
            var order = attributes[j].Sign * Values[j].CompareTo(other[j]);
            if (order > 0)
                return false;
            better |= order < 0;
        }
        return better;
    }
}
