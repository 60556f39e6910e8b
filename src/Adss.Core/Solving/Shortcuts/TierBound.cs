using Adss.Core.Solving.Searches;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// The bound for discounts. Each item has a price. Each tier has a bonus, which a seller pays on taking it and earns
/// back by supplying enough to reach it. They take the tier at which they gain most.
/// </summary>
internal sealed class TierBound : SellerBound
{
    // A bonus moves by this share of what the prices of the items that earn it would.
    private const double BonusPace = 0.3;

    private readonly Supplier[] suppliers;
    private readonly double[] cheapest;
    private readonly double floor;

    public TierBound(Search search, TierChoice choice)
        : base(choice)
    {
        var (tender, costs) = (search.Tender, search.Tender.Weigh(search.Goal.Weights));
        var (quotes, packing) =
            (new ItemQuotes(tender, search.Bids, search.Goal.BidCosts), new BundlePacking(tender.Items.Length));
        List<double> sizes = [.. quotes.ItemSizes];
        Tier TierOf(IGrouping<int, int> bids, int place)
        {
            var tier = tender.Tiers[bids.Key][place];
            var needed = (1 - 1e-12) * (double)(tier.MinItems ?? tier.MinSpend ?? 0);
            var own = bids.Where(bid => !tender.Conditions.IsBarred(tender.Offer(bid, place))).Select(bid =>
            {
                var (offer, whole) = (tender.Offer(bid, place), (double)tender.WholeUnits(bid));
                var (items, price) = (tender.ItemsOf[bid], Math.Max(0, (double)tender.Bids[bid].Price));
                var counted = needed <= 0 ? 0 : (tier.MinSpend is null ? whole * items.Length : price) / needed;
                return new Quote(items, costs[offer] * whole, tender.Conditions.Most(offer) / whole, counted);
            }).ToList();
            var reach = own.Sum(quote => quote.MostShare * quote.Counted);
            if (reach < 1)
                return new(new(own, packing), null, IsInReach: needed <= 0);
            sizes.Add(BonusPace * own.Sum(quote => quote.MostShare * quote.Items.Sum(item => sizes[item])) / reach);
            return new(new(own, packing), sizes.Count - 1, IsInReach: true);
        }

        suppliers = [.. search.Bids.GroupBy(bid => tender.SellerOf[bid]).Select(bids => new Supplier(
            [.. tender.Tiers[bids.Key].Select((_, place) => TierOf(bids, place))],
            Array.FindIndex(choice.Sellers, candidate => candidate.Seller == bids.Key)))];
        (Sizes, SignedPrices, Total) = ([.. sizes], quotes.ItemSizes.Length, quotes.ItemSizes.Sum());
        floor = search.Goal.Weights[0] * search.Fixed.Winners.Sum(s => tender.FixedCosts[s]);
        cheapest = new double[Sizes.Length];
        foreach (var quote in quotes.Of(search.Bids))
            cheapest[quote.Item] = quote.Cost;
    }

    protected override double[] Sizes { get; }

    protected override double Total { get; }

    protected override int SignedPrices { get; }

    public override double[] FirstPrices() => cheapest;

    protected override int Prepare(double[] prices, bool?[] places) => 0;

    // A candidate's worth is the seller's best from that tier on, less their best below it.
    protected override double Relax(double[] prices, bool?[] places, double[] worths)
    {
        var rest = floor;
        foreach (var price in prices.AsSpan(..SignedPrices))
            rest += price;
        Array.Clear(worths);
        foreach (var supplier in suppliers)
        {
            var (tiers, first) = (supplier.Tiers, supplier.FirstPlace);
            var (low, high) = (0, tiers.Length - 1);
            while (low < high && places[first + low] == true)
                low++;
            while (high > low && places[first + high - 1] == false)
                high--;
            supplier.Best = tiers[low];
            for (var place = low; place <= high; place++)
            {
                var (tier, bonus) = (tiers[place], tiers[place].BonusAt(prices));
                tier.Cost = tier.IsInReach ? bonus + tier.Supply.Cost(prices, bonus) : double.PositiveInfinity;
                Work += tier.Supply.Work;
                supplier.Best = tier.Cost <= supplier.Best.Cost ? tier : supplier.Best;
            }
            if (double.IsInfinity(supplier.Best.Cost))
                return double.MaxValue;
            rest += supplier.Best.Cost;
            for (var place = low; place < high; place++)
            {
                var worth = Least(tiers, place + 1, high) - Least(tiers, low, place);
                worths[first + place] = Math.Clamp(worth, -Total, Total);
                rest -= Math.Min(0, worths[first + place]);
            }
        }
        return rest;
    }

    protected override void AddSlope(double[] direction, double[] prices, bool?[] places, bool[] chosen)
    {
        for (var item = 0; item < SignedPrices; item++)
            direction[item]++;
        foreach (var supplier in suppliers)
        {
            var reached = supplier.Best.Supply.Supply(direction, prices, supplier.Best.BonusAt(prices));
            if (supplier.Best.Bonus is { } place)
                direction[place] += 1 - reached;
        }
    }

    private static double Least(Tier[] tiers, int from, int to) =>
        from == to ? tiers[from].Cost : Math.Min(tiers[from].Cost, Least(tiers, from + 1, to));

    /// <param name="FirstPlace">Of the seller's first candidate.</param>
    private sealed record Supplier(Tier[] Tiers, int FirstPlace)
    {
        public Tier Best { get; set; } = Tiers[0];
    }

    /// <param name="Supply">Counts in shares of what the tier needs.</param>
    /// <param name="Bonus">The place of its bonus among the prices. Null where it needs nothing.</param>
    private sealed record Tier(PricedSupply Supply, int? Bonus, bool IsInReach)
    {
        /// <summary>At the last prices.</summary>
        public double Cost { get; set; }

        public double BonusAt(double[] prices) => Bonus is { } place ? prices[place] : 0;
    }
}
