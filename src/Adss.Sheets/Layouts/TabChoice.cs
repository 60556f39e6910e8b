using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Finds the delimiter of a text file, or the tabs of a workbook that hold the bids, and their layouts.
/// </summary>
internal sealed class TabChoice(BidScope scope, SheetChoices choices)
{
    private const string OwnTab = "Bids";

    // How many cells the guesses may hold in memory, for one table and for all of a workbook's.
    private const int MostCells = 60_000;
    private const int MostCellsInAll = 300_000;

    public Overrides Overrides { get; } = new(choices, scope.Attributes);

    /// <summary>Where the tabs leave a doubt, the first of them, with the doubt.</summary>
    /// <param name="owner">Whose bids they are, where the sheet does not say.</param>
    public (IReadOnlyList<GuessedSheet> Sheets, string? Doubt) Choose(
        IReadOnlyList<Table> tables, string? file, string owner)
    {
        var place = file ?? "The sheet";
        var guess = new LayoutGuess(scope, Overrides, choices);
        if (tables is [{ Tab: null }, ..])
            return ([guess.Of(Headers(tables, place).MaxBy(Rank)!, file, owner, MostCells)], null);

        var named = Named(tables, file, place);
        var own = tables.Where(table => OwnTab.Equals(table.Tab, StringComparison.OrdinalIgnoreCase)).ToList();
        var headers = named.Count > 0
            ? [.. named.SelectMany(table => Headers([table], $"{place}: tab {Faults.Quote(table.Tab!)}"))]
            : own.Select(Header).FirstOrDefault() is { NamesItems: true } preferred
                ? [preferred]
                : Headers(tables, place);
        var mostCells = Math.Min(MostCells, MostCellsInAll / headers.Count);
        var sheets = headers.ConvertAll(header => guess.Of(header, file, owner, mostCells));

        string? doubt = null;
        if (named.Count == 0)
            (sheets, doubt) = Likely(sheets);
        if (sheets.Count > 1)
            sheets = sheets.ConvertAll(sheet => sheet with { Owner = Names.Trim(sheet.Layout.Tab!) });
        List<string> others = [.. tables.Select(table => table.Tab!).Except(sheets.Select(sheet => sheet.Layout.Tab!))];
        return (sheets.ConvertAll(sheet => sheet with { Layout = sheet.Layout with { OtherTabs = others } }), doubt);
    }

    private List<Table> Named(IReadOnlyList<Table> tables, string? file, string place)
    {
        Table? Find(string? name) => tables.FirstOrDefault(table => table.Tab == name)
            ?? tables.FirstOrDefault(table => name is not null && Names.Fold(table.Tab!) == Names.Fold(name));
        if (choices.Tabs.Count == 0)
        {
            var saved = choices.Layouts.Where(layout => layout.File == file).ToList() is [_, ..] same
                ? same
                : choices.Layouts;
            return [.. saved.Select(layout => Find(layout.Tab)).OfType<Table>().Distinct()];
        }
        return
        [
            .. choices.Tabs.Select(name => Find(name) ?? throw new InputException(
                place,
                $"There is no tab {Faults.Quote(name)}. There are {Faults.List(tables.Select(table => table.Tab!))}."))
                .Distinct(),
        ];
    }

