using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets.Checks;
using Adss.Sheets.Layouts;

namespace Adss.Sheets.Bids;

/// <summary>The checks that need all the sheets of a round. Their warnings go to the scope.</summary>
internal static class RoundChecks
{
    public static void Run(
        List<Submission> submissions, IReadOnlyList<SheetLayout> layouts, BidScope scope, Faults faults)
    {
        void Warn(string message) => scope.Warnings.Add(new(WarningKind.Sheet, null, null, message));

        scope.Warnings.AddRange(scope.Repeats.Check(submissions, scope.Attributes?.Count == 1, faults));
        if (scope.Lines.Unsure.Any())
            Warn($"The sheets give different baselines for {Faults.List(scope.Lines.Unsure)}, so none is used there.");
        if (!scope.Items.IsOpen)
            return;

        FindMisjoinedBundles(scope, faults);
        if (HasNoRivals(submissions))
        {
            Warn("No two sellers bid for the same item, so every bid wins. If the items are in another column, "
                + $"{scope.Advice.AnyColumn(SheetRoles.Items)}.");
        }
        if (layouts.Any(layout => layout.Columns.Any(column => column.Role == SheetRoles.Quantity))
            && Alternatives(submissions) is var (one, other))
        {
            Warn(
                $"Each seller prices either {Faults.Quote(one)} or {Faults.Quote(other)}, so they may be alternatives, "
                + "but both are awarded. If only one is needed, give them one id.");
        }
        foreach (var layout in layouts.DistinctBy(layout => string.Join('\n', layout.Rows)))
        {
            var optional = layout.Rows.Where(row => row.Role != RowRole.Skip && RowWords.IsOptional(row.Label))
                .ToList();
            if (optional.Count > 0)
            {
                Warn($"{layout.File}: {Faults.Quote(optional[0].Label)} in row {optional[0].Number} may be optional "
                    + "work, but all items are awarded together. To leave rows out, "
                    + $"{scope.Advice.Rows(null, RowRole.Skip)}.");
            }
        }
    }

    // In a tender where most items are priced by all.
    private static (string One, string Other)? Alternatives(List<Submission> submissions)
    {
        const int MostSellers = 64;
        if (submissions.Count is < 3 or > MostSellers)
            return null;
        var sellersOf = new SortedDictionary<string, ulong>(Names.NaturalOrder);
        foreach (var (at, submission) in submissions.Index())
        {
            foreach (var item in submission.Bids.SelectMany(bid => bid.Items))
                sellersOf[item] = sellersOf.GetValueOrDefault(item) | (1UL << at);
        }
        var all = ulong.MaxValue >> (MostSellers - submissions.Count);
        var items = sellersOf.ToLookup(entry => entry.Value, entry => entry.Key);
        return items[all].Count() * 2 >= sellersOf.Count
            && items.FirstOrDefault(some => items.Contains(all ^ some.Key)) is { } first
                ? (first.First(), items[all ^ first.Key].First())
                : null;
    }

    private static bool HasNoRivals(List<Submission> submissions)
    {
        var sellerOf = new Dictionary<string, string>();
        return submissions.Count(own => own.Bids.Count > 1) > 1 && submissions.SelectMany(own => own.Bids)
            .All(bid => bid.Items.All(item => sellerOf.TryAdd(item, bid.Seller) || sellerOf[item] == bid.Seller));
    }

    // With no list of items, "I1, I2" would otherwise pass for a new item that only its seller can supply.
    private static void FindMisjoinedBundles(BidScope scope, Faults faults)
    {
        foreach (var (items, place) in scope.Bundles.Values.Where(bundle => bundle.Items.Count == 1))
        {
            var parts = items[0].Split([',', ';', '+', '&', '\n'], StringSplitOptions.TrimEntries);
            if (parts.Length > 1 && parts.All(part => scope.Items.Find(part) is not null))
            {
                faults.Add(place, $"{Faults.Quote(items[0])} could be one item or a bundle. Join a bundle's items with "
                    + $"{Names.Separator}, or list the item in an auction file.");
            }
        }
    }
}
