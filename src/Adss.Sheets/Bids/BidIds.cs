using Adss.Core.Model;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Bids;

/// <summary>Names the bids that came without an id.</summary>
internal static class BidIds
{
    private const int Longest = 60;

    /// <summary>
    /// Gives each of one seller's bids with an empty id the name of its items, such as <c>I1|I3</c>, and its variants
    /// <c>I1|I3#2</c> and so on by price. Ids settle ties, so they must not depend on the order of the input.
    /// </summary>
    public static void Fill(List<Bid> bids)
    {
        if (!bids.Exists(bid => bid.Id == "") || FillDistinct(bids))
            return;

        var taken = bids.Select(bid => bid.Id).ToHashSet();
        var unnamed = bids.Index().Where(entry => entry.Item.Id == "")
            .Select(entry => (entry.Index, Bid: entry.Item, Items: string.Join(Names.Separator, entry.Item.Items)))
            .OrderBy(entry => entry.Items, StringComparer.Ordinal)
            .ThenBy(entry => entry.Bid.Values, Comparer<IReadOnlyList<decimal>>.Create(Compare))
            .ToList();
        var counts = new Dictionary<string, int>();
        foreach (var (index, bid, items) in unnamed)
        {
            var stem = items.Length <= Longest ? items : $"{string.Concat(items.EnumerateRunes().Take(Longest))}…";
            var count = counts.GetValueOrDefault(stem);
            string id;
            do
                id = ++count == 1 ? stem : $"{stem}#{count}";
            while (!taken.Add(id));
            counts[stem] = count;
            bids[index] = bid with { Id = id };
        }
    }

    // One bid for each item is the usual case, and needs no sorting.
    private static bool FillDistinct(List<Bid> bids)
    {
        var items = new HashSet<string>(bids.Count);
        if (!bids.TrueForAll(bid => bid is { Id: "", Items: [{ Length: <= Longest } item] } && items.Add(item)))
            return false;
        for (var i = 0; i < bids.Count; i++)
            bids[i] = bids[i] with { Id = bids[i].Items[0] };
        return true;
    }

    private static int Compare(IReadOnlyList<decimal> a, IReadOnlyList<decimal> b) =>
        a.Zip(b, decimal.Compare).FirstOrDefault(order => order != 0);
}
