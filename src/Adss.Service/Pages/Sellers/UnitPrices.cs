using Adss.Core.Model;

namespace Adss.Service.Pages.Sellers;

/// <summary>How the seller's page rounds a line total over its quantity.</summary>
internal static class UnitPrices
{
    /// <summary>Cents, or more where that is needed for five digits. Never three, which read as thousands.</summary>
    public static int Decimals(decimal unit) => Math.Abs(unit) switch
    {
        >= 100 => 2,
        >= 1 => 4,
        _ => 6,
    };

    /// <summary>Rounded to the team's side, so that a seller who types it does reach the total.</summary>
    public static string ToReach(decimal total, decimal quantity, Auction auction)
    {
        var way = auction.IsForward ? MidpointRounding.ToPositiveInfinity : MidpointRounding.ToNegativeInfinity;
        var decimals = Decimals(total / quantity);
        var unit = Math.Round(total / quantity, decimals, way);
        return Words.Fixed(unit, unit == Math.Round(unit, 2) ? 2 : decimals);
    }
}
