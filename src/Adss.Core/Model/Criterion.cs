namespace Adss.Core.Model;

/// <summary>An attribute of a bid, such as price or defect rate. (.NET reserves the name Attribute.)</summary>
internal sealed record Criterion(
    string Id,
    Direction Direction = Direction.Min,
    Aggregate Aggregate = Aggregate.Sum,
    string? Unit = null,
    decimal? Ideal = null,
    decimal? Scale = null)
{
    /// <summary>Multiply a value by this, and smaller is better.</summary>
    internal int Sign => Direction == Direction.Min ? 1 : -1;
}

internal enum Direction
{
    Min,
    Max,
}

/// <summary>How bids' values make a combination's value.</summary>
internal enum Aggregate
{
    Sum,

    /// <summary>Weighted by the quantity of each bid's items.</summary>
    Mean,

    /// <summary>The worst bid's value, which is the least one for a maximised attribute.</summary>
    Max,
}
