using Adss.Core.Model;

namespace Adss.Core.Solving.Tenders;

/// <summary>One award rule as rows. <see cref="AwardCheck.Holds"/> is the definition that they follow.</summary>
internal sealed class RuleRows(Tender tender, Conditions conditions, AwardRule rule)
{
    // The check rounds a difference to twelve decimals.
    private const decimal Tolerance = 5e-13m;
    private const long SpendRoom = 1L << 40;

    private readonly int attribute = rule.Measure == Measure.Attribute
        ? tender.Auction.Attributes.Index().Single(a => a.Item.Id == rule.Attribute).Index
        : 0;

    public void Add()
    {
        var parts = Parts();
        var bySeller = parts.ToLookup(part => tender.Bids[tender.BidOf(part.Offer)].Seller);
        var own = tender.Check.Sellers.Where(rule.Covers).Select(seller => seller.Id).Order(StringComparer.Ordinal)
            .Select(seller => bySeller[seller].ToList()).ToList();
        List<List<Part>> scopes = rule.EachSeller ? own : [[.. own.SelectMany(list => list)]];

        // A limit from below is a limit from above on the measure with its sign turned.
        foreach (var (sign, limit) in new[] { (1, rule.Max), (-1, rule.Min) })
        {
            if (limit is null)
                continue;
            if (rule.Measure == Measure.SpendShare)
                AddShares(parts, scopes, sign, limit.Value);
            else
                scopes.ForEach(scope => AddLimit(scope, sign, limit.Value));
        }
    }

    private List<Part> Parts()
    {
        var covered = Array.ConvertAll(tender.Items, rule.Covers);
        var parts = new List<Part>();
        for (var offer = 0; offer < tender.OfferCount; offer++)
        {
            var items = tender.ItemsOf[tender.BidOf(offer)];
            var (count, quantity) = (0, 0m);
            foreach (var item in items.Where(item => covered[item]))
                (count, quantity) = (count + 1, quantity + tender.Items[item].Quantity);
            if (count == 0)
                continue;
            var value = tender.Value(offer, attribute);
            var amount = count == items.Length ? value : value * (quantity / tender.Quantity(tender.BidOf(offer)));
            parts.Add(new(offer, count, quantity, value, amount));
        }
        return parts;
    }

    private void AddLimit(List<Part> scope, int sign, decimal limit)
    {
        if (rule.Measure == Measure.Winners)
        {
            var winners = scope.GroupBy(part => tender.SellerOf[tender.BidOf(part.Offer)]).Select(Any).ToList();
            conditions.Add(winners.Select(winner => (winner, (decimal)sign)), (sign * limit) + Tolerance);
        }
        else if (rule.Measure == Measure.Items)
        {
            conditions.Add(scope.Select(part => (part.Offer, (decimal)sign * part.Items)), (sign * limit) + Tolerance);
        }
        else if (tender.Auction.Attributes[attribute].Aggregate == Aggregate.Sum)
        {
            AddSum(scope, sign, limit);
        }
        else if (tender.Auction.Attributes[attribute].Aggregate == Aggregate.Mean)
        {
            var terms = scope.Select(part => (part.Offer, Excess: sign * (part.Value - limit) * part.Quantity))
                .ToList();
            var slack = Tolerance * tender.Items.Sum(item => item.Quantity);
            conditions.Add(terms, slack, isExact: false);
        }
        else
        {
            AddWorst(scope, sign, limit);
        }
    }

    private void AddSum(List<Part> scope, int sign, decimal limit)
    {
        // On one item awarded once, such as for a reserve price, each bid meets the limit or breaks it alone.
        if (tender.IsOnce && sign * limit >= 0 && tender.Items.Count(rule.Covers) == 1)
            conditions.Bar(scope.Where(part => sign * (part.Amount - limit) > Tolerance).Select(part => part.Offer));
        else
            conditions.Add(scope.Select(part => (part.Offer, sign * part.Amount)), (sign * limit) + Tolerance);
    }

    private void AddWorst(List<Part> scope, int sign, decimal limit)
    {
        var breaks = scope.ToLookup(part => sign * (part.Value - limit) > Tolerance);
        if (sign == tender.Auction.Attributes[attribute].Sign)
            conditions.Bar(breaks[true].Select(part => part.Offer));
        else
            conditions.Add([(Any(breaks[true]), 1), (Any(breaks[false]), -1)], 0);
    }

    // All sellers' spend is one variable, or a row for each seller would hold every offer.
    private void AddShares(List<Part> all, List<List<Part>> scopes, int sign, decimal share)
    {
        var grid = Grid.For(all.Select(part => part.Amount), all.Sum(part => Math.Abs(part.Amount)), SpendRoom);
        var total = conditions.Add(
            new Tally([.. all.Select(part => part.Offer)], [.. all.Select(part => grid.Steps(part.Amount))]));
        var mostBids = tender.IsOnce ? tender.Items.Length : all.Count;
        var slack = (Tolerance / grid.Step) + (grid.IsExact ? 0 : mostBids * (1 + Math.Abs(share)));
        foreach (var scope in scopes)
        {
            var own = scope.Select(part => (part.Offer, (decimal)sign * grid.Steps(part.Amount)));
            conditions.Add([.. own, (total, -sign * share)], slack, grid.IsExact);
        }
    }

    private int Any(IEnumerable<Part> parts) => conditions.Add(new Tally([.. parts.Select(part => part.Offer)]));

    /// <summary>What of an offer lies within the rule's items.</summary>
    private readonly record struct Part(int Offer, int Items, decimal Quantity, decimal Value, decimal Amount);
}
