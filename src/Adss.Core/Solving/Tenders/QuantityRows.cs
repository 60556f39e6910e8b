using Adss.Core.Model;

namespace Adss.Core.Solving.Tenders;

/// <summary>What may be taken of each bid: least and most quantities, reserves, price breaks and stand-ins.</summary>
internal static class QuantityRows
{
    public static void Add(Tender tender, Conditions conditions)
    {
        var hasReserves = Array.Exists(tender.Items, item => item.Reserve is not null);
        var hasDivisible = Array.Exists(tender.Items, item => item.Divisible);
        List<int> divisible = [];
        for (var bid = 0; bid < tender.Bids.Length; bid++)
        {
            conditions.Offer(bid, 1, 1);
            if (hasDivisible && tender.ItemsOf[bid] is [var only] && tender.Items[only].Divisible)
            {
                divisible.Add(bid);
                OfferSteps(tender, conditions, bid);
            }
            if (hasReserves && !tender.IsStandIn(bid))
                BarBeyondReserve(tender, conditions, bid);
        }

        foreach (var offer in divisible.Where(bid => conditions.Least(bid) > 1).SelectMany(tender.Offers))
        {
            var least = conditions.Least(tender.BidOf(offer));
            if (!conditions.IsBarred(offer))
                conditions.Add(TenderFeatures.LeastQuantities, [(offer, -1), (conditions.Taken(offer), least)], 0);
        }

        var breaks = divisible.GroupBy(bid => ((long)tender.SellerOf[bid] * Limits.Items) + tender.ItemsOf[bid][0]);
        foreach (var bids in breaks.Where(bids => bids.Count() > 1))
            AddBreaks(tender, conditions, [.. bids]);
        if (tender.HasStandIns)
            AddStandIns(tender, conditions);
    }

    // At most one of the bids wins. One without a least quantity needs no variable for that: any other takes its room.
    private static void AddBreaks(Tender tender, Conditions conditions, int[] bids)
    {
        int[] plain = [.. bids.Where(bid => conditions.Least(bid) == 1).Take(1).SelectMany(tender.Offers)];
        decimal room = plain.Select(conditions.Most).Append(1).Max();
        var others = bids.SelectMany(tender.Offers).Except(plain).Select(offer => (conditions.Taken(offer), room));
        conditions.Add(TenderFeatures.Exclusions, [.. plain.Select(offer => (offer, 1m)), .. others], room);
    }

    private static void OfferSteps(Tender tender, Conditions conditions, int bid)
    {
        var (step, all) = (tender.UnitQuantity(bid), tender.WholeUnits(bid));
        var least = tender.Bids[bid].MinQuantity is { } min ? Math.Clamp(Math.Ceiling(min / step), 1, all + 1) : 1;
        var most = tender.Bids[bid].MaxQuantity is { } max ? Math.Min(Math.Floor(max / step), all) : all;
        conditions.Offer(bid, (long)least, (long)most);
    }

    private static void BarBeyondReserve(Tender tender, Conditions conditions, int bid)
    {
        var sign = tender.Auction.Attributes[0].Sign;
        if (tender.Check.StandIns.Reserve(tender.Bids[bid]) is { } reserve)
            conditions.Bar(tender.Offers(bid).Where(offer => sign * (tender.Value(offer, 0) - reserve) > 0));
    }

    private static void AddStandIns(Tender tender, Conditions conditions)
    {
        var standIns = Enumerable.Range(tender.QuotedCount, tender.Bids.Length - tender.QuotedCount);
        if (tender.Shortfall.Most is { } most)
        {
            var terms = standIns.Select(bid => (Offer: bid, Amount: CostTable.ShortfallOf(tender, bid)));
            if (most == 0)
                conditions.Bar(terms.Where(term => term.Amount > 0).Select(term => term.Offer));
            else
                conditions.Add(TenderFeatures.OtherRules, terms, most + RuleRows.Tolerance);
        }
        if (tender.IsOnce)
            return;

        // A stand-in supplies only what is missing, so its item is then supplied exactly once.
        var byItem = tender.ByItem(Enumerable.Range(0, tender.OfferCount));
        foreach (var standIn in standIns.Where(bid => !conditions.IsBarred(bid)))
        {
            var item = tender.ItemsOf[standIn][0];
            var supply = byItem[item].Select(offer => (Variable: offer, Units: (decimal)tender.Supply(offer, item)));
            var all = supply.Sum(term => term.Units * conditions.Most(term.Variable));
            var limit = all + tender.ItemUnits[item];
            conditions.Add(TenderFeatures.Exclusions, [.. supply, (conditions.Any([standIn]), all)], limit);
        }
    }
}
