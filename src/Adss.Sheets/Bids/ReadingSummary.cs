using Adss.Core.Model;
using Adss.Sheets.Checks;
using static Adss.Sheets.Writing.Wording;

namespace Adss.Sheets.Bids;

/// <summary>
/// Says in a few lines what was understood, so that a wrong guess is seen before the award is trusted.
/// </summary>
internal static class ReadingSummary
{
    private const int Named = 6;

    public static List<string> Of(SheetReading reading, BidScope scope)
    {
        var (auction, layouts) = (reading.Auction, reading.Layouts);
        var columns = layouts.SelectMany(layout => layout.Columns).ToList();
        var bidders = reading.Submissions.Where(own => own.Bids.Count > 0).Select(own => own.Seller).ToList();
        var bids = reading.Submissions.Sum(own => own.Bids.Count);
        string Headers(params string[] roles) =>
            Some(columns.Where(column => roles.Contains(column.Role)).Select(column => Faults.Quote(Title(column))));

        List<string> lines =
        [
            $"Read {Sources(layouts)}: {Count(bids, "bid")} from {Count(bidders.Count, "seller")} on "
                + $"{Count(auction.Items.Count, "item")}.",
            $"Sellers: {Some(bidders, 12, "; ")}.",
            $"Items: {Some(auction.Items.Select(item => item.Id))}"
                + (Headers(SheetRoles.Items) is { Length: > 0 } header ? $", from {header}." : "."),
            $"Prices: {Prices(Headers(SheetRoles.Price), Headers(SheetRoles.UnitPrice), Headers(SheetRoles.Quantity))}"
                + string.Concat(scope.Currency.Converted.Select(rate => $"; {rate.Key} at {Faults.Number(rate.Value)}"))
                + ".",
        ];
        if (auction.Attributes.Count > 1)
            lines.Add($"Other attributes: {string.Join(", ", auction.Attributes.Skip(1).Select(other => other.Id))}.");
        var baselines = columns.Where(column => column.Role is SheetRoles.Baseline or SheetRoles.UnitBaseline)
            .Select(column =>
                Faults.Quote(column.Header) + (column.Role == SheetRoles.Baseline ? "" : " × the quantity"))
            .Concat(scope.Estimates.Select(name => Faults.Quote(name)));
        if (Some(baselines) is { Length: > 0 } baseline)
            lines.Add($"Baseline, not a seller: {baseline}.");
        if (scope.RuledOut.Count > 0)
            lines.Add($"Ruled out by the sheet: bids of {Some(scope.RuledOut, between: "; ")}.");
        if (Skipped(layouts, Headers(SheetRoles.Skip)) is [_, ..] skipped)
            lines.Add($"Skipped: {string.Join("; ", skipped)}.");
        return lines;
    }

    private static string Sources(IReadOnlyList<SheetLayout> layouts)
    {
        var files = layouts.Select(layout => layout.File ?? "the sheet").Distinct().ToList();
        var tabs = layouts.Where(layout => layouts.Count > 1 || layout.OtherTabs.Count > 0).Select(layout => layout.Tab)
            .OfType<string>().Select(tab => Faults.Quote(tab)).ToList();
        return files is [var only]
            ? only + (tabs.Count == 0 ? "" : $", {Plural(tabs.Count, "tab")} {Some(tabs)}")
            : Count(files.Count, "file");
    }

    private static string Prices(string totals, string units, string quantities)
    {
        var extended = $"{units} × {(quantities == "" ? "the quantity" : quantities)}";
        return units == "" ? $"{totals}, for the whole quantity" : totals == "" ? extended
            : $"{totals}, and {extended}";
    }

    private static List<string> Skipped(IReadOnlyList<SheetLayout> layouts, string columns)
    {
        var rows = layouts.SelectMany(layout => layout.Rows).Where(row => row.Role != RowRole.Item)
            .DistinctBy(row => (row.Number, row.Label))
            .Select(row => row.Label == "" ? $"{row.Number}" : $"{row.Number} {Faults.Quote(row.Label, 30)}").ToList();
        var tabs = layouts.SelectMany(layout => layout.OtherTabs).Distinct().Select(tab => Faults.Quote(tab)).ToList();
        return
        [
            .. new[]
            {
                (Kind: columns.Contains("\", \"", StringComparison.Ordinal) ? "columns" : "column", Names: columns),
                (Kind: Plural(rows.Count, "row"), Names: Some(rows)),
                (Kind: Plural(tabs.Count, "tab"), Names: Some(tabs)),
            }.Where(part => part.Names != "").Select(part => $"{part.Kind} {part.Names}"),
        ];
    }

    // Each seller's "Unit Price" is named once.
    private static string Title(SheetColumn column) =>
        column.Header == "" ? column.Letter
        : (column.Seller ?? column.Item) is { } owner && column.Header.StartsWith($"{owner} ", StringComparison.Ordinal)
            ? column.Header[(owner.Length + 1)..]
            : Names.Look(column.Header);

    private static string Some(IEnumerable<string> names, int most = Named, string? between = null)
    {
        var all = names.Distinct().ToList();
        var shown = all.Count > most + 1 ? all[..most] : all;
        return (between is null ? Join(shown) : string.Join(between, shown))
            + (shown.Count < all.Count ? $" and {Numbers.Text(all.Count - most)} more" : "");
    }

    private static string Plural(int count, string noun) => count == 1 ? noun : $"{noun}s";
}
