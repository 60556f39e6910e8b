using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Finds the quantity, and each seller's unit price and total: by arithmetic first, and then by words.
/// </summary>
internal sealed class PriceColumns(SheetGuess sheet)
{
    // Arithmetic tries every three of them.
    private const int MostCandidates = 12;

    private readonly Sample sample = sheet.Sample;
    private readonly bool isPlain = sheet.IsPlain;

    public void Assign()
    {
        SkipGrandTotals();
        PreferFirstAmount();
        var quotes = sheet.Columns.Where(column => column.Role != SheetRoles.Skip && column.IsBaseline != true)
            .GroupBy(column => column.Owner).ToList();
        var isSideBySide = quotes.Exists(quote => quote.Key is not null);
        foreach (var quote in quotes.OrderBy(quote => quote.Key is not null))
        {
            FindQuantity([.. quote]);
            if (quote.Key is not null || !isSideBySide)
                FindPrices([.. quote], quote.Key);
        }
    }

    /// <summary>Each row's, from its own column or else the auction. NaN where neither gives one.</summary>
    public static Func<int, double> Quantities(SheetGuess sheet, string? owner = null)
    {
        var columns = sheet.WithRole(SheetRoles.Quantity).ToList();
        if ((columns.Find(own => own.Owner == owner) ?? columns.Find(shared => shared.Owner is null)) is { } column)
            return row => sheet.Sample.Number(row, column.Index);
        var items = sheet.First(SheetRoles.Items);
        return row => sheet.Scope.Listed is { } listed && sheet.TextAt(row, items) is { } text
            && sheet.Scope.Items.Find(text) is { } id ? (double)listed[id].Quantity : double.NaN;
    }

    // In a sheet made for ADSS, "z1" is the price though "rate" or "fee" follows, unless it describes the items.
    private void PreferFirstAmount()
    {
        var (items, seller) = (sheet.First(SheetRoles.Items), sheet.First(SheetRoles.Seller));
        var amounts = sheet.Open.Where(column =>
            column.Index > items?.Index && sheet.IsNumeric(column) && IsAnyAmount(column)).ToList();
        if (isPlain && sheet.Scope.Attributes is null && amounts is [{ Meaning: Meaning.None, Owner: null } first, ..]
            && first.Header is [>= 'a' and <= 'z', .., >= '0' and <= '9']
            && !sheet.Columns.Exists(column => column.HoldsPrice || HeaderWords.PriceKeys.Contains(column.Title.Key))
            && amounts.Exists(column => column.Meaning is Meaning.Price or Meaning.Rate)
            && !(seller is not null && sheet.IsSameWithin(first, items)))
        {
            first.Meaning = Meaning.Price;
        }
    }

    // An export repeats each seller's total for all items in every one of their rows.
    private void SkipGrandTotals()
    {
        var prices = sheet.Open.Where(column => column.Meaning.IsPrice() && sheet.IsNumeric(column)).ToList();
        var seller = sheet.First(SheetRoles.Seller);
        var constant = prices.Count < 2 ? [] : prices.FindAll(column => sheet.IsSameWithin(column, seller));
        if (constant.Count < prices.Count
            && !(isPlain && sheet.Scope.Attributes is null && prices[0].Title.Key == "price"))
            constant.FindAll(column => column.Meaning == Meaning.Total && IsAboveAll(column, prices)).ForEach(Skip);

        static void Skip(ColumnGuess column) => column.Role = SheetRoles.Skip;
    }

    private bool IsAboveAll(ColumnGuess total, List<ColumnGuess> prices) =>
        prices.TrueForAll(other =>
            other == total || (sample.Ratio(total.Index, row => sample.Number(row, other.Index)) > 1
            && !sheet.Open.Any(column => column.Meaning == Meaning.Quantity
                && sample.Multiplies(other.Index, row => sample.Number(row, column.Index), total.Index, least: 1))));

