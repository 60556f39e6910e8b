using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>Finds the columns that say whose bid a row is, and for what.</summary>
internal sealed class KeyColumns(SheetGuess sheet)
{
    private readonly Sample sample = sheet.Sample;

    public void FindSeller()
    {
        if (sheet.First(SheetRoles.Seller) is not null)
            return;
        var seller = sheet.Open.Where(column => column.Owner is null)
            .Select(column => (Column: column, Invited: Share(column, sheet.IsInvited)))
            .Where(entry => entry.Column.Meaning == Meaning.Seller
                || (entry is { Invited: > 0.5, Column.Meaning: Meaning.None or Meaning.Name }
                    && !sheet.IsNumeric(entry.Column)))
            .OrderByDescending(entry => entry.Column.Meaning == Meaning.Seller)
            .ThenByDescending(entry => entry.Invited)
            .ThenBy(entry => Rank(HeaderWords.SellerKeys, entry.Column))
            .ThenBy(entry => sheet.IsNumeric(entry.Column))
            .Select(entry => entry.Column).FirstOrDefault();
        seller?.Role = SheetRoles.Seller;
    }

    /// <summary>Where the headers are the auction's items, the first column of text holds the sellers.</summary>
    public bool FindItemsAcross()
    {
        var seller = sheet.First(SheetRoles.Seller);
        var items = sheet.Scope.Items;
        var listed = !items.IsOpen && sheet.Columns.Exists(column => column.Role is null or SheetRoles.Price
            && !column.Meaning.IsPrice() && sheet.IsNumeric(column)
            && items.Find(column.Owner ?? column.Split?.Owner ?? column.Heading.Text) is not null);
        if (sheet.First(SheetRoles.Items) is not null || sheet.Columns.Exists(column => Share(column, IsListed) > 0.5))
            return false;
        listed |= items.IsOpen && seller is null && LooksTransposed();
        if (listed)
            (seller ?? sheet.Open.FirstOrDefault(column => !sheet.IsNumeric(column)))?.Role = SheetRoles.Seller;
        return sheet.ItemsGoAcross = listed || (seller is not null && items.IsOpen
            && !sheet.Open.Any(column => column.Owner is null && column.Meaning is Meaning.Items or Meaning.Name)
            && sample.Cells(seller.Index).DistinctBy(entry => entry.Cell.Text).Count() == sample.Cells(seller.Index)
                .Count
            && sheet.Open.Count(column => sheet.IsNumeric(column)
                && (column.Meaning == Meaning.None || column.Owner is not null)) > 1);
    }

    public void FindItems()
    {
        if (sheet.First(SheetRoles.Items) is not null)
            return;
        var open = sheet.Open.Where(column => column.Owner is null).ToList();
        var byList = open.Where(column => !column.Meaning.IsPrice() && column.Meaning != Meaning.Quantity)
            .Select(column => (Column: column, Listed: Share(column, IsListed)))
            .Where(entry =>
                entry.Listed > 0.5 && (entry.Column.Meaning != Meaning.Bid || entry.Column.Title.Key == "id"))
            .OrderBy(entry => Rank(HeaderWords.ItemKeys, entry.Column))
            .ThenByDescending(entry => entry.Listed).Select(entry => entry.Column);
        var items = byList.FirstOrDefault()
            ?? Best(open.Where(column => column.Meaning == Meaning.Items))
            ?? sheet.Columns.Find(column => column.Heading.Key is "items" or "item" && !column.IsGiven)
            ?? Best(open.Where(column => column.Title.Key == "id" || column.Meaning is Meaning.Number or Meaning.Name));
        if (items is not null)
            items.Role = SheetRoles.Items;
    }

    /// <summary>
    /// With no word to go by, the first columns of text name the items, as an origin and a destination do.
    /// </summary>
    /// <param name="knowsSellers">If not, one of those columns may be the seller, so only one is taken.</param>
    public void FindUntitledItems(bool knowsSellers)
    {
        const int MostParts = 4;
        if (sheet.First(SheetRoles.Items) is not null)
            return;
        var texts = sheet.Open.Where(column => column.Owner is null && !sheet.IsNumeric(column)
            && column.Meaning is Meaning.None or Meaning.Detail or Meaning.Charge && Filled(column) > 0.5
            && !NumbersBids(column)).ToList();
        for (var parts = 1; parts <= Math.Min(texts.Count, knowsSellers ? MostParts : 1); parts++)
        {
            if (!IsUnique(texts[..parts]))
                continue;
            texts[..parts].ForEach(column => column.Role = SheetRoles.Items);
            return;
        }
        sheet.Doubts.Add((null, "There is no column \"items\". Add it"
            + (sheet.Scope.OnlySeller is null ? $", or {sheet.Scope.Advice.AnyColumn(SheetRoles.Items)}." : ".")));
    }

