using Adss.Core.Model;

namespace Adss.Core.Warnings;

/// <summary>Finds winning bids that the tie rule alone preferred to another seller's bid on the same items.</summary>
internal static class Ties
{
    public static IEnumerable<Warning> Of(
        Auction auction, BidSet bids, Combination award, IReadOnlyDictionary<string, decimal>? rates)
    {
        var (pricing, subjects) = (new Pricing(auction, bids.Terms), new Subjects(auction));
        var tendered = auction.Items.Sum(item => item.Quantity);
        decimal Score(Bid bid) => bid.Price + auction.Attributes.Index().Skip(1).Sum(entry =>
            rates!.GetValueOrDefault(entry.Item.Id) * bid.Values[entry.Index]
            * (entry.Item.Aggregate == Aggregate.Sum ? 1 : pricing.Quantity(bid) / tendered));
        bool Tie(Bid a, Bid b) =>
            a.Values.SequenceEqual(b.Values) || (rates is not null && Pricing.Compare(Score(a), Score(b)) == 0);

        var winning = award.Bids.Select(bid => (bid.Seller, Subjects.Key(bid))).ToHashSet();
        var losing = bids.Bids.Where(bid => !winning.Contains((bid.Seller, Subjects.Key(bid)))).ToLookup(Subjects.Key);
        foreach (var bid in award.Bids)
        {
            var rivals = losing[Subjects.Key(bid)].Where(rival => Tie(bid, rival)).Order(Bid.TieOrder).ToList();
            if (rivals.Count == 0)
                continue;
            var others = Subjects.Some(rivals.Select(rival => subjects.Seller(rival.Seller)));
            yield return Warning.About(
                bid,
                WarningKind.Tie,
                $"{subjects.Seller(bid.Seller)} ties with {others} on {subjects.Items(bid)}. Where rules and terms "
                    + "leave a choice, a tie goes to the award with fewer sellers, then to the earlier bid.");
        }
    }
}