    private void FindQuantity(List<ColumnGuess> columns)
    {
        if (columns.Exists(column => column.Role == SheetRoles.Quantity))
            return;

        // In a sheet made for ADSS, "volume" after the price is an attribute.
        var price = (columns.Find(column => column.Meaning.IsPrice())
            ?? columns.Find(column =>
                column is { IsOpen: true, Meaning: Meaning.None } && sheet.IsNumeric(column)))?.Index;
        bool IsExact(ColumnGuess column) => HeaderWords.WordsOf(column.Title.Name).Intersect(["quantity", "qty"]).Any();

        // Elsewhere ADSS asks about "Tons" before a unit price. In a sheet made for it, that would become an attribute.
        bool Counts(ColumnGuess column) => column.Meaning == Meaning.Quantity
            || (isPlain && column is { Meaning: Meaning.None, Owner: null } && sheet.Scope.Attributes is null
                && NameWords.Of(column.Header) == Meaning.Quantity
                && columns.Exists(other => other.Meaning == Meaning.UnitPrice && other.Index > column.Index));
        var found = columns.Where(column => column.IsOpen && Counts(column)
                && (sheet.IsNumeric(column) || column.Title.Key is "quantity" or "qty")
                && (IsExact(column) || !isPlain || !(column.Index > price) || sheet.Scope.Attributes is not null
                    || columns.Exists(other => other.Meaning == Meaning.UnitPrice)))
            .OrderByDescending(column => Pair(columns, row => sample.Number(row, column.Index)) is not null)
            .ThenByDescending(IsExact).ToList();
        found.FirstOrDefault()?.Role = SheetRoles.Quantity;
        if (found is [var first, var second, ..] && Pair(columns, row => sample.Number(row, first.Index)) is null)
        {
            sheet.Cautions.Add($"The quantities are taken from {Faults.Quote(first.Header)}. To take them from "
                + $"{Faults.Quote(second.Header)}, {sheet.Advice(second, SheetRoles.Quantity)}.");
        }
    }

    private void FindPrices(List<ColumnGuess> columns, string? owner)
    {
        var unit = columns.Find(column => column.Role == SheetRoles.UnitPrice);
        var total = columns.Find(column => column.Role == SheetRoles.Price);
        if (unit is null && total is null && ByArithmetic(columns, owner))
            return;

        var hasQuantity = sheet.First(SheetRoles.Quantity) is not null;
        var open = columns.FindAll(column => column.IsOpen && column.Meaning.IsPrice());
        var whole = open.Where(column => column.Meaning != Meaning.UnitPrice)
            .OrderByDescending(column => sample.Positive(column.Index).Any())
            .ThenBy(column => column.Title.Key == "price" && isPlain && !hasQuantity ? 0
                : column.Meaning == Meaning.Total ? 1
                : column.Meaning == Meaning.Price ? 2
                : 3)
            .ToList();
        var isGiven = total is not null;
        total ??= unit is null ? whole.FirstOrDefault() : whole.Find(column => column.Meaning == Meaning.Total);
        if (!isGiven && total?.Meaning == Meaning.Rate && open.Exists(column => column.Meaning == Meaning.UnitPrice))
            total = null;

        // Beside a price and with nothing to multiply by, "cost per km" is an attribute.
        unit ??= open.Find(column => column.Meaning == Meaning.UnitPrice
            && (total is null || hasQuantity || !isPlain || HeaderWords.UnitPriceKeys.Contains(column.Title.Key)));
        if (!isGiven && hasQuantity && total?.Meaning == Meaning.Total)
            unit ??= whole.Find(column => column.Meaning != Meaning.Total && column.Index < total.Index);
        if (unit is null && total is null)
            total = Untitled(columns, owner);
        unit?.Role = SheetRoles.UnitPrice;
        total?.Role = SheetRoles.Price;
    }