    // A tabulation too wide for a page goes on in other tabs, with other sellers. Tabs that share a seller are rivals.
    private (List<GuessedSheet> Sheets, string? Doubt) Likely(List<GuessedSheet> sheets)
    {
        var priced = sheets.FindAll(sheet => sheet.HasPrices);
        var likely = priced.FindAll(sheet => sheet.Header.NamesItems) is [_, ..] titled ? titled : priced;
        if (likely.Count <= 1)
            return ([likely.FirstOrDefault() ?? sheets.MaxBy(sheet => Rank(sheet.Header))!], null);

        var sellers = likely.ConvertAll(SellersOf);
        if (sellers.OfType<List<string>>().ToList() is [{ Count: > 1 } several])
        {
            // Beside a tabulation, a form that names no seller is the estimate, or a copy of one bid.
            var tabulation = likely[sellers.IndexOf(several)];
            var others = Faults.List(likely.Where(sheet => sheet != tabulation).Select(sheet => sheet.Layout.Tab!));
            var caution = $"The prices in {others} are under no seller's name, and were not read. To read them as the "
                + $"bids of a seller of that name, choose all the tabs: {scope.Advice.Tabs()}.";
            return ([tabulation with { Cautions = [.. tabulation.Cautions, caution] }], null);
        }
        var all = sellers.SelectMany(names => names ?? []).Select(Names.Fold).ToList();
        if (scope.OnlySeller is null && !sellers.Contains(null) && all.Distinct().Count() == all.Count)
            return (likely, null);
        var advice = scope.OnlySeller is null
            ? $"Choose one or more: {scope.Advice.Tabs()}. Several are read together, and one that names no seller "
                + "is the bid of the seller that it is named after."
            : $"Name the right one \"{OwnTab}\", or remove the others.";
        return ([likely[0]],
            $"The tabs {Faults.List(likely.Select(sheet => sheet.Layout.Tab!))} could each be meant. {advice}");
    }

    // Null where nothing says who they are.
    private List<string>? SellersOf(GuessedSheet sheet)
    {
        var (columns, tab) = (sheet.Layout.Columns, sheet.Layout.Tab!);
        var across = columns.Select(column => column.Seller).OfType<string>().Distinct().ToList();
        if (across.Count > 0 || !columns.Any(column => column.Role is SheetRoles.Price or SheetRoles.UnitPrice))
            return across;
        if (columns.FirstOrDefault(column => column.Role == SheetRoles.Seller) is not { } down)
            return NameWords.IsEstimate(tab) ? [] : !scope.Sellers.IsOpen && scope.Sellers.Find(tab) is { } id ? [id]
                : null;
        var index = Sheet.IndexOf(down.Letter);
        return
        [
            .. sheet.Header.Table.Rows.Where(row => row.Number > sheet.Layout.Header).Select(row => row[index]?.Text)
                .OfType<string>().Where(name => !RowWords.MentionsTotal(name)).Distinct().Take(Limits.Sellers + 1),
        ];
    }

    private List<HeaderBlock> Headers(IReadOnlyList<Table> tables, string place) =>
        tables.Select(Header).OfType<HeaderBlock>().ToList() is [_, ..] found ? found : throw new InputException(
            place,
            !tables.Any(table => table.Rows.Any()) ? "It is empty."
            : Overrides.HeaderRow is { } number ? $"Row {number} is blank, so it cannot be the header."
            : "No row is a header with the column \"items\". Start with one such as seller,bid,items,price, divided by "
                + "commas, semicolons or tabs.");

    private HeaderBlock? Header(Table table)
    {
        bool IsAttribute(Heading heading) => scope.AttributeOf(heading) is not null;
        bool Fits(SheetLayout saved, HeaderBlock header) =>
            header.Titles.Cells.Count(title => saved.Columns.Any(column =>
            column.Letter == Sheet.Letters(title.Column)
                && column.Header.EndsWith(title.Text, StringComparison.Ordinal))) > 1;
        var found = HeaderBlock.Find(table, IsAttribute, Overrides.HeaderRow);
        if (Overrides.HeaderRow is not null || choices.Layouts.Any(saved => saved.Header == found?.Last.Number))
            return found;
        return choices.Layouts.DistinctBy(saved => saved.Header)
            .Select(saved => HeaderBlock.Find(table, IsAttribute, saved.Header) is { } header && Fits(saved, header)
                ? header
                : null)
            .FirstOrDefault(header => header is not null) ?? found;
    }

    private static (int, int) Rank(HeaderBlock header) => (header.Score, header.Titles.Cells.Count);
}
