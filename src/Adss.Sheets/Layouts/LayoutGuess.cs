using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>Works out the layout of a table from its cells, one question after another.</summary>
internal sealed class LayoutGuess(BidScope scope, Overrides overrides, SheetChoices choices)
{
    /// <param name="owner">Whose bids they are, where the sheet does not say.</param>
    /// <param name="mostCells">How many cells the guess may hold in memory.</param>
    public GuessedSheet Of(HeaderBlock header, string? file, string owner, int mostCells) =>
        Of(RowFilter.Apply(header, choices.Only), file, owner, mostCells, isFilled: false);

    private GuessedSheet Of(HeaderBlock header, string? file, string owner, int mostCells, bool isFilled)
    {
        var (table, sample) = Sampled(header, mostCells);
        var sheet = new SheetGuess(header with { Table = table }, sample, scope);
        AddColumns(sheet);
        new NamesAbove(sheet).Assign(trustsLoneName: scope.IsOneFile);
        new NamesWithin(sheet).Propose();
        var kept = SavedLayouts.Apply(sheet, choices.Layouts, file);
        if (kept is null && choices.Layouts.Count > 0)
            sheet.Doubts.Add(
                (null, "The saved layout has columns that this sheet lacks. Read it without, and save anew."));
        overrides.Apply(sheet);

        var keys = new KeyColumns(sheet);
        keys.FindSeller();
        if (!sheet.ItemsGoAcross && !keys.FindItemsAcross())
            keys.FindItems();
        if (!isFilled && FillDown.Of(sheet) is { } fill)
        {
            var filled = table with { Rows = fill.Apply(table.Rows, header.Last.Number) };
            var guessed = Of(header with { Table = filled }, file, owner, mostCells, isFilled: true);
            var caution = $"Blank cells in column {Sheet.Letters(fill.Lead)} were taken to repeat the one above.";
            return guessed with { Cautions = [caution, .. guessed.Cautions] };
        }
        var isSideBySide = new SideBySide(sheet, owner).Assign();
        var namesSellers = isSideBySide || sheet.First(SheetRoles.Seller) is not null;
        if (!sheet.ItemsGoAcross)
            keys.FindUntitledItems(namesSellers || !scope.IsOneFile || scope.OnlySeller is not null);
        if (!namesSellers)
            keys.FindUntitledSeller();

        new PriceColumns(sheet).Assign();
        overrides.ApplyToAllPrices(sheet);
        var amounts = new UnitOrWhole(sheet);
        amounts.SettlePrices();
        amounts.SettleBaseline();
        new OtherColumns(sheet).Assign();
        if (sheet.Doubts.Count == 0 && !table.IsForm)
            new RowRoles(sheet).Assign(overrides, kept);
        if (sheet.Doubts.Count == 0 && !table.IsForm)
            new Pitfalls(sheet).Check();
        if (sheet.Doubts.Count == 0 && scope.OnlySeller is null)
            new Rejections(sheet, row => kept is not null || overrides.RoleOf(row) is not null).Check();

        var layout = new SheetLayout(file, table.Tab, header.Last.Number, [.. Columns(sheet)])
        {
            Rows = sheet.Rows,
            RepeatedCodes = RepeatedCodes.Of(sheet),
            PriceId = kept is null ? sheet.PriceId : kept.PriceId,
        };
        return new(layout, sheet.Header, owner, sheet.Doubts, sheet.Cautions)
        {
            HasPrices = HasPrices(sheet),
            RuledOut = sheet.RuledOut,
            GuessedThrough = sample.Rows.Count > 0 ? sample.Rows[^1].Number : 0,
        };
    }

