using Adss.Core.Model;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Tables;

/// <summary>Opens CSV or XLSX, told apart by content, and finds the delimiter, the tab and the header.</summary>
internal static class SheetFile
{
    private const int TitleRows = 100;

    /// <summary>The sheet's rows can be read only within <paramref name="read"/>.</summary>
    /// <param name="faults">Shared, where several files make one input.</param>
    public static T Read<T>(
        ReadOnlyMemory<byte> content, string? file, HeaderSearch search, Func<Sheet, T> read, Faults? faults = null)
    {
        var place = file ?? "The sheet";
        TextFile.CheckSize(content.Length, place);
        using var workbook = XlsxFile.IsZip(content.Span) ? XlsxFile.Open(content, place) : null;
        var (table, header) = FindHeader(workbook?.Tables ?? CsvFile.Tables(content, place), search, place);
        return read(new(table, header, file, faults ?? new()));
    }

    /// <summary>Cells that were typed into a form, with a header first.</summary>
    public static T Read<T>(IEnumerable<IReadOnlyList<string>> cells, HeaderSearch search, Func<Sheet, T> read)
    {
        var rows = cells.Select((texts, index) => new Row(
            index + 1,
            [.. texts.Select((text, column) => new Cell(column, Names.Trim(text))).Where(c => c.Text != "")]));
        var (table, header) = FindHeader([new(null, [.. rows.Where(row => row.Cells.Count > 0)])], search, "The form");
        return read(new(table, header, null, new()));
    }

    private static (Table Table, Row Header) FindHeader(IReadOnlyList<Table> tables, HeaderSearch search, string place)
    {
        var named = tables.Where(table => search.Tab.Equals(table.Tab, StringComparison.OrdinalIgnoreCase)).ToList();
        var found = Headers(named, search) is [_, ..] preferred ? preferred : Headers(tables, search);
        if (found.Count == 0)
            throw new InputException(place, tables.Any(table => table.Rows.Any()) ? search.Missing : "It is empty.");
        if (found is [{ Table.Tab: not null }, _, ..])
        {
            throw new InputException(place, $"The tabs {Faults.List(found.Select(f => f.Table.Tab!))} could each be "
                + $"meant. Name the right one \"{search.Tab}\", or remove the others.");
        }
        var best = found.MaxBy(candidate => candidate.Score);
        return (best.Table, WithRowAbove(best.Table, best.Header));
    }

    // Where "price" repeats under a row of names, as in a header of two rows, each becomes "Acme price".
    private static Row WithRowAbove(Table table, Row header)
    {
        var byText = header.Cells.ToLookup(cell => Names.Fold(cell.Text));
        var titles = table.Rows.TakeWhile(row => row.Number < header.Number);
        if (byText.Count == header.Cells.Count || titles.LastOrDefault() is not { Cells.Count: > 1 } above)
            return header;
        var cells = new List<Cell>();
        string? name = null;
        foreach (var cell in header.Cells)
        {
            var repeats = byText[Names.Fold(cell.Text)].Count() > 1;
            name = repeats ? above[cell.Column]?.Text ?? name : null;
            name = name?[..Math.Min(name.Length, Names.TextLength)];
            cells.Add(name is null ? cell : cell with { Text = $"{name} {cell.Text}" });
        }
        return header with { Cells = cells };
    }

    private static List<(Table Table, Row Header, int Score)> Headers(IEnumerable<Table> tables, HeaderSearch search) =>
    [
        .. tables.SelectMany(table => table.Rows.Take(TitleRows)
            .Select(row => (Table: table, Header: row, Score: search.Score(row)))
            .Where(candidate => candidate.Score > 0)
            .OrderByDescending(candidate => candidate.Score)
            .Take(1)),
    ];
}
