using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Layouts;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Reads the rows of one bid sheet as its layout says. Faults go to the sheet.</summary>
internal sealed class BidSheetReader
{
    private readonly GuessedSheet guessed;
    private readonly Sheet sheet;
    private readonly BidScope scope;
    private readonly BidColumns columns;
    private readonly SheetWarnings warnings;
    private readonly NumberReader numbers;
    private readonly QuoteReader values;
    private readonly ItemReader items;
    private readonly RowSellers sellers;
    private readonly RuledOutBids ruledOut;
    private readonly StatedTotals totals;
    private readonly Dictionary<int, Quote> quoteAt = [];
    private readonly List<Quote> offered = [];
    private readonly Dictionary<int, int> seen = [];
    private readonly int? itemColumn;
    private int section;

    private BidSheetReader(
        GuessedSheet guessed, Sheet sheet, BidScope scope, BidColumns columns, SheetWarnings warnings)
    {
        (this.guessed, this.sheet, this.scope, this.columns, this.warnings) =
            (guessed, sheet, scope, columns, warnings);
        numbers = new(sheet, columns.Numbers, scope.Currency);
        values = new(sheet, scope, numbers, warnings);
        items = new(sheet, scope, columns, numbers, warnings);
        sellers = new(sheet, scope, columns, guessed.Owner, warnings);
        ruledOut = new(scope, columns, sellers, warnings);
        totals = new(warnings);
        itemColumn = columns.Items.Count > 0 ? columns.Items[0] : null;
        section = scope.NextSection();
        foreach (var quote in columns.Quotes)
        {
            foreach (var column in quote.Values.Append(quote.UnitPrice).OfType<int>())
                quoteAt[column] = quote;
        }
    }

    public static IReadOnlyList<Submission> Read(GuessedSheet guessed, string? place, BidScope scope, Faults faults)
    {
        var titles = guessed.Layout.Columns.Select(column => new Cell(Sheet.IndexOf(column.Letter), column.Header));
        var header = guessed.Header;
        var sheet = new Sheet(header.Table, header.Last, place, faults) { Titles = new(0, [.. titles]) };
        var warnings = new SheetWarnings(sheet.Place);
        foreach (var (column, cause) in guessed.Doubts)
            sheet.Fault(sheet.Header, column, cause);
        foreach (var caution in guessed.Cautions)
            warnings.Add(caution);
        scope.RuledOut.UnionWith(guessed.RuledOut);

        var submissions = guessed.Doubts.Count == 0 && BidColumns.Of(guessed.Layout, sheet, scope) is { } columns
            ? new BidSheetReader(guessed, sheet, scope, columns, warnings).Read()
            : [];
        sheet.Report();
        scope.Warnings.AddRange(warnings.All());
        return submissions;
    }

    private List<Submission> Read()
    {
        var roles = guessed.Layout.Rows.ToDictionary(row => row.Number, row => row.Role);

        // A total under a tax or a discount is not meant to be the sum of the bids.
        var adjusted = guessed.Layout.Rows.Where(row => row.Role == RowRole.Skip && RowWords.IsAdjustment(row.Label))
            .Select(row => row.Number + 1).ToHashSet();
        foreach (var row in sheet.Rows)
        {
            var role = roles.TryGetValue(row.Number, out var known) ? known
                : row.Number > guessed.GuessedThrough && IsTotal(row) ? RowRole.Total
                : RowRole.Item;
            if (role == RowRole.Total && !adjusted.Contains(row.Number))
                ReadTotals(row);
            if (role is RowRole.Total or RowRole.Section)
                section = scope.NextSection();
            else if (role == RowRole.Item && sheet.IsAligned(row))
                ReadRow(row);
        }
        numbers.Finish();
        totals.Check();
        if (numbers.PresumedThousands)
            warnings.Add(
                "Nothing proves what the comma in numbers such as 84,000 is. It was taken to divide thousands.");
        foreach (var title in guessed.Header.Above.Where(LooksLikeBid))
            sheet.Fault(title, null, $"This looks like a bid, but is above the header in row {sheet.Header.Number}.");
        return sellers.Finish();
    }

    private void ReadRow(Row row)
    {
        FindOffers(row);
        if (!columns.IsGrid && HasConditions(row) && sellers.Of(row, null) is { } conditioned)
            sellers.Rows(conditioned)
                .ReadConditions(row, numbers, values.SignOf(row, columns.Quotes.ElementAtOrDefault(0)));
        var code = items.Code(row, section);
        var stated = offered.Count > 0 || scope.Items.IsOpen ? items.StatedQuantity(row, columns.Quantity) : null;
        if (stated == 0 && scope.Items.IsOpen && offered.TrueForAll(quote => !(numbers.Peek(row, quote.Total) > 0)))
        {
            warnings.Count("An item whose quantity is zero was left out", row);
            return;
        }
        if (offered.Count == 0)
        {
            ReadUnquoted(row, code, stated);
            return;
        }
        var isHeading = code is null || row[itemColumn] == sheet.Header[itemColumn];
        if (isHeading && itemColumn is not null && !row.Cells.Any(cell => Figure.Parse(cell.Text) is not null))
        {
            sheet.Fault(row, null, row.Number == sheet.Header.Number + 1
                ? "This is not a bid. If it gives units, put them in the header, as in price (EUR)."
                : "This is not a bid. If it names other sellers, put their table in a tab or a file of its own.");
            return;
        }

        var faults = sheet.FaultCount;
        var named = itemColumn is null ? [] : items.Items(row, itemColumn, code);
        var id = sheet.Text(row, columns.Bid);
        sheet.Fault(row, columns.Bid, id is null ? null : Names.CheckId(id));
        items.Describe(row, named);
        foreach (var quote in offered)
        {
            var own = quote.Item is null ? named : items.Items(sheet.Header, quote.Price, quote.Item);
            var given = quote.Quantity == columns.Quantity ? stated : items.StatedQuantity(row, quote.Quantity);
            ReadBid(row, quote, id, own, given, faults);
        }
    }

