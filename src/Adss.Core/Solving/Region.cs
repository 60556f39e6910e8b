using Adss.Core.Model;

namespace Adss.Core.Solving;

/// <summary>
/// Where a query may look. Whatever dominates a point of a region is in it too, so a region's best point is always
/// nondominated.
/// </summary>
internal sealed record Region
{
    public static Region Everywhere { get; } = new();

    public IReadOnlyList<Bound> Bounds { get; init; } = [];

    /// <summary>Two attributes only.</summary>
    public IReadOnlyList<PreferenceCone> Cones { get; init; } = [];

    /// <summary>Only points strictly better than <paramref name="point"/> in that attribute.</summary>
    public Region BetterThan(Point point, int attribute) =>
        this with { Bounds = [.. Bounds, new(attribute, point[attribute])] };

    public Region Outside(IEnumerable<PreferenceCone> cones) => this with { Cones = [.. Cones, .. cones] };

    public bool Contains(Point point, IReadOnlyList<Criterion> attributes) =>
        Bounds.All(bound => attributes[bound.Attribute].Sign * point[bound.Attribute].CompareTo(bound.Value) < 0)
        && !Cones.Any(cone => cone.Contains(point, attributes));
}

/// <summary>An attribute must be strictly better than this value.</summary>
internal readonly record struct Bound(int Attribute, decimal Value);
