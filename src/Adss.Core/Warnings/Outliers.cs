using Adss.Core.Model;

namespace Adss.Core.Warnings;

/// <summary>Finds zero prices, and values that look like slips of the hand.</summary>
/// <param name="knowsRivals">False for a seller, who may learn nothing of other bids or of baselines.</param>
/// <param name="earlier">The same seller's bids before these.</param>
internal sealed class Outliers(
    Auction auction, IReadOnlyList<Bid> bids, bool knowsRivals, IReadOnlyList<Bid>? earlier = null)
{
    /// <summary>A slipped digit is a factor of ten, and honest bids for one item seldom differ by three.</summary>
    private const decimal PriceFactor = 3;

    /// <summary>Defect rates and the like differ far more than prices do.</summary>
    private const decimal ValueFactor = 5;

    /// <summary>Items differ, so a seller's price for one says little about another: only a gross gap counts.</summary>
    private const decimal OwnFactor = 100;

    private const string OwnOtherBids = "their other bids";

    private readonly Dictionary<string, Item> items = auction.Items.ToDictionary(item => item.Id);
    private readonly Lazy<ILookup<string, Bid>> before = new(() => (earlier ?? []).ToLookup(Subjects.Key));
    private readonly Subjects subjects = new(auction);
    private readonly Yardsticks yardsticks = new(auction, bids);

    public IEnumerable<Flag> Of(Bid bid)
    {
        if (!bid.Items.All(items.ContainsKey))
            yield break;
        if (bid.Price == 0)
        {
            var zero = $"{subjects.Seller(bid.Seller)} bids 0 for {subjects.Items(bid)}. "
                + "Check that it does not mean \"no bid\".";
            yield return new(Warning.About(bid, WarningKind.ZeroPrice, zero), !auction.IsForward);
        }
        else if (OfPrice(bid) is { } price)
        {
            yield return price;
        }
        for (var j = 1; j < auction.Attributes.Count; j++)
        {
            if (auction.Attributes[j] is { SetBy: SetBy.Seller, Grades: null } && OfValue(bid, j) is { } value)
                yield return value;
        }
    }

    private static bool IsFar(decimal value, decimal usual, decimal factor) =>
        usual > 0 && (value * factor <= usual || value >= usual * factor);

    private static string Rounded(decimal value) =>
        Numbers.Text(value >= 100 ? Math.Round(value, 2) : Numbers.Significant(value, 4));

    private Flag? OfPrice(Bid bid)
    {
        if ((knowsRivals ? AgainstRivals(bid) : AgainstOwn(bid)) is not var (usual, source))
            return null;
        var quantity = bid.Items.Sum(id => items[id].Quantity);
        var hint = source == OwnOtherBids || (bid.Price < usual && !IsFar(bid.Price * quantity, usual, 2))
            ? $"It may be a unit price: a bid is for all {Numbers.Text(quantity)} units."
            : "Check it for a slip.";
        var message = $"{subjects.Seller(bid.Seller)} bids {subjects.Money(Numbers.Text(bid.Price))} for "
            + $"{subjects.Items(bid)}, far {(bid.Price < usual ? "below" : "above")} {source} "
            + $"({subjects.Money(Rounded(usual))}). {hint}";
        var looksBetter = bid.Price < usual != auction.IsForward;
        return new(Warning.About(bid, WarningKind.Outlier, message), looksBetter || !yardsticks.HasRivals(bid));
    }

    // With one rival it is not known which of the two slipped, unless a baseline sides with one of them.
    private (decimal Usual, string Source)? AgainstRivals(Bid bid)
    {
        var baseline = bid.Items.All(id => items[id].Baseline > 0) ? bid.Items.Sum(id => items[id].Baseline) : null;
        if (yardsticks.Rivals(bid, 0) is not { } rivals)
            return baseline is { } stated && IsFar(bid.Price, stated, PriceFactor) ? (stated, "the baseline") : null;
        var isBacked = rivals.Count == 1 && baseline is { } known && !IsFar(bid.Price, known, PriceFactor);
        return !isBacked && IsFar(bid.Price, rivals.Nearest, PriceFactor)
            ? (rivals.Nearest, rivals.Count == 1 ? "the only other bid" : "most other bids")
            : null;
    }

    private (decimal Usual, string Source)? AgainstOwn(Bid bid)
    {
        var last = before.Value[Subjects.Key(bid)].Where(own => own.Price > 0).ToList();
        if (last.Count > 0)
        {
            return last.TrueForAll(own => IsFar(bid.Price, own.Price, PriceFactor))
                ? (last[0].Price, "their earlier bid")
                : null;
        }

        // A unit price in place of a total is tiny beside the seller's other bids, and is like them once multiplied.
        var quantity = bid.Items.Sum(id => items[id].Quantity);
        return yardsticks.UsualPrice is { } usual && bid.Price * OwnFactor <= usual
            && !IsFar(bid.Price * quantity, usual, OwnFactor / 5)
            ? (usual, OwnOtherBids)
            : null;
    }

    private Flag? OfValue(Bid bid, int j)
    {
        var (attribute, value) = (auction.Attributes[j], bid.Values[j]);
        var rivals = knowsRivals ? yardsticks.Rivals(bid, j) : null;
        var doubt = value < 0 && attribute.Min is null && !(yardsticks.NegativeShare(j) > 0.5m && knowsRivals)
            ? "which is below zero"
            : value > 100 && attribute is { Max: null, Unit: "%", Aggregate: not Aggregate.Sum } ? "which is above 100%"
            : attribute.Max is null && rivals is { Nearest: > 0 } && value >= rivals.Nearest * ValueFactor
                && value >= yardsticks.HighValue(bid, j) * PriceFactor
                ? $"far above the other bids ({Rounded(rivals.Nearest)})"
            : null;
        if (doubt is null)
            return null;
        var message = $"{subjects.Seller(bid.Seller)} gives {attribute.Id} as {Numbers.Text(value)} for "
            + $"{subjects.Items(bid)}, {doubt}. Check it for a slip.";
        var looksBetter = value < 0 == (attribute.Direction == Direction.Min);
        return new(Warning.About(bid, WarningKind.Outlier, message), looksBetter);
    }
}

/// <param name="CouldWin">The doubt is in the bid's favour, or the bid has no rival.</param>
internal sealed record Flag(Warning Warning, bool CouldWin);
