using System.Globalization;
using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Writing;

namespace Adss.Sheets;

/// <summary>
/// The sheet that one seller fills in. Sent back untouched, it repeats their last bids and conditions.
/// </summary>
internal static class BidTemplate
{
    /// <param name="guidance">Adds each row's target, and to a workbook the rates.</param>
    public static byte[] Write(
        Auction auction, string seller, Submission? last, SellerGuidance? guidance, SheetFormat format) =>
        SheetWriter.Write(format, Bids(auction, seller, last, guidance), Guide(auction, guidance));

    private static Tab Bids(Auction auction, string seller, Submission? last, SellerGuidance? guidance)
    {
        var items = auction.Items.ToDictionary(item => item.Id);
        var bids = last?.Bids.Where(bid => bid.Items.All(items.ContainsKey)).ToList() ?? [];
        var singles = bids.Where(bid => bid.Items.Count == 1).Select(bid => bid.Items[0]).ToHashSet();
        bids.AddRange(
            auction.Items.Where(item => !singles.Contains(item.Id)).Select(i => new Bid(seller, "", [i.Id], [])));
        var terms = last?.Terms ?? new();
        var ids = bids.Select(bid => bid.Id).ToHashSet();
        var labels = (terms.Exclusive ?? []).Where(set => set.Count(ids.Contains) > 1)
            .SelectMany((set, index) => set.Select(id => (id, Label: $"set{index + 1}")))
            .ToLookup(member => member.id, member => member.Label);

        List<(string Header, Func<Bid, int, Entry> Cell)> columns =
        [
            ("seller", (_, _) => seller),
            ("bid", (bid, _) => bid.Id == "" ? null : bid.Id),
            ("items", (bid, _) => string.Join(Names.Separator, bid.Items)),
        ];
        if (auction.Items.Any(item => item.Name is not null))
            columns.Add((Tab.Note(auction, "name"), (bid, _) => bid.Items is [var id] ? items[id].Name : null));
        // Marked to be skipped, so that a seller who turns a row into a bundle need not add up its quantity.
        if (auction.Items.Any(item => item.Quantity != 1))
            columns.Add(("# quantity", (bid, _) => bid.Items.Sum(id => items[id].Quantity)));
        foreach (var (j, header) in Tab.Headers(auction).Index())
            columns.Add((header, (bid, _) => bid.Values.Count == 0 ? default(Entry) : bid.Values[j]));
        if (guidance is not null)
            columns.Add((Tab.Note(auction, "target"), (bid, _) => bid.Items.Sum(guidance.Targets.GetValueOrDefault)));
        columns.AddRange(
            (BidColumns.ExclusiveHeader, (bid, _) =>
                labels.Contains(bid.Id) ? string.Join(Names.Separator, labels[bid.Id]) : null),
            (BidColumns.CapacityHeader, (_, row) => row == 0 ? terms.Capacity : null),
            (BidColumns.DiscountHeader, (_, row) => row == 0 ? terms.Discount?.Percent : null),
            (BidColumns.DiscountItemsHeader, (_, row) => row == 0 ? (decimal?)terms.Discount?.MinItems : null),
            (BidColumns.FinalHeader, (_, _) => default));

        return new(
            "Bids",
            columns.ConvertAll(column => column.Header),
            bids.Select((bid, row) => columns.ConvertAll(column => column.Cell(bid, row))))
        {
            TextColumns = ["seller", "bid", "items", BidColumns.ExclusiveHeader],
        };
    }

    private static Tab Guide(Auction auction, SellerGuidance? guidance)
    {
        var better = auction.IsForward ? "higher" : "lower";
        List<IReadOnlyList<Entry>> rows =
        [
            ["Bids", "Fill in one row for each bid. Leave a row's values blank to make no bid."],
            ["Price", "It is for the whole quantity of every item in the row."],
            ["Bundles", $"Add a row, and join its items with {Names.Separator}. A bundle wins whole or not at all."],
            ["Variants", "Add another row for the same items, with other values."],
            [BidColumns.ExclusiveHeader, "Give several bids the same label, and at most one of them will win."],
            [BidColumns.CapacityHeader, "The greatest total quantity that you can be awarded. Give it in one row."],
            [BidColumns.DiscountHeader, $"Off all your prices once you win {BidColumns.DiscountItemsHeader} items."],
            [BidColumns.FinalHeader, "Write yes if you have nothing better to offer. You may still bid again."],
        ];
        if (auction.Name is not null)
            rows.Insert(0, ["Auction", auction.Name]);
        if ((guidance?.Rates ?? auction.Formula?.Rates) is { Count: > 0 } rates)
            rows.Add(["Score", $"{Score(auction, rates)}; {better} is better."]);
        if (guidance is not null)
        {
            rows.Add(["target", $"A bid is competitive when its score is its target or {better}."]);
            rows.AddRange(guidance.AlsoQuoteAt.Select(other => (IReadOnlyList<Entry>)
                ["Also wanted", $"A variant that does well on {Score(auction, other)}."]));
        }
        return new("Guide", ["topic", "how it works"], rows);
    }

    private static string Score(Auction auction, IReadOnlyDictionary<string, decimal> rates) =>
        auction.Attributes[0].Id + string.Concat(auction.Attributes.Skip(1).Select(attribute =>
        {
            var rate = rates.GetValueOrDefault(attribute.Id);
            var share = attribute.Aggregate == Aggregate.Sum ? "" : " × the row's share of the auction's quantity";
            return string.Create(
                CultureInfo.InvariantCulture, $" {(rate < 0 ? '−' : '+')} {Math.Abs(rate)} × {attribute.Id}{share}");
        }));
}
