using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <summary>
/// Lagrangian relaxation of the rows that are sums over bids, such as capacities, budgets and shares. A row's price
/// rises while the shortest path breaks it and falls, more slowly, while it does not, so most late paths are allowed.
/// A seller who misses their discount is priced without it from then on.
/// </summary>
/// <param name="offer">Gets each cover found; it may break rows.</param>
internal sealed class RowPricing(
    Tender tender, CoverGraph graph, double[] costs, double priceWeight, Action<Selection> offer)
{
    private readonly IReadOnlyList<Row> rows = tender.Conditions.Rows;
    private readonly bool[] missesDiscount = new bool[tender.Sellers.Length];

    /// <returns>A bound on the cost of an allowed cover, where coverage is once.</returns>
    public double Run(int paths, CancellationToken cancel)
    {
        var conditions = tender.Conditions;
        int[] priced = [.. Enumerable.Range(0, rows.Count).Where(r => rows[r].Variables.All(conditions.IsSum))];
        double[] prices = new double[rows.Count], steps = new double[rows.Count];
        var wasBroken = new bool[rows.Count];
        var bound = double.NegativeInfinity;
        (Selection Cover, double[] Costs)? tightest = null;
        for (var path = 0; path < paths; path++)
        {
            cancel.ThrowIfCancellationRequested();
            var charged = Costs(prices);
            var (bids, cost) = graph.CheapestPath(charged, double.MaxValue)!.Value;
            var cover = tender.Select(bids);
            offer(cover);
            var proven = cost - (1e-9 * Math.Abs(cost)) - priced.Sum(r => prices[r] * rows[r].Limit);
            if (proven > bound && !missesDiscount.Contains(true))
                (bound, tightest) = (proven, (cover, charged));

            var offers = tender.OffersOf(cover.Bids);
            var changed = DropDiscounts(offers);
            var excess = conditions.Excess(offers);
            var mayFall = path < paths * 2 / 3;
            foreach (var r in priced.Where(r => excess[r] > 0 || (prices[r] > 0 && mayFall)))
            {
                var isBroken = excess[r] > 0;
                var growth = isBroken == wasBroken[r] ? 1.4 : 0.5;
                steps[r] = steps[r] == 0 ? FirstStep(rows[r], cover) : steps[r] * growth;
                steps[r] = Math.Max(steps[r], prices[r] * (mayFall ? 0.002 : 0.02));
                prices[r] = Math.Max(0, prices[r] + (isBroken ? steps[r] : -steps[r] / 2));
                (wasBroken[r], changed) = (isBroken, true);
            }
            if (!changed || prices.Any(price => price > 1e100))
                break;
        }

        if (priced.Length > 0 && tightest is var (start, at) && !tender.Allows(start)
            && new CoverRepair(tender, graph).Run(start, at, cancel) is { } mended)
        {
            offer(mended);
        }
        return bound;
    }

    // A price at which the row's typical term is a fiftieth of a typical winning bid.
    private double FirstStep(Row row, Selection cover)
    {
        var terms = row.Variables.Zip(row.Coefficients).Where(term => term.First < tender.OfferCount);
        var size = terms.Select(term => Math.Abs((double)term.Second)).DefaultIfEmpty(1).Average();
        var typical = cover.Bids.Select(bid => Math.Abs(costs[bid])).Order().ElementAt(cover.Bids.Length / 2);
        return 0.02 * Math.Max(typical, 1e-30) / Math.Max(1, size);
    }

    private bool DropDiscounts(int[] offers)
    {
        var missed = offers.Where(o => o < tender.Bids.Length && tender.DiscountedOffer(o) != o)
            .Select(bid => tender.SellerOf[bid]).Where(seller => !missesDiscount[seller]).CountBy(seller => seller)
            .ToList();

        // Those nearest to it get another chance, with the items that the others now lose.
        var farthestFirst = missed.OrderBy(s => (double)s.Value / tender.Terms[s.Key]!.Discount!.MinItems);
        foreach (var (seller, _) in farthestFirst.Take((missed.Count + 2) / 3))
            missesDiscount[seller] = true;
        return missed.Count > 0;
    }

    private double[] Costs(double[] prices)
    {
        var added = new double[tender.OfferCount + tender.Conditions.Tallies.Count];
        foreach (var (row, price) in rows.Zip(prices).Where(pair => pair.Second > 0))
        {
            for (var k = 0; k < row.Variables.Length; k++)
                added[row.Variables[k]] += price * row.Coefficients[k];
        }
        var tallies = tender.Conditions.Tallies.Zip(added[tender.OfferCount..]);
        foreach (var (tally, price) in tallies.Where(pair => pair.Second != 0))
        {
            for (var k = 0; k < tally.Offers.Length; k++)
                added[tally.Offers[k]] += price * tally.Amounts![k];
        }

        var priced = new double[costs.Length];
        for (var bid = 0; bid < priced.Length; bid++)
        {
            var discounted = tender.DiscountedOffer(bid);
            priced[bid] = costs[bid] + (missesDiscount[tender.SellerOf[bid]]
                ? added[bid] + Math.Max(0, priceWeight * (tender.Costs(bid)[0] - tender.Costs(discounted)[0]))
                : Math.Min(added[bid], added[discounted]));
        }
        return priced;
    }
}
