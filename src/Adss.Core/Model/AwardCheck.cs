namespace Adss.Core.Model;

/// <summary>
/// Values a set of bids and checks it against coverage, sellers' terms and award rules, in decimals and with no
/// solver. It is the definition that every solver must agree with.
/// </summary>
internal sealed class AwardCheck(Auction auction, BidSet bids)
{
    /// <summary>Quotients are rounded to this many decimals, so that three thirds meet a limit of one.</summary>
    public const int Decimals = 14;

    private readonly Dictionary<string, Item> items = auction.Items.ToDictionary(item => item.Id);

    private readonly Lazy<IReadOnlyList<Seller>> sellers = new(() =>
        [.. auction.Sellers.UnionBy(bids.Bids.Select(bid => new Seller(bid.Seller)), seller => seller.Id)]);

    /// <summary>Those invited, and any other who bid.</summary>
    public IReadOnlyList<Seller> Sellers => sellers.Value;

    public decimal Quantity(Bid bid) => bid.Items.Sum(id => items[id].Quantity);

    public Combination Combine(IEnumerable<Bid> chosen)
    {
        var sorted = chosen.Order(Bid.TieOrder).ToList();
        var parts = Parts(sorted, _ => true);
        return new(sorted, new([.. auction.Attributes.Select((_, j) => Total(parts, j) ?? 0)]));
    }

    /// <summary>What is paid for each of the chosen bids, after volume discounts.</summary>
    public IReadOnlyList<decimal> NetPrices(IReadOnlyList<Bid> chosen)
    {
        if (bids.Terms.Count == 0)
            return [.. chosen.Select(bid => bid.Price)];

        var counts = chosen.AggregateBy(bid => bid.Seller, 0, (count, bid) => count + bid.Items.Count).ToDictionary();
        return [.. chosen.Select(bid =>
            bids.Terms.GetValueOrDefault(bid.Seller)?.Discount is { } discount
                && counts[bid.Seller] >= discount.MinItems
                ? bid.Price * (100 - discount.Percent) / 100
                : bid.Price)];
    }

    public bool Allows(IReadOnlyList<Bid> chosen) => !Faults(chosen).Any();

    /// <summary>Each reason why the bids cannot be the award.</summary>
    public IEnumerable<string> Faults(IReadOnlyList<Bid> chosen)
    {
        var supplied = chosen.SelectMany(bid => bid.Items).CountBy(id => id).ToDictionary();
        if (supplied.Keys.FirstOrDefault(id => !items.ContainsKey(id)) is { } unknown)
        {
            yield return $"Item \"{unknown}\" is not in the auction.";
            yield break;
        }

        foreach (var item in auction.Items)
        {
            var times = supplied.GetValueOrDefault(item.Id);
            if (times == 0 || (times > 1 && auction.Coverage == Coverage.Once))
                yield return $"Item \"{item.Id}\" is supplied {times} times.";
        }

        foreach (var won in chosen.GroupBy(bid => bid.Seller))
        {
            var terms = bids.Terms.GetValueOrDefault(won.Key);
            if (terms?.Capacity is { } capacity && won.Sum(Quantity) > capacity)
                yield return $"Seller \"{won.Key}\" is awarded more than their capacity.";
            if (terms?.Exclusive?.Any(set => won.Count(bid => set.Contains(bid.Id)) > 1) ?? false)
                yield return $"Seller \"{won.Key}\" is awarded bids that exclude each other.";
        }

        foreach (var rule in auction.Rules.Where(rule => !Holds(rule, chosen)))
            yield return $"A rule is broken: {rule.Describe()}.";
    }

    /// <summary>
    /// A bundle that lies partly within the rule's items counts towards spend and summed attributes by the share of
    /// its quantity that does. A share of spend is of all sellers' spend on the rule's items. A rule on a mean or a
    /// worst value holds when no bid falls under it.
    /// </summary>
    public bool Holds(AwardRule rule, IReadOnlyList<Bid> chosen)
    {
        var parts = Parts(chosen, rule.Covers);
        var bySeller = parts.ToLookup(part => part.Bid.Seller);
        var covered = Sellers.Where(rule.Covers).Select(seller => bySeller[seller.Id].ToList());
        var unit = rule.Measure == Measure.SpendShare ? Total(parts, 0) ?? 0 : 1;
        return (rule.EachSeller ? covered : [[.. covered.SelectMany(own => own)]]).All(scope =>
            Measured(rule, scope) is not { } value
            || (!(rule.Min is { } min && Math.Round(value - (min * unit), Decimals - 2) < 0)
                && !(rule.Max is { } max && Math.Round(value - (max * unit), Decimals - 2) > 0)));
    }

    private decimal? Measured(AwardRule rule, List<Part> scope) => rule.Measure switch
    {
        Measure.Winners => scope.Select(part => part.Bid.Seller).Distinct().Count(),
        Measure.Items => scope.Sum(part => part.Items),
        Measure.Spend or Measure.SpendShare => Total(scope, 0),
        _ => Total(scope, auction.Attributes.Index().Single(a => a.Item.Id == rule.Attribute).Index),
    };

    private decimal? Total(List<Part> parts, int j)
    {
        var attribute = auction.Attributes[j];
        if (attribute.Aggregate == Aggregate.Sum)
            return Math.Round(parts.Sum(part => part.Value(j) * part.Share), Decimals);
        if (parts.Count == 0)
            return null;
        return attribute.Aggregate == Aggregate.Mean
            ? Math.Round(parts.Sum(part => part.Value(j) * part.Quantity) / parts.Sum(part => part.Quantity), Decimals)
            : attribute.Sign * parts.Max(part => attribute.Sign * part.Value(j));
    }

    private List<Part> Parts(IReadOnlyList<Bid> chosen, Func<Item, bool> counts)
    {
        var prices = NetPrices(chosen);
        var parts = new List<Part>(chosen.Count);
        foreach (var (index, bid) in chosen.Index())
        {
            var within = bid.Items.Select(id => items[id]).Where(counts).ToList();
            if (within.Count == 0)
                continue;
            var quantity = within.Sum(item => item.Quantity);
            var share = within.Count == bid.Items.Count ? 1 : quantity / Quantity(bid);
            parts.Add(new(bid, prices[index], within.Count, quantity, share));
        }
        return parts;
    }

    private readonly record struct Part(Bid Bid, decimal NetPrice, int Items, decimal Quantity, decimal Share)
    {
        public decimal Value(int attribute) => attribute == 0 ? NetPrice : Bid.Values[attribute];
    }
}