    // A sheet that fits in the sample is not parsed again.
    private static (Table Table, Sample Sample) Sampled(HeaderBlock header, int mostCells)
    {
        var (rows, cells, isWhole) = (new List<Row>(), 0, true);
        foreach (var row in header.Table.Rows)
        {
            if (row.Number > header.Last.Number && (rows.Count >= Sample.MostRows || cells >= mostCells))
            {
                isWhole = false;
                break;
            }
            rows.Add(row);
            cells += row.Cells.Count;
        }
        var under = rows.FindAll(row => row.Number > header.Last.Number && !row.Cells.SequenceEqual(header.Last.Cells));
        return (isWhole ? header.Table with { Rows = rows } : header.Table, new(under, isWhole));
    }

    private static void AddColumns(SheetGuess sheet)
    {
        const int MostColumns = 6_000;
        var (titles, sample) = (sheet.Header.Titles, sheet.Sample);
        if (titles.Cells.Count > MostColumns)
            throw Faults.PastLimit($"Row {titles.Number}", MostColumns, "columns in a header");
        var untitled = sample.Columns.Where(index => titles[index] is null).Order().Take(MostColumns);
        foreach (var index in titles.Cells.Select(cell => cell.Column).Concat(untitled).Order())
        {
            // A title that is merged down over several rows has its text in the first.
            var isFilled = sample.Cells(index).Count * 2 >= sample.Rows.Count;
            var title = titles[index]
                ?? (isFilled ? sheet.Header.Above.TakeLast(4).Select(row => row[index]).LastOrDefault(IsText) : null);
            var column = new ColumnGuess(Heading.Of(IsText(title) ? title! : new(index, "")));
            sheet.Columns.Add(column);
            sheet.Entitle(column, column.Heading);
            if (title?.Kind == CellKind.Fault && (title.Text == CsvFile.OpenQuote || sample.IsNumeric(index)))
                sheet.Doubt(column, title.Text);
        }
    }

    private static bool IsText(Cell? cell) => cell is { Kind: not CellKind.Fault };

    private static IEnumerable<SheetColumn> Columns(SheetGuess sheet) => sheet.Columns
        .Where(column => column.Role != SheetGuess.Stray)
        .Select(column => (Column: column, Owner: column.Role == SheetRoles.Skip ? null : column.Owner))
        .Select(entry => new SheetColumn(
            Sheet.Letters(entry.Column.Index), entry.Column.Header, entry.Column.Role!, sheet.ItemsGoAcross
                ? null
                : entry.Owner)
        {
            Item = sheet.ItemsGoAcross ? entry.Owner : null,
            Unit = entry.Column.Role == SheetRoles.Skip ? null : entry.Column.Unit,
        });

    // A blank form has none, though its formulas may show zeros. Nor has a tab about other items than the auction's.
    private bool HasPrices(SheetGuess sheet)
    {
        var items = sheet.First(SheetRoles.Items);
        return sheet.Columns
            .Where(column => column.HoldsPrice || column.Role is SheetRoles.Baseline or SheetRoles.UnitBaseline)
            .SelectMany(column => sheet.Sample.Positive(column.Index))
            .Any(entry => sheet.ItemsGoAcross || (sheet.TextAt(entry.Row, items) is { } id
                && (scope.Items.IsOpen || scope.Items.Find(id.Split(Names.Separator)[0]) is not null)));
    }
}

/// <summary>A layout with its cells, and with what is in doubt about it.</summary>
/// <param name="Owner">Whose bids they are, where the sheet does not say.</param>
/// <param name="Doubts">By column. Any of them refuses the sheet.</param>
/// <param name="Cautions">Guesses that a person should check.</param>
internal sealed record GuessedSheet(
    SheetLayout Layout,
    HeaderBlock Header,
    string Owner,
    IReadOnlyList<(int? Column, string Cause)> Doubts,
    IReadOnlyList<string> Cautions)
{
    public bool HasPrices { get; init; }

    public IReadOnlyList<string> RuledOut { get; init; } = [];

    /// <summary>The last row that the guess saw. Below it, only a label tells a total.</summary>
    public int GuessedThrough { get; init; }
}
