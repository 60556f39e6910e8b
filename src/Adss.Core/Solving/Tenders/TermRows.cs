namespace Adss.Core.Solving.Tenders;

/// <summary>Sellers' capacities, exclusive sets, fixed costs and discounts as rows.</summary>
internal static class TermRows
{
    public static void Add(Tender tender, Conditions conditions)
    {
        foreach (var (seller, offers) in conditions.SellerOffers.Index())
        {
            if (tender.Terms[seller] is not { } terms)
                continue;
            if (tender.FixedCosts[seller] != 0)
                conditions.ChargeWinning(seller);
            if (terms.Capacity is { } capacity)
            {
                var quantities = offers.Select(offer => (offer, tender.UnitQuantity(tender.BidOf(offer))));
                conditions.Add(TenderFeatures.Capacities, quantities, capacity);
            }
            if (terms.Exclusive is { } sets)
            {
                var byId = offers.ToLookup(offer => tender.Bids[tender.BidOf(offer)].Id);
                foreach (var set in sets.Select(ids => ids.Distinct().SelectMany(id => byId[id]).Order()))
                    conditions.Add(TenderFeatures.Exclusions, set.Select(offer => (conditions.Taken(offer), 1m)), 1);
            }
            if (tender.Tiers[seller].Length > 1)
                AddTiers(tender, conditions, seller);
        }
    }

    // All of a seller's winning offers are of one tier. They reach it, and no later one.
    private static void AddTiers(Tender tender, Conditions conditions, int seller)
    {
        var (tiers, offers) = (tender.Tiers[seller], conditions.SellerOffers[seller]);
        var feature = tiers.Any(tier => tier.MinSpend is not null)
            ? TenderFeatures.SpendDiscounts
            : TenderFeatures.VolumeDiscounts;
        var byTier = offers.ToLookup(tender.TierOf);
        int[] applies = [.. tiers.Select((_, tier) => conditions.Reaches(seller, tier))];
        conditions.Add(feature, applies.Select(variable => (variable, 1m)), 1);
        foreach (var (place, tier) in tiers.Index())
        {
            var items = byTier[place].Select(offer => (conditions.Taken(offer), (decimal)Bid(offer).Items.Count));
            var spend = byTier[place].Select(offer => (offer, tender.PerUnit(tender.BidOf(offer), Bid(offer).Price)));
            if (tier.MinItems is { } minItems)
                AtLeast(items, minItems);
            if (tier.MinSpend is { } minSpend)
                AtLeast(spend, minSpend);
            if (tiers[(place + 1)..].Min(later => later.MinItems) is { } tooMany)
                Below([.. items], tooMany);
            if (tiers[(place + 1)..].Min(later => later.MinSpend) is { } tooMuch)
                Below([.. spend], tooMuch);

            void AtLeast(IEnumerable<(int Variable, decimal Amount)> terms, decimal limit) => conditions.Add(
                feature, [.. terms.Select(term => (term.Variable, -term.Amount)), (applies[place], limit)], 0);

            void Below(List<(int Variable, decimal Amount)> terms, decimal limit) =>
                conditions.Add(feature, [.. terms, (applies[place], -JustBelow(terms, limit))], 0);
        }

        Model.Bid Bid(int offer) => tender.Bids[tender.BidOf(offer)];
    }

    // The greatest sum below the limit. Where amounts share no step, sums within a part in 10^12 count as equal.
    private static decimal JustBelow(List<(int Variable, decimal Amount)> terms, decimal limit)
    {
        const long Parts = 1_000_000_000_000;
        var size = Math.Max(1, Math.Abs(limit));
        var grid = Grid.For(terms.Select(term => term.Amount), size, Parts);
        return grid.IsExact ? (Math.Ceiling(limit / grid.Step) - 1) * grid.Step : limit - grid.Step;
    }
}
