using System.Runtime.CompilerServices;
using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Lagrangian relaxation of the rows that are sums over bids, such as capacities, budgets and shares. A row's price
/// rises while the shortest path breaks it and falls, more slowly, while it does not, so most late paths are allowed.
/// A seller who misses their discount is priced at the tier below from then on.
/// </summary>
internal sealed class RowPricing(Search search, CoverGraph graph, double[] costs)
{
    // A row's step grows while it stays broken or met, and halves when that changes.
    private const double Growth = 1.4, Damping = 0.5;

    // Steps stay above these shares of the price: early to settle, and late to reach an allowed cover.
    private const double EarlyStep = 0.002, LateStep = 0.02;

    private readonly Tender tender = search.Tender;
    private readonly IReadOnlyList<LinearRow> rows = search.Tender.Conditions.Rows;

    // For each seller, the best tier that they are still expected to reach.
    private int[] expected = [];

    // For each variable: what an offer costs above its bid's best price, and that with the rows priced in.
    private readonly double[] unearned = Unearned(search.Tender, search.Goal.Weights[0]);
    private readonly double[] added = new double[search.Tender.OfferCount + search.Tender.Conditions.Tallies.Count];

    /// <summary>Offers each cover that it finds.</summary>
    /// <returns>
    /// Costs with the rows priced in, and what to add to their sum. Under coverage once, that is never more than an
    /// allowed cover's sum of the given costs.
    /// </returns>
    public (double[] Costs, double Floor)? Run(int paths)
    {
        ExpectAllDiscounts();
        var (conditions, cancel, hasDropped) = (tender.Conditions, search.Stop, false);
        int[] priced = [.. Enumerable.Range(0, rows.Count).Where(r => conditions.IsOfSums(rows[r]))];
        double[] prices = new double[rows.Count], steps = new double[rows.Count];
        var (wasBroken, charged) = (new bool[rows.Count], new double[costs.Length]);
        var bound = double.NegativeInfinity;
        (Selection Cover, double[] Prices, double Floor)? tightest = null;
        for (var path = 0; path < paths; path++)
        {
            cancel.ThrowIfCancellationRequested();
            Charge(prices, charged);
            if (graph.CheapestPath(charged, double.MaxValue) is not var (bids, cost))
                break;
            var cover = tender.Select(bids);
            search.Offer(cover);
            var floor = -(1e-9 * Math.Abs(cost)) - priced.Sum(r => prices[r] * rows[r].Limit);
            if (cost + floor > bound && !hasDropped)
                (bound, tightest) = (cost + floor, (cover, [.. prices], floor));

            var changed = DropDiscounts(cover);
            hasDropped |= changed;
            var excess = conditions.Excess(cover);
            var mayFall = path < paths * 2 / 3;
            foreach (var r in priced.Where(r => excess[r] > 0 || (prices[r] > 0 && mayFall)))
            {
                var isBroken = excess[r] > 0;
                var growth = isBroken == wasBroken[r] ? Growth : Damping;
                steps[r] = steps[r] == 0 ? FirstStep(rows[r], cover) : steps[r] * growth;
                steps[r] = Math.Max(steps[r], prices[r] * (mayFall ? EarlyStep : LateStep));
                prices[r] = Math.Max(0, prices[r] + (isBroken ? steps[r] : -steps[r] / 2));
                (wasBroken[r], changed) = (isBroken, true);
            }
            if (!changed || prices.Any(price => price > 1e100))
                break;
        }

        if (tightest is not { } best)
            return null;
        ExpectAllDiscounts();
        Charge(best.Prices, charged);
        if (priced.Length > 0 && !tender.Allows(best.Cover))
            search.Offer(new CoverRepair(tender, graph).Run(best.Cover, charged, cancel));
        return (charged, best.Floor);
    }

    // A price at which the row's typical term is a fiftieth of a typical winning bid.
    private double FirstStep(LinearRow row, Selection cover)
    {
        var terms = row.Variables.Zip(row.Coefficients).Where(term => term.First < tender.OfferCount);
        var size = terms.Select(term => Math.Abs((double)term.Second)).DefaultIfEmpty(1).Average();
        var typical = cover.Bids.Select(bid => Math.Abs(costs[bid])).Order().ElementAt(cover.Bids.Length / 2);
        return 0.02 * Math.Max(typical, 1e-30) / Math.Max(1, size);
    }

    private void ExpectAllDiscounts() => expected = Array.ConvertAll(tender.Tiers, tiers => tiers.Length - 1);

    private bool DropDiscounts(Selection cover)
    {
        if (!tender.HasDiscounts)
            return false;
        var missed = tender.Won(cover).Select((won, seller) => (Seller: seller, Won: won, Tier: Tier(seller)))
            .Where(own => own.Won.Items > 0 && !own.Tier.IsReached(own.Won.Items, own.Won.Spend))
            .OrderBy(own => own.Tier.MinSpend > 0
                ? own.Won.Spend / own.Tier.MinSpend
                : (decimal)own.Won.Items / own.Tier.MinItems).ToList();

        // Those nearest to it get another chance, with the items that the others now lose.
        foreach (var own in missed.Take((missed.Count + 2) / 3))
            expected[own.Seller]--;
        return missed.Count > 0;

        PriceTier Tier(int seller) => tender.Tiers[seller][expected[seller]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] sums, int[] variables, long[] amounts, double price)
    {
        for (var k = 0; k < variables.Length && price != 0; k++)
            sums[variables[k]] += price * amounts[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Charge(double[] prices, double[] charged)
    {
        unearned.CopyTo(added, 0);
        for (var r = 0; r < prices.Length; r++)
            Add(added, rows[r].Variables, rows[r].Coefficients, prices[r]);
        foreach (var (t, tally) in tender.Conditions.Tallies.Index())
            Add(added, tally.Variables, tally.Amounts!, added[tender.OfferCount + t]);
        for (var bid = 0; bid < charged.Length; bid++)
        {
            var least = added[bid];
            for (var tier = expected[tender.SellerOf[bid]]; tier > 0; tier--)
                least = double.MinNative(least, added[tender.Offer(bid, tier)]);
            charged[bid] = costs[bid] + least;
        }
    }

    private static double[] Unearned(Tender tender, double priceWeight)
    {
        var unearned = new double[tender.OfferCount + tender.Conditions.Tallies.Count];
        for (var offer = 0; offer < tender.OfferCount && tender.HasDiscounts; offer++)
        {
            var bid = tender.BidOf(offer);
            var best = Math.Min(tender.Costs(bid)[0], tender.Costs(tender.DiscountedOffer(bid))[0]);
            unearned[offer] = priceWeight * (tender.Costs(offer)[0] - best);
        }
        return unearned;
    }
}