    private void ReadBid(Row row, Quote quote, string? id, IReadOnlyList<string> own, decimal? stated, int faults)
    {
        var isEstimate = sellers.IsEstimate(row);
        var seller = isEstimate ? null : sellers.Of(row, quote);
        var isPerUnit = quote.UnitPrice is not null && row[quote.Total] is null;
        var quantity = items.Quantity(row, quote.Quantity, stated, own, isPerUnit);
        if (isEstimate)
        {
            if (own is [var item] && values.Price(row, quote, quantity) is > 0 and var baseline)
                scope.Lines.SetBaseline(item, baseline, isPerUnit: false);
            return;
        }

        var bid = new Bid(seller ?? "", id ?? "", own, values.Values(row, quote, seller, quantity));
        bid = values.WithDetails(bid, row, quote);
        if (seller is null || (id is null && sheet.FaultCount > faults && columns.Exclusive is null))
            return;
        scope.CountBid(sheet.Place);
        sellers.Rows(seller).Add(bid, row, section);
        var unitPrice = quote.Total is null ? bid.Price / (quantity is > 0 ? quantity.Value : 1) : 0;
        totals.AddBid(seller, section, bid.Price, (double)unitPrice);
    }

    // An item that every seller declined is still wanted, and a seller who declined every item was still asked.
    private void ReadUnquoted(Row row, string? code, decimal? stated)
    {
        if (code is null && itemColumn is not null)
            return;
        if (columns.Quotes.Count > 0)
            sellers.NoteSilent(row);
        if (code is null || (!scope.Items.IsOpen && scope.Items.Find(code) is null))
            return;

        // An estimate alone adds no item to the tender.
        var named = columns.Quotes.Count > 0 || !scope.Items.IsOpen ? items.Items(row, itemColumn, code) : [code];
        if (named is [var item] && stated is > 0)
            scope.Lines.SuggestQuantity(item, stated.Value);
        items.Describe(row, named);
    }

    private void FindOffers(Row row)
    {
        offered.Clear();
        Quote? last = null;
        for (var i = 0; i < row.Cells.Count; i++)
        {
            if (!quoteAt.TryGetValue(row.Cells[i].Column, out var quote) || ReferenceEquals(quote, last))
                continue;
            last = quote;
            if (seen.TryGetValue(quote.Price, out var number) && number == row.Number)
                continue;
            seen[quote.Price] = row.Number;
            if (values.IsOffered(row, quote) && !ruledOut.Has(row, quote))
                offered.Add(quote);
        }
    }

    private void ReadTotals(Row row)
    {
        foreach (var quote in row.Cells.Select(cell => quoteAt.GetValueOrDefault(cell.Column)).OfType<Quote>()
            .DistinctBy(quote => quote.Price)
            .Where(quote => quote.Item is null && !sellers.IsEstimate(row) && !ruledOut.Touches(row, quote)))
        {
            var amount = numbers.Peek(
                row, row[quote.Total] is null ? quote.UnitPrice : quote.Total, values.SignOf(row, quote));
            totals.AddTotal(row.Number, section, quote.Seller ?? sellers.Known(row), amount);
        }
    }

    private bool HasConditions(Row row)
    {
        for (var i = 0; i < columns.Conditions.Count; i++)
        {
            if (row[columns.Conditions[i]] is not null)
                return true;
        }
        return false;
    }

    // "Total" may also be the name of an item or a seller.
    private bool IsTotal(Row row) => row[itemColumn] is { } label
        ? (RowWords.IsBareTotal(label.Text) || (label.Text.Contains("total", StringComparison.OrdinalIgnoreCase)
            && RowWords.IsTotal(label.Text))) && (scope.Items.IsOpen || scope.Items.Find(label.Text) is null)
        : row.Cells.Any(cell => RowWords.IsBareTotal(cell.Text) || RowWords.IsTotal(cell.Text));

    // Sorting a sheet can move its header down among the bids.
    private bool LooksLikeBid(Row row) =>
        row[itemColumn] is { } named
        && named.Text.Split(Names.Separator).Any(item => scope.Items.Find(item) is not null)
        && columns.Quotes.Any(quote => row[quote.Price] is { } price && Sample.IsFigure(price));
}
