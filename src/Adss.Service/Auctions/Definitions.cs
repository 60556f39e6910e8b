using Adss.Core.Model;
using Adss.Sheets;

namespace Adss.Service.Auctions;

/// <summary>Changes to an auction's definition, held to the same checks as its file.</summary>
internal static class Definitions
{
    /// <summary>The faults that a change brings. An auction from an earlier release may have had others.</summary>
    public static IEnumerable<InputError> NewFaults(Auction before, Auction after) =>
        Faults(after) is { Count: > 0 } faults ? faults.Except(Faults(before)) : [];

    public static void Refuse(IEnumerable<InputError> faults)
    {
        if (faults.ToList() is { Count: > 0 } errors)
            throw new InputException(errors);
    }

    /// <summary>Rules forget the items that are gone, and a rule on those alone goes with them.</summary>
    public static Auction WithItems(Auction auction, IReadOnlyList<Item> items)
    {
        var dropped = auction.Items.ExceptBy(items.Select(item => item.Id), item => item.Id).ToList();
        var left = auction.Items.Except(dropped).Concat(items).ToList();

        static List<string>? Kept(IReadOnlyList<string>? ids, IEnumerable<string?> left) =>
            ids?.Intersect(left).OfType<string>().ToList() is { Count: > 0 } kept ? kept : null;

        // A group that was only renamed stays in its rule, so that the check names it and the rule is not lost unseen.
        var rules = auction.Rules.Where(rule => left.Exists(rule.Covers)).Select(rule => rule with
        {
            Items = Kept(rule.Items, left.Select(item => item.Id)),
            Groups = Kept(rule.Groups, left.Select(item => item.Group)),
        });
        return auction with { Items = items, Rules = [.. rules] };
    }

    /// <summary>With the items and rules that it had earlier, and the names and addresses that it has now.</summary>
    public static Auction Restored(Auction now, Auction earlier) =>
        now with { Items = earlier.Items, Rules = earlier.Rules, Unawarded = earlier.Unawarded };

    /// <summary>The items that are new, or for which an earlier price no longer means the same.</summary>
    public static List<string> ChangedItems(Auction before, Auction after)
    {
        static (string, decimal, bool, decimal) Terms(Item item) =>
            (item.Id, item.Quantity, item.Divisible, item.Least);

        return [.. after.Items.ExceptBy(before.Items.Select(Terms), Terms).Select(item => item.Id)];
    }

    /// <summary>Sellers can see no difference between the two lists of items.</summary>
    public static bool LookAlike(Auction before, Auction after)
    {
        static Item Shown(Item item) => item with { Baseline = null, Reserve = null };

        return before.Items.Select(Shown).ToHashSet().SetEquals(after.Items.Select(Shown));
    }

    private static IReadOnlyList<InputError> Faults(Auction auction)
    {
        try
        {
            AuctionFile.Check(auction, needsSellers: true);
            return [];
        }
        catch (InputException refused) when (!refused.TooLarge)
        {
            return refused.Errors;
        }
    }
}
