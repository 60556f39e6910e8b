using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>
/// Gathers one seller's bids and conditions from a sheet. A condition may stand in any of their rows.
/// </summary>
internal sealed class SellerRows(string seller, Sheet sheet, BidColumns columns)
{
    private readonly List<Bid> bids = [];
    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, (Row First, List<int> Bids)> exclusive = [];
    private readonly Dictionary<int, (decimal Value, Row Row)> conditions = [];

    /// <param name="bid">With an empty id where the row gives none.</param>
    public void Add(Bid bid, Row row)
    {
        if (bids.Count == Limits.BidsPerSubmission)
            throw Faults.PastLimit(sheet.PlaceOf(row, null), Limits.BidsPerSubmission, "bids in a submission");
        if (bid.Id != "" && !rowOfId.TryAdd(bid.Id, row.Number))
        {
            sheet.Fault(row, columns.Bid, $"{Faults.Quote(bid.Id)} is also this seller's bid in row {rowOfId[bid.Id]}. "
                + $"Give each bid its own id, and put a bundle in one row, as I1{Names.Separator}I2.");
        }

        var labels = sheet.Text(row, columns.Exclusive)?.Split(Names.Separator) ?? [];
        foreach (var label in labels.Select(Names.Fold).Distinct())
        {
            if (label != "" && !exclusive.TryAdd(label, (row, [bids.Count])))
                exclusive[label].Bids.Add(bids.Count);
            if (exclusive.Count > Limits.BidsPerSubmission)
            {
                throw Faults.PastLimit(
                    sheet.PlaceOf(row, columns.Exclusive), Limits.BidsPerSubmission, "exclusive sets");
            }
        }
        bids.Add(bid);
    }

    public void ReadConditions(Row row, NumberReader numbers)
    {
        Set(row, columns.Capacity, numbers.Read(row, columns.Capacity, check: TermLimits.Capacity));
        Set(row, columns.Discount, numbers.Read(row, columns.Discount, "%", check: TermLimits.DiscountPercent));
        Set(row, columns.DiscountItems, numbers.Read(row, columns.DiscountItems, check: TermLimits.DiscountItems));
        if (sheet.Text(row, columns.Final) is not { } text)
            return;
        var yes =
            Names.Key(text) is "yes" or "y" or "true" or "x" or "1" or "final" or "ja" or "wahr" or "oui" or "vrai";
        if (yes || Names.Key(text) is "no" or "n" or "false" or "0" or "nein" or "falsch" or "non" or "faux")
            Set(row, columns.Final, yes ? 1 : 0);
        else
            sheet.Fault(row, columns.Final, $"{Faults.Quote(text)} is neither yes nor no.");
    }

    public Submission Finish()
    {
        BidIds.Fill(bids);
        foreach (var (row, _) in exclusive.Values.Where(set => set.Bids.Count == 1))
            sheet.Fault(row, columns.Exclusive, "No other bid has this label. Check its spelling, or remove it.");
        List<IReadOnlyList<string>> sets =
            [.. exclusive.Values.Select(set => set.Bids.ConvertAll(index => bids[index].Id))];
        var terms = new SellerTerms(Given(columns.Capacity)?.Value, sets is [] ? null : sets, ReadDiscount());
        return new(seller, bids, Given(columns.Final)?.Value == 1, terms == new SellerTerms() ? null : terms);
    }

    private VolumeDiscount? ReadDiscount()
    {
        var (percent, items) = (Given(columns.Discount), Given(columns.DiscountItems));
        if (percent is { } off && items is { } from)
            return new((int)from.Value, off.Value);
        if ((percent ?? items) is { } half)
        {
            sheet.Fault(half.Row, percent is null ? columns.Discount : columns.DiscountItems,
                $"A discount needs both \"{BidColumns.DiscountHeader}\" and \"{BidColumns.DiscountItemsHeader}\".");
        }
        return null;
    }

    private (decimal Value, Row Row)? Given(int? column) =>
        column is { } known && conditions.TryGetValue(known, out var given) ? given : null;

    private void Set(Row row, int? column, decimal? value)
    {
        if (column is { } known && value is { } given && !conditions.TryAdd(known, (given, row))
            && conditions[known].Value != given)
        {
            sheet.Fault(row, column, $"This differs from row {conditions[known].Row.Number}, but it holds for all of "
                + "the seller's bids. Give it once.");
        }
    }
}
