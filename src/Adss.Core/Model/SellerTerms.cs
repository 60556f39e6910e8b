namespace Adss.Core.Model;

/// <summary>A seller's own conditions on what they may be awarded.</summary>
/// <param name="Capacity">The greatest total quantity.</param>
/// <param name="Exclusive">Sets of bid ids; at most one bid of each set may win.</param>
internal sealed record SellerTerms(
    decimal? Capacity = null,
    IReadOnlyList<IReadOnlyList<string>>? Exclusive = null,
    VolumeDiscount? Discount = null);

/// <summary>A percentage off all of a seller's prices, once their winning bids hold this many items.</summary>
internal sealed record VolumeDiscount(int MinItems, decimal Percent);