    /// <summary>Several sellers' rows under a header that ADSS does not know must not pass for one seller's.</summary>
    public void FindUntitledSeller()
    {
        var items = sheet.WithRole(SheetRoles.Items).ToList();
        if (sheet.Scope.OnlySeller is not null || items.Count == 0 || IsUnique(items))
            return;
        var found = sheet.Open.Where(column => !sheet.IsNumeric(column) && !Verdicts.IsLabel(column.Header)
            && (column.Meaning == Meaning.None || column.Title.Key == "name") && Filled(column) > 0.5
            && sample.Cells(column.Index).DistinctBy(entry => entry.Cell.Text).Count() is var kinds
            && (column.Meaning == Meaning.None || kinds * 2 <= sample.Rows.Count) && IsUnique([column, .. items]))
            .ToList();
        if (found is [{ Meaning: Meaning.None } only] && sheet.Scope.IsOneFile)
        {
            only.Role = SheetRoles.Seller;
            sheet.Cautions.Add($"Only {Faults.Quote(only.Header)} tells an item's rows apart, so it was taken to name "
                + $"the sellers. If it does not, {sheet.Advice(only, SheetRoles.Skip)}.");
        }
        else if (found is [var seller, ..])
        {
            sheet.Doubt(seller, "Items repeat, and this column tells their rows apart. To say whether it names the "
                + $"sellers, {sheet.Advice(seller, SheetRoles.Seller, SheetRoles.Skip)}.");
        }
    }

    // The headers are such as "Lot 2", or the rows start with such as "Acme Ltd".
    private bool LooksTransposed()
    {
        var across = sheet.Open.Where(column => column.Meaning == Meaning.None && sheet.IsNumeric(column)).ToList();
        return across.Count > 1 && sheet.Open.FirstOrDefault(column => !sheet.IsNumeric(column)) is { } first
            && !sheet.Open.Any(column => column.Meaning == Meaning.Items)
            && (across.TrueForAll(column => NameWords.IsItem(column.Heading.Text))
                || (Share(first, NameWords.HasLegalForm) > 0.5
                    && !across.Exists(c => NameWords.HasLegalForm(c.Header))));
    }

    // A running number is different in every row, but no two sellers share one. A catalogue code is shared, but
    // repeats.
    private ColumnGuess? Best(IEnumerable<ColumnGuess> columns) => columns
        .Where(column => Filled(column) > 0 || sample.Rows.Count == 0 || Rank(HeaderWords.ItemKeys, column) < 2)
        .ToList() is { Count: > 0 } candidates
            ? candidates.Count == 1 ? candidates[0] : candidates
                .OrderByDescending(column => Filled(column) > 0.5)
                .ThenByDescending(IsShared)
                .ThenByDescending(column => IsUnique([column]))
                .ThenBy(column => Rank(HeaderWords.ItemKeys, column))
                .ThenBy(column => column.Meaning == Meaning.Name == sheet.Scope.IsOneFile).First()
            : null;

    private bool IsShared(ColumnGuess items) => sheet.First(SheetRoles.Seller) is { } seller
        && Priced().GroupBy(row => sheet.TextAt(row, items), row => sheet.TextAt(row, seller))
            .Where(item => item.Key is not null).Select(item => item.Distinct().Count() > 1).ToList() is var shared
        && shared.Count(isShared => isShared) * 4 > shared.Count;

    // Such as "Quote no.": taken for the items, it would let every bid win.
    private bool NumbersBids(ColumnGuess column) => sheet.First(SheetRoles.Seller) is { } seller
        && sample.Cells(seller.Index).DistinctBy(entry => entry.Cell.Text).Skip(1).Any()
        && sample.Cells(column.Index).CountBy(entry => entry.Cell.Text).All(text => text.Value == 1);

    /// <summary>No seller has two rows with the same text in these columns.</summary>
    private bool IsUnique(List<ColumnGuess> columns)
    {
        var seller = sheet.First(SheetRoles.Seller);
        var seen = new HashSet<string>();
        return Priced().Where(row => sheet.TextAt(row, columns[0]) is { } text && !RowWords.MentionsTotal(text))
            .All(row =>
                seen.Add(string.Join('\n', columns.Append(seller).Select(column => sheet.TextAt(row, column)))));
    }

    private double Filled(ColumnGuess column)
    {
        var rows = Priced().DefaultIfEmpty(-1).ToList() is [>= 0, ..] priced
            ? priced
            : [.. Enumerable.Range(0, sample.Rows.Count)];
        return rows.Count(row => sample.Rows[row][column.Index] is not null) / Math.Max(1.0, rows.Count);
    }

    // Headings have a cell or two, and no number after the first.
    private IEnumerable<int> Priced() => Enumerable.Range(0, sample.Rows.Count)
        .Where(row => sample.Rows[row].Cells.Skip(1).Any(cell => !double.IsNaN(sample.Number(row, cell.Column))));

    private bool IsListed(string text) =>
        !sheet.Scope.Items.IsOpen && sheet.Scope.Items.Find(Names.Trim(text.Split(Names.Separator, 2)[0])) is not null;

    private double Share(ColumnGuess column, Func<string, bool> has) => sample.Cells(column.Index).Take(50)
        .Select(entry => entry.Cell.Text.Length <= Names.TextLength && has(entry.Cell.Text) ? 1.0 : 0)
        .DefaultIfEmpty().Average();

    private static int Rank(string[] keys, ColumnGuess column) =>
        Array.IndexOf(keys, column.Title.Key) is >= 0 and var place ? place : keys.Length;
}
