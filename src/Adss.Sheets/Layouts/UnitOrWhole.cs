using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Settles whether a column such as "Price", "Acme" or "Estimate" is for one unit or the whole quantity.
/// </summary>
internal sealed class UnitOrWhole(SheetGuess sheet)
{
    private readonly Sample sample = sheet.Sample;
    private readonly Func<int, double> quantity = PriceColumns.Quantities(sheet);

    public void SettlePrices()
    {
        var quotes = sheet.Columns.Where(column => column.HoldsPrice).GroupBy(column => column.Owner).ToList();
        List<ColumnGuess> unsure =
        [
            .. quotes.Where(quote => quote.Count() == 1).Select(quote => quote.Single()).Where(column =>
                column is { Role: SheetRoles.Price, IsGiven: false, Meaning: not Meaning.Total }),
        ];
        var rows = unsure.SelectMany(column => sample.Positive(column.Index, 2_000 / unsure.Count + 10))
            .Select(entry => (Price: entry.Value, Quantity: quantity(entry.Row)))
            .Where(row => row.Quantity is > 0 and not 1)
            .ToList();
        if (unsure.Count > 0 && unsure[0].IsBare && SaidAbove() is { } said)
            Set(unsure, said);
        else if (rows.Count == 0)
            return;
        else if (
            sheet.Columns.Find(column => column.HoldsPrice && !unsure.Contains(column) && IsFilled(column)) is { } sure)
            unsure.ForEach(column => Set([column], IsNearerToUnits(column, sure)));
        else if (ByStatedTotal(unsure) is { } isPerUnit)
            Set(unsure, isPerUnit);
        else if (!Evidence.AreExtended(rows))
            Presume(unsure, rows);
    }

    /// <summary>Takes the first estimate, or today's price, as the baseline.</summary>
    public void SettleBaseline()
    {
        var all = sheet.Columns.FindAll(column => column.Role is SheetRoles.Baseline or SheetRoles.UnitBaseline
            || (column.IsOpen && (column.IsBaseline == true || column is { Meaning: Meaning.Baseline, Owner: null })
                && !IsAttribute(column)));
        var best = all.Where(column => !column.IsOpen || (IsFilled(column) && sheet.IsNumeric(column)
                && column.Meaning is not (Meaning.Quantity or Meaning.Derived or Meaning.Quality)))
            .OrderByDescending(column => !column.IsOpen).ThenByDescending(column => column.IsGiven)
            .GroupBy(column => column.Owner).FirstOrDefault()?
            .OrderByDescending(column => !column.IsOpen).ThenByDescending(column => Says(column) == false).First();
        foreach (var column in all)
            (column.Role, column.Owner) = (column == best ? column.Role : SheetRoles.Skip, null);
        if (best is not { IsOpen: true })
            return;
        var price = sheet.Columns.Find(column => column.HoldsPrice && IsFilled(column));
        var isPerUnit = Says(best) ?? (price is not null && IsNearerToUnits(best, price));
        best.Role = sheet.Scope.OnlySeller is not null ? SheetRoles.Skip
            : isPerUnit ? SheetRoles.UnitBaseline
            : SheetRoles.Baseline;
    }

    // In a sheet made for ADSS, a "budget" after the price that differs between an item's sellers is no baseline.
    private bool IsAttribute(ColumnGuess column) => sheet.Scope.Attributes is null && !column.IsGiven && sheet.IsPlain
        && sheet.First(SheetRoles.Seller) is not null && column.Index > sheet.First(SheetRoles.Price)?.Index
        && sheet.ValuesWithin(column, sheet.First(SheetRoles.Items)).Exists(item => item.Distinct().Count() > 1);

    // True for one unit, false for all, null where the words leave it open.
    private static bool? Says(ColumnGuess column) => HeaderWords.WordsOf(column.Title.Text) switch
    {
        var words when column.Meaning == Meaning.UnitPrice || words.Intersect(["unit", "each", "per"]).Any() => true,
        var words when column.Meaning == Meaning.Total
            || words.Intersect(["total", "extension", "extended", "spend"]).Any() => false,
        _ => null,
    };

