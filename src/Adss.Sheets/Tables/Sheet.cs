using Adss.Sheets.Checks;

namespace Adss.Sheets.Tables;

/// <summary>The rows under a header, and the faults found in them, each named by row and column.</summary>
/// <param name="file">Named in faults, where the reader may have been given several.</param>
internal sealed class Sheet(Table table, Row header, string? file, Faults faults)
{
    private CellFaults? cellFaults;

    public Row Header { get; } = header;

    /// <summary>What each column is called. A cell in any other column is under no header.</summary>
    public Row Titles { get; init; } = header;

    public Faults Faults => faults;

    public string Place => file ?? "The sheet";

    public char? Delimiter => table.Delimiter;

    public bool IsForm => table.IsForm;

    public int FaultCount => cellFaults?.Count ?? 0;

    /// <summary>Without the header, which a printed report repeats on each page.</summary>
    public IEnumerable<Row> Rows => table.Rows.Where(row => row.Number > Header.Number
        && !(row.Cells[0] == Header.Cells[0] && row.Cells.SequenceEqual(Header.Cells)));

    public static string Letters(int column) =>
        $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('A' + (column % 26))}";

    public static int IndexOf(string letters) => letters.Aggregate(0, (sum, c) => (sum * 26) + (c - 'A' + 1)) - 1;

    /// <summary>Its title, or its letters where it has none.</summary>
    public string HeaderOf(int? column) => TitleOf(column) ?? Letters(column ?? 0);

    public string PlaceOf(Row row, int? column) => PlaceOf(row.Number, column);

    public string PlaceOf(int row, int? column) =>
        $"{(file is null ? "" : $"{file}: ")}Row {row}" + (column is not { } known ? ""
            : $", column {(TitleOf(known) is { } title ? Faults.Quote(title) : Letters(known))}");

    /// <summary>It is among the <see cref="Faults"/> after <see cref="Report"/>.</summary>
    public void Fault(Row row, int? column, string? cause)
    {
        if (cause is not null)
            (cellFaults ??= new(this)).Add(row, column, cause);
    }

    public void Report() => cellFaults?.Report();

    /// <summary>Null where the cell is blank, or unusable, which is a fault.</summary>
    public string? Text(Row row, int? column)
    {
        if (row[column] is not { } cell)
            return null;
        Fault(row, column, cell.Kind == CellKind.Fault ? cell.Text : null);
        return cell.Kind == CellKind.Fault ? null : cell.Kind == CellKind.Percent ? $"{cell.Text}%" : cell.Text;
    }

    /// <summary>Null where the cell is blank, or says neither yes nor no, which is a fault.</summary>
    public bool? Flag(Row row, int? column)
    {
        if (Text(row, column) is not { } text)
            return null;
        var answer = Names.YesOrNo(text);
        Fault(row, column, answer is null ? $"{Faults.Quote(text)} is neither yes nor no." : null);
        return answer;
    }

    /// <summary>
    /// Whether every cell is under a header. One that is not means that the row has slipped, so none of it can be
    /// trusted; nor can a row whose open quote swallowed those below. A workbook's cells cannot slip.
    /// </summary>
    public bool IsAligned(Row row)
    {
        for (var i = 0; i < row.Cells.Count; i++)
        {
            var cell = row.Cells[i];
            if ((Titles[cell.Column] is null && cell.Column > Titles.Cells[0].Column && table.Tab is null)
                || cell is { Kind: CellKind.Fault, Text: CsvFile.OpenQuote })
            {
                Fault(row, cell.Column, cell.Kind == CellKind.Fault
                    ? cell.Text
                    : $"{Faults.Quote(cell.Text)} is under no header. Give the column one, or, where a value holds "
                        + "the file's delimiter as 4,20 may, put that value in quotes.");
                return false;
            }
        }
        return true;
    }

    private string? TitleOf(int? column) =>
        Titles[column] is { Kind: not CellKind.Fault, Text: not "" } title ? title.Text : null;
}