    private bool ByArithmetic(List<ColumnGuess> columns, string? owner)
    {
        var pair = Pair(columns, Quantities(sheet, owner));
        var factor = pair is not null ? null : sheet.Open
            .Where(column => (column.Owner is null || column.Owner == owner) && sheet.IsNumeric(column)
                && (column.Meaning is Meaning.None or Meaning.Detail or Meaning.Quantity
                    || column.Title.Key == "amount"))
            .Take(MostCandidates)
            .FirstOrDefault(column =>
                (pair = Pair(columns.FindAll(other => other != column), row => sample.Number(row, column.Index), 2))
                    is not null);
        if (pair is not var (unit, total))
            return false;

        // A rate per mile is not the price of one of the loads that the quantity counts.
        var countsOthers = factor is not null
            && (sheet.First(SheetRoles.Quantity) is not null || factor.Meaning == Meaning.Detail);
        factor?.Role = countsOthers ? factor.Role : SheetRoles.Quantity;
        (unit.Role, total.Role) = (countsOthers ? SheetRoles.Skip : SheetRoles.UnitPrice, SheetRoles.Price);
        total.Meaning = countsOthers ? Meaning.Price : Meaning.Total;
        return true;
    }

    private (ColumnGuess Unit, ColumnGuess Total)? Pair(
        List<ColumnGuess> columns, Func<int, double> factor, int least = 1)
    {
        var candidates = columns.Where(column => column.IsOpen && sheet.IsNumeric(column)
                && (column.Meaning.IsPrice() || column.Meaning is Meaning.None or Meaning.Bid
                    || column.Title.Key == "unit"))
            .OrderByDescending(column => column.Meaning.IsPrice()).Take(MostCandidates).ToList();
        foreach (var total in candidates.Where(column => column.Meaning != Meaning.UnitPrice))
        {
            foreach (var unit in candidates.Where(column => column != total && column.Meaning != Meaning.Total))
            {
                var rows = unit.Meaning.IsPrice() && total.Meaning.IsPrice() ? least : 2;
                if (sample.Multiplies(unit.Index, factor, total.Index, rows))
                    return (unit, total);
            }
        }
        return null;
    }

    // With no auction to say otherwise, the first column of numbers after the items is the price, whatever its header.
    private ColumnGuess? Untitled(List<ColumnGuess> columns, string? owner)
    {
        var items = sheet.First(SheetRoles.Items)?.Index;
        var numbers = columns.FindAll(column => column.IsOpen && column.Heading.Text != "" && !(column.Index < items)
            && (sheet.IsNumeric(column) || sample.IsEmpty(column.Index)));
        var unknown = numbers.FindAll(column => column.Meaning is Meaning.None or Meaning.Quality or Meaning.Charge);
        var bid = numbers.Find(column => column.Title.Key is "bid" or "offer" && sheet.IsNumeric(column));
        if (owner is not null && bid is not null)
            return bid;
        if (owner is not null && unknown.FindAll(column => column.Meaning == Meaning.Charge) is [var part, _, ..])
        {
            sheet.Doubt(part, "This is a part of the price, and no column has the whole. Add one with each total.");
            return null;
        }
        if (sheet.Scope.Attributes is null)
            return isPlain ? unknown.FirstOrDefault() ?? bid ?? numbers.Find(IsAnyAmount) : bid ?? Only(unknown);
        return bid ?? (sheet.Scope.OnlySeller is null && !sheet.Scope.IsOneFile ? Only(unknown) : null);
    }

    private static bool IsAnyAmount(ColumnGuess column) =>
        column.Meaning != Meaning.Baseline && !HeaderWords.IsOwn(column.Title)
            && !HeaderWords.IsIdentifier(column.Header);

    private ColumnGuess? Only(List<ColumnGuess> columns) =>
        columns.FindAll(column => column.Meaning != Meaning.Quality && sheet.IsNumeric(column)) is [var only]
            ? only
            : null;
}
