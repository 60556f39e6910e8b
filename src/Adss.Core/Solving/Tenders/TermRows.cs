namespace Adss.Core.Solving.Tenders;

/// <summary>Sellers' capacities, exclusive sets and volume discounts as rows.</summary>
internal static class TermRows
{
    public static void Add(Tender tender, Conditions conditions)
    {
        var bySeller = Enumerable.Range(0, tender.OfferCount).ToLookup(offer => tender.SellerOf[tender.BidOf(offer)]);
        foreach (var offers in bySeller)
        {
            var terms = tender.Terms[offers.Key];
            if (terms?.Capacity is { } capacity)
                conditions.Add(offers.Select(offer => (offer, tender.Quantity(tender.BidOf(offer)))), capacity);

            if (terms?.Exclusive is { } sets)
            {
                var byId = offers.ToLookup(offer => tender.Bids[tender.BidOf(offer)].Id);
                foreach (var set in sets)
                    conditions.Add(set.Distinct().SelectMany(id => byId[id]).Order().Select(offer => (offer, 1m)), 1);
            }

            if (terms?.Discount is { } discount)
                AddDiscount(tender, conditions, [.. offers], Math.Max(1, discount.MinItems));
        }
    }

    // Either all of the seller's winning bids are discounted and hold enough items, or none is and they hold too few.
    private static void AddDiscount(Tender tender, Conditions conditions, int[] offers, int minItems)
    {
        decimal Items(int offer) => tender.ItemsOf[tender.BidOf(offer)].Length;
        int[] discounted = [.. offers.Where(offer => offer >= tender.Bids.Length)];
        var granted = conditions.Add(new Tally(discounted));
        conditions.Add([.. discounted.Select(offer => (offer, -Items(offer))), (granted, minItems)], 0);
        conditions.Add(
            [.. offers.Except(discounted).Select(offer => (offer, Items(offer))), (granted, minItems - 1)],
            minItems - 1);
    }
}
