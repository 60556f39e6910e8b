using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>The least that some bids charge for an item, pro rata.</summary>
/// <param name="Cost">For the whole quantity.</param>
/// <param name="MostShare">Of the quantity, that any one of them supplies.</param>
internal readonly record struct ItemQuote(int Item, double Cost, double MostShare);

/// <summary>Turns bids into one cost for each item, so that a bound needs no more than a table.</summary>
/// <param name="costs">For a unit of each bid.</param>
internal sealed class ItemQuotes(Tender tender, int[] all, double[] costs)
{
    /// <summary>For each item, about what it costs, and above zero.</summary>
    public double[] ItemSizes { get; } = Sizes(tender, all, costs);

    public static double[] Sizes(Tender tender, int[] bids, double[] costs)
    {
        var sizes = Array.ConvertAll(
            BeatenBids.BestSingles(tender, bids, costs),
            bid => bid < 0 ? 0 : Math.Abs(costs[bid]) * tender.WholeUnits(bid));
        var mean = sizes.DefaultIfEmpty().Average();
        return Array.ConvertAll(sizes, size => size > 0 ? size : mean > 0 ? mean : 1);
    }

    /// <summary>Of its quantity, that the bid may supply.</summary>
    public double MostShare(int bid) => tender.WholeUnits(bid) is > 1 and var units
        ? (double)tender.Offers(bid).Max(tender.Conditions.Most) / units
        : 1;

    /// <summary>A bundle's cost is spread over its items by their sizes.</summary>
    public ItemQuote[] Of(IEnumerable<int> bids)
    {
        var quotes = new Dictionary<int, ItemQuote>();
        foreach (var bid in bids)
        {
            var (items, units) = (tender.ItemsOf[bid], tender.WholeUnits(bid));
            var share = MostShare(bid);
            var rate = items.Length == 1 ? 0 : costs[bid] / items.Sum(item => ItemSizes[item]);
            foreach (var item in items)
            {
                var cost = items.Length == 1 ? costs[bid] * units : rate * ItemSizes[item];
                quotes[item] = quotes.TryGetValue(item, out var known)
                    ? new(item, Math.Min(cost, known.Cost), Math.Max(share, known.MostShare))
                    : new(item, cost, share);
            }
        }
        return [.. quotes.Values];
    }
}
