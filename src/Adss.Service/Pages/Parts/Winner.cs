using Adss.Core.Model;

namespace Adss.Service.Pages.Parts;

/// <summary>One seller's part of an award.</summary>
/// <param name="Total">After their discount, and with their fixed cost.</param>
internal sealed record Winner(string Seller, int Items, decimal Total)
{
    /// <summary>The largest first.</summary>
    public static IEnumerable<Winner> AllOf(Combination award, Pricing pricing) => pricing.Supplies(award.Lines)
        .GroupBy(supply => supply.Bid.Seller)
        .Select(won => new Winner(
            won.Key,
            won.Sum(supply => supply.Items),
            won.Sum(supply => supply.NetPrice) + pricing.FixedCosts([won.Key])))
        .OrderByDescending(winner => winner.Total);
}
