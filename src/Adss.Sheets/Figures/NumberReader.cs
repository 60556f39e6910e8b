using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Figures;

/// <summary>
/// Reads the numbers of a sheet, whatever the language of its writer or of this machine. A number such as 1.553 is
/// read by the decimal mark that the rest of its column proves, else the other number columns, else it is refused.
/// </summary>
/// <param name="columns">All that hold numbers.</param>
internal sealed class NumberReader(Sheet sheet, IReadOnlySet<int> columns, Currency currency)
{
    private readonly Dictionary<int, Percentages> percentages = [];
    private Dictionary<int, HashSet<char>>? marks;
    private HashSet<char> allMarks = [];

    /// <summary>Null where the cell is blank, or is no number, which is a fault.</summary>
    /// <param name="unit">May stand beside the number. If it is unknown, null, so may a percent sign.</param>
    /// <param name="check">Gives the cause of a refusal, or null.</param>
    public decimal? Read(
        Row row, int? column, string? unit = null, bool isPrice = false, Func<decimal, string?>? check = null)
    {
        if (sheet.Text(row, column) is null || row[column] is not { } cell)
            return null;

        decimal value = 0;
        var figure = cell.Kind == CellKind.Text
            ? Figure.Parse(cell.Text)
            : new(cell.Text, null, false, cell.Kind == CellKind.Percent ? "%" : (isPrice ? cell.Currency : null) ?? "");
        var digits = figure is { IsAmbiguous: true } doubtful ? Settle(doubtful, cell.Column) : figure?.Digits;
        var cause = figure is not { } read
            ? $"{Faults.Quote(cell.Text)} is not a number. Write one such as 1234.50."
            : CheckSign(read.Sign, cell, unit, isPrice)
                ?? (digits is null ? Doubt(cell, read) : Amounts.Parse(digits, out value) ?? check?.Invoke(value));
        sheet.Fault(row, column, cause);
        if (cause is not null)
            return null;
        if (!isPrice && !IsPercent(unit))
            NotePercentage(row, cell.Column, value, figure?.Sign == "%");
        return value;
    }

    /// <summary>Adds the faults that show only once every row has been read.</summary>
    public void Finish()
    {
        foreach (var (column, seen) in percentages)
        {
            if (seen.FirstBare is { } row && seen.LargestBare < 1 && seen.LargestBare * 10 < seen.LargestSigned)
            {
                sheet.Fault(row, column, $"{Faults.Quote(row[column]!.Text)} could be a percentage or a fraction, "
                    + "since other rows have a percent sign. Write the sign in every row, or in none.");
            }
        }
    }

    public static bool IsPercent(string? unit) =>
        unit is not null && (unit.Contains('%', StringComparison.Ordinal) || Names.Key(unit) is "percent" or "pct");

    private string? CheckSign(string sign, Cell cell, string? unit, bool isPrice)
    {
        if (sign == "" || (unit is not null && Names.Fold(sign) == Names.Fold(unit)))
            return null;
        if (isPrice && (cell.Currency is not null || currency.IsSign(sign)))
            return currency.Use(sign);
        if (!isPrice && (sign == "%" ? unit is null || IsPercent(unit) : currency.IsSign(sign)))
            return null;
        var expected = isPrice ? "a price" : unit is null or "" ? "a plain number" : $"in {Faults.Quote(unit)}";
        return $"This is marked {Faults.Quote(sign)}, but it must be {expected}. Write the full number alone.";
    }

    private string? Settle(Figure figure, int column)
    {
        if (marks is null)
        {
            marks = Survey();
            allMarks = [.. marks.Values.SelectMany(proven => proven)];
        }
        var proven = marks.GetValueOrDefault(column, allMarks);
        return proven.Count != 1 ? null : proven.Contains(figure.Mark!.Value) ? figure.Digits : figure.AsThousands;
    }

    private string Doubt(Cell cell, Figure figure) =>
        $"{Faults.Quote(cell.Text)} could mean {figure.Digits} or {figure.AsThousands}, and "
        + (allMarks.Count == 0 ? "no other row settles it" : "other rows use both decimal marks")
        + $". Write {figure.AsThousands} or {figure.Digits.Replace('.', figure.Mark!.Value)}0.";

    // A second pass, made only for a sheet that has a number in doubt, spares keeping every row until the end.
    private Dictionary<int, HashSet<char>> Survey()
    {
        var proven = new Dictionary<int, HashSet<char>>();
        foreach (var cell in sheet.Rows.SelectMany(row => row.Cells))
        {
            if (cell.Kind == CellKind.Text
                && columns.Contains(cell.Column)
                && Figure.Parse(cell.Text) is { IsAmbiguous: false, Mark: { } mark }
                && !proven.TryAdd(cell.Column, [mark]))
            {
                proven[cell.Column].Add(mark);
            }
        }
        return proven;
    }

    private void NotePercentage(Row row, int column, decimal value, bool signed)
    {
        var seen = percentages.GetValueOrDefault(column);
        if (signed)
            percentages[column] = seen with { LargestSigned = Math.Max(seen.LargestSigned, value) };
        else if (value != 0)
            percentages[column] = new(seen.FirstBare ?? row, Math.Max(seen.LargestBare, value), seen.LargestSigned);
    }

    private readonly record struct Percentages(Row? FirstBare, decimal LargestBare, decimal LargestSigned);
}