    // "Unit prices" may stand once, over all the sellers' names.
    private bool? SaidAbove() => sheet.Header.Above.SelectMany(row => row.Cells)
        .Select(cell => HeaderWords.Of(Tables.Heading.Of(cell)))
        .Where(meaning => meaning == Meaning.UnitPrice).Select(_ => (bool?)true).FirstOrDefault();

    private bool IsNearerToUnits(ColumnGuess column, ColumnGuess sure)
    {
        var isUnit = sure.Role == SheetRoles.UnitPrice;
        double Away(Func<double, double> scale) => Math.Abs(Math.Log(sample.Ratio(column.Index, row =>
            quantity(row) is > 0 and not 1 and var count
                ? sample.Number(row, sure.Index) * scale(count)
                : double.NaN)));
        var (fromUnits, fromWholes) = (Away(count => isUnit ? 1 : 1 / count), Away(count => isUnit ? count : 1));
        return double.IsNaN(fromUnits) ? isUnit && sheet.First(SheetRoles.Price) is null : fromUnits < fromWholes;
    }

    // A total under unit prices is the sum of their products with the quantities.
    private bool? ByStatedTotal(List<ColumnGuess> columns)
    {
        foreach (var column in columns)
        {
            var (plain, extended, count) = (0.0, 0.0, 0);
            foreach (var (row, price) in sample.Positive(column.Index, Sample.MostRows))
            {
                var isTotal = !(quantity(row) > 0) || sample.Rows[row].Cells.Take(3).Any(c => RowWords.IsTotal(c.Text));
                if (!isTotal)
                    (plain, extended, count) = (plain + price, extended + (price * quantity(row)), count + 1);
                else if (Evidence.IsSum(price, plain, count) != Evidence.IsSum(price, extended, count))
                    return Evidence.IsSum(price, extended, count);
            }
        }
        return null;
    }

    private void Presume(List<ColumnGuess> columns, List<(double Price, double Quantity)> rows)
    {
        var first = columns[0];
        var counted = sheet.First(SheetRoles.Quantity);
        var isPerUnit = first.Meaning == Meaning.Rate && counted is not null;
        var isTiny = rows.Count(row => row.Price / row.Quantity < 0.01) * 4 >= rows.Count;
        if (counted is null && first.Meaning != Meaning.Rate && !(isTiny && first.IsBare))
            return;

        Set(columns, isPerUnit);
        var header = columns.Count == 1 ? first.Header : SheetChoices.AllPrices;
        var all = new ColumnGuess(first.Heading) { Header = header };
        var subject = columns.Count == 1 ? $"the prices under {Faults.Quote(first.Header)}" : "the sellers' prices";
        if (!isPerUnit && (isTiny || Evidence.IgnoreQuantities(rows))
            && (first.Owner is null ? !sheet.IsPlain : counted is not null))
        {
            sheet.Doubt(first, $"Nothing says whether {subject} are for one unit or the whole quantity. To say which, "
                + $"{sheet.Advice(all, SheetRoles.UnitPrice, SheetRoles.Price)}.");
            return;
        }
        sheet.Cautions.Add($"Nothing says whether {subject} are for one unit or the whole quantity, and they were "
            + $"taken for {(isPerUnit ? "one unit" : "the whole")}. If that is wrong, "
            + $"{sheet.Advice(all, isPerUnit ? SheetRoles.Price : SheetRoles.UnitPrice)}.");
    }

    private bool IsFilled(ColumnGuess column) => sample.Positive(column.Index).Any();

    private static void Set(List<ColumnGuess> columns, bool isPerUnit) =>
        columns.ForEach(column => column.Role = isPerUnit ? SheetRoles.UnitPrice : SheetRoles.Price);
}
