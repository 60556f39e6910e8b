using System.Runtime.CompilerServices;
using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Searches;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// The bound for caps on winners and fixed costs. Each item has a price, and each seller supplies, up to their
/// capacity, what they quote below it. Enough sellers must be chosen to have room for everything.
/// </summary>
internal sealed class ItemPriceBound : SellerBound
{
    // The candidates, and then the sellers who need not be chosen.
    private readonly Supplier[] suppliers;
    private readonly double[] quantities, ratios;
    private readonly int[] picks;
    private bool isShort;

    public ItemPriceBound(Search search, SellerChoice choice)
        : base(choice)
    {
        var tender = search.Tender;
        var costs = PathBounds.BidCostsOf(tender, search.Goal.Weights);
        var (quotes, packing) = (new ItemQuotes(tender, search.Bids, costs), new BundlePacking(tender.Items.Length));
        quantities = Array.ConvertAll(tender.Items, item => (double)item.Quantity);
        Supplier Of(int[] bids)
        {
            var own = quotes.Of(bids);
            var capacity = (double?)tender.Terms[tender.SellerOf[bids[0]]]?.Capacity ?? double.PositiveInfinity;
            var all = own.Sum(quote => quote.MostShare * quantities[quote.Item]);
            var whole = bids.Select(bid =>
                new Quote(tender.ItemsOf[bid], costs[bid] * tender.WholeUnits(bid), quotes.MostShare(bid)));
            return capacity < all ? new(own, capacity, null) : new(own, all, new(whole, packing));
        }
        var others = choice.OtherBids.GroupBy(bid => tender.SellerOf[bid]).Select(bids => Of([.. bids]));
        suppliers = [.. choice.Sellers.Select(seller => Of(seller.Bids)), .. others];
        (ratios, picks) = (new double[quantities.Length], new int[quantities.Length]);

        // An item's price is its best quote and a part of a fixed cost, which may be far the larger.
        var fixedRate = choice.Sellers.Zip(suppliers, (seller, own) => seller.FixedCost / own.Capacity).Order()
            .ElementAt(choice.Sellers.Length / 4);
        Sizes = [.. quotes.ItemSizes.Zip(quantities, (size, quantity) => size + (fixedRate * quantity))];
        Total = Sizes.Sum();
    }

    protected override double[] Sizes { get; }

    protected override double Total { get; }

    protected override int SignedPrices => Sizes.Length;

    public override double[] FirstPrices()
    {
        var prices = Array.ConvertAll(quantities, _ => double.PositiveInfinity);
        foreach (var quote in suppliers.SelectMany(supplier => supplier.Quotes))
            prices[quote.Item] = Math.Min(prices[quote.Item], quote.Cost);
        return Array.ConvertAll(prices, price => double.IsFinite(price) ? price : 0);
    }

    protected override int Prepare(double[] prices, bool?[] places)
    {
        const double Enough = 1 - 1e-9;
        var (offered, missing, fewest) = (new double[quantities.Length], Enough * quantities.Sum(), 0);
        List<double> open = [];
        foreach (var (s, supplier) in suppliers.Index().Where(entry => IsIn(places, entry.Index)))
        {
            foreach (var quote in supplier.Quotes)
                offered[quote.Item] += quote.MostShare;
            if (s < places.Length && places[s] is null)
                open.Add(supplier.Capacity);
            else
                (missing, fewest) = (missing - supplier.Capacity, fewest + (s < places.Length ? 1 : 0));
        }
        foreach (var capacity in open.OrderDescending().TakeWhile(_ => missing > 0))
            (missing, fewest) = (missing - capacity, fewest + 1);
        isShort = missing > 0 || Array.Exists(offered, share => share < Enough);
        return fewest;
    }

    protected override double Relax(double[] prices, bool?[] places, double[] worths)
    {
        var rest = isShort ? double.MaxValue : prices.Sum();
        for (var s = 0; s < suppliers.Length && !isShort; s++)
        {
            var saving = IsIn(places, s) ? Cost(suppliers[s], prices) : 0;
            if (s < worths.Length)
                worths[s] = Choice.Sellers[s].FixedCost + saving;
            else
                rest += saving;
        }
        return rest;
    }

    protected override void AddSlope(double[] direction, double[] prices, bool?[] places, bool[] chosen)
    {
        for (var item = 0; item < direction.Length; item++)
            direction[item]++;
        for (var s = 0; s < suppliers.Length; s++)
        {
            if (s < chosen.Length && !chosen[s])
                continue;
            suppliers[s].Unlimited?.Supply(direction, prices);
            foreach (var (item, share) in suppliers[s].Taken)
                direction[item] -= share;
        }
    }

    private static bool IsIn(bool?[] places, int supplier) => supplier >= places.Length || places[supplier] != false;

    private double Cost(Supplier supplier, double[] prices)
    {
        if (supplier.Unlimited is not { } supply)
            return Fill(supplier, prices);
        var cost = supply.Cost(prices);
        Work += supply.Work;
        return cost;
    }

    // A continuous knapsack: the quotes that are furthest below the price for their quantity go in first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fill(Supplier supplier, double[] prices)
    {
        var (quotes, count, wanted) = (supplier.Quotes, 0, 0.0);
        for (var k = 0; k < quotes.Length; k++)
        {
            picks[count] = k;
            count += quotes[k].Cost < prices[quotes[k].Item] ? 1 : 0;
        }
        for (var p = 0; p < count; p++)
        {
            var (item, cost, share) = quotes[picks[p]];
            (ratios[p], wanted) = ((cost - prices[item]) / quantities[item], wanted + (share * quantities[item]));
        }
        if (wanted > supplier.Capacity)
            Array.Sort(ratios, picks, 0, count);

        var (room, saving) = (supplier.Capacity, 0.0);
        supplier.Taken.Clear();
        for (var p = 0; p < count && room > 0; p++)
        {
            var (item, cost, most) = quotes[picks[p]];
            var share = Math.Min(most, room / quantities[item]);
            (room, saving) = (room - (share * quantities[item]), saving + (share * (cost - prices[item])));
            supplier.Taken.Add((item, share));
        }
        Work += quotes.Length + (8 * count);
        return saving;
    }

    /// <param name="Unlimited">Null if they have no room for all that they quote.</param>
    private sealed record Supplier(ItemQuote[] Quotes, double Capacity, PricedSupply? Unlimited)
    {
        public List<(int Item, double Share)> Taken { get; } = [];
    }
}
