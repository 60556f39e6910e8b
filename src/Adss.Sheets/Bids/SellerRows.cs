using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>
/// Gathers one seller's bids and conditions from a sheet. A condition may stand in any of their rows.
/// </summary>
internal sealed class SellerRows(string seller, Sheet sheet, BidColumns columns, BidScope scope)
{
    private readonly int? capacity = columns[BidColumns.CapacityHeader];
    private readonly int? discount = columns[BidColumns.DiscountHeader];
    private readonly int? discountItems = columns[BidColumns.DiscountItemsHeader];
    private readonly int? fixedCost = columns[BidColumns.FixedCostHeader];
    private readonly int? spendFrom = columns[BidColumns.SpendHeader];
    private readonly int? spendPercent = columns[BidColumns.SpendPercentHeader];
    private readonly int? final = columns[BidColumns.FinalHeader];
    private readonly List<Bid> bids = [];
    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, (Row First, List<int> Bids)> exclusive = [];
    private readonly Dictionary<int, (decimal Value, Row Row)> conditions = [];
    private readonly SortedDictionary<decimal, decimal> tiers = [];
    private readonly List<(int Row, int Section, string? Name)> lines = [];

    // Bids that have ids, labels or ranges of quantity are variants by design.
    private readonly bool checksRepeats = scope.OnlySeller is null && (columns.Bid ?? columns.Exclusive) is null
        && columns.Quotes.All(quote => (quote.MinQuantity ?? quote.MaxQuantity) is null)
        && (scope.Attributes?.Count == 1 || columns.Name is not null);

    /// <param name="bid">With an empty id where the row gives none.</param>
    public void Add(Bid bid, Row row, int section)
    {
        if (bids.Count == Limits.BidsPerSubmission)
            throw Faults.PastLimit(sheet.PlaceOf(row, null), Limits.BidsPerSubmission, "bids in a submission");
        if (bid.Id != "" && !rowOfId.TryAdd(bid.Id, row.Number))
        {
            sheet.Fault(row, columns.Bid, $"{Faults.Quote(bid.Id)} is also this seller's bid in row {rowOfId[bid.Id]}. "
                + $"Give each bid its own id, and put a bundle in one row, as I1{Names.Separator}I2.");
        }

        var labels = sheet.Text(row, columns.Exclusive)?.Split(Names.Separator).Select(Names.Fold).Distinct();
        foreach (var label in labels ?? [])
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
        if (checksRepeats)
            lines.Add((row.Number, section, row[columns.Name]?.Text));
    }

    public void ReadConditions(Row row, NumberReader numbers, string? currency)
    {
        Set(row, capacity, numbers.Read(row, capacity, check: TermLimits.Capacity));
        Set(row, discount, numbers.Read(row, discount, "%", check: TermLimits.DiscountPercent));
        Set(row, discountItems, numbers.Read(row, discountItems, check: TermLimits.DiscountItems));
        Set(row, fixedCost, numbers.Money(row, fixedCost, currency, TermLimits.FixedCost));
        ReadTier(row, numbers, currency);
        if (sheet.Flag(row, final) is { } isFinal)
            Set(row, final, isFinal ? 1 : 0);
    }

    public Submission Finish()
    {
        FindRepeats();
        BidIds.Fill(bids);
        foreach (var (row, _) in exclusive.Values.Where(set => set.Bids.Count == 1))
            sheet.Fault(row, columns.Exclusive, "No other bid has this label. Check its spelling, or remove it.");
        List<IReadOnlyList<string>> sets =
            [.. exclusive.Values.Select(set => set.Bids.ConvertAll(index => bids[index].Id))];
        var terms = new SellerTerms(
            Given(capacity)?.Value,
            sets is [] ? null : sets,
            ReadDiscount(),
            Given(fixedCost)?.Value,
            tiers.Count == 0 ? null : [.. tiers.Select(tier => new SpendDiscount(tier.Key, tier.Value))]);
        return new(seller, bids, Given(final)?.Value == 1, terms == new SellerTerms() ? null : terms);
    }

    private void FindRepeats()
    {
        var first = new Dictionary<string, int>();
        for (var i = 0; i < lines.Count; i++)
        {
            if (bids[i].Items is not [var item] || first.TryAdd(item, i))
                continue;
            var (line, earlier) = (lines[i], lines[first[item]]);
            var column = columns.Items.Select(index => (int?)index).FirstOrDefault();
            string JoinIds() =>
                scope.Advice.Columns([sheet.HeaderOf(column), sheet.HeaderOf(columns.Name)], SheetRoles.Items);
            scope.Repeats.Add(item, seller, () => new(
                seller,
                sheet.PlaceOf(line.Row, column),
                earlier.Row,
                line.Name != earlier.Name || line.Section != earlier.Section
                    || (columns.IsGrid && scope.Attributes?.Count == 1),
                line.Name != earlier.Name && scope.Items.IsOpen ? $", or {JoinIds()}" : ""));
        }
    }

    private void ReadTier(Row row, NumberReader numbers, string? currency)
    {
        var spend = numbers.Money(row, spendFrom, currency, TermLimits.DiscountSpend);
        var percent = numbers.Read(row, spendPercent, "%", check: TermLimits.DiscountPercent);
        if (spend is { } from && percent is { } off)
        {
            if (!tiers.TryAdd(from, off) && tiers[from] != off)
                sheet.Fault(row, spendPercent, "Another row gives another discount from this spend. Give one.");
            if (tiers.Count > TermLimits.SpendTiers)
                throw Faults.PastLimit(sheet.PlaceOf(row, spendFrom), TermLimits.SpendTiers, "spend discounts");
        }
        else if ((spend ?? percent) is not null)
        {
            sheet.Fault(row, spend is null ? spendFrom : spendPercent, "A spend discount needs both "
                + $"\"{BidColumns.SpendHeader}\" and \"{BidColumns.SpendPercentHeader}\" in one row.");
        }
    }

    private VolumeDiscount? ReadDiscount()
    {
        var (percent, items) = (Given(discount), Given(discountItems));
        if (percent is { } off && items is { } from)
            return new((int)from.Value, off.Value);
        if ((percent ?? items) is { } half)
        {
            sheet.Fault(half.Row, percent is null ? discount : discountItems,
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
