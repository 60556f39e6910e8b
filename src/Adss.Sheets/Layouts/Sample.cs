using System.Globalization;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// The first rows under a header, on which its layout is guessed: for all but the largest sheets, every row. Their
/// numbers are only evidence. Bids are read again, exactly.
/// </summary>
internal sealed class Sample
{
    public const int MostRows = 5_000;

    private readonly Dictionary<int, List<(int Row, Cell Cell)>> columns = [];
    private readonly Dictionary<int, (int Numbers, int Others)> counts = [];
    private readonly double?[]?[] numbers;
    private bool? hasDecimalComma;

    public Sample(IReadOnlyList<Row> rows, bool isWhole)
    {
        (Rows, IsWhole, numbers) = (rows, isWhole, new double?[]?[rows.Count]);
        foreach (var (index, row) in rows.Index())
        {
            foreach (var cell in row.Cells)
            {
                if (!columns.TryGetValue(cell.Column, out var cells))
                    columns[cell.Column] = cells = [];
                cells.Add((index, cell));
            }
        }
    }

    public IReadOnlyList<Row> Rows { get; }

    public bool IsWhole { get; }

    /// <summary>Those that have any cell.</summary>
    public IEnumerable<int> Columns => columns.Keys;

    public IReadOnlyList<(int Row, Cell Cell)> Cells(int column) => columns.GetValueOrDefault(column) ?? [];

    /// <summary>NaN where the cell is blank or is no number.</summary>
    /// <param name="row">A place in <see cref="Rows"/>.</param>
    public double Number(int row, int? column) => Rows[row].IndexOf(column) is >= 0 and var place
        ? (numbers[row] ??= new double?[Rows[row].Cells.Count])[place] ??= Parse(Rows[row].Cells[place])
        : double.NaN;

    /// <summary>The first few that are above zero, which are enough to judge a column by.</summary>
    public IEnumerable<(int Row, double Value)> Positive(int column, int most = 200) =>
        Cells(column).Select(entry => (entry.Row, Value: Number(entry.Row, column))).Where(entry => entry.Value > 0)
            .Take(most);

    /// <summary>At least this share of its cells are numbers. "No bid" counts on neither side.</summary>
    public bool IsNumeric(int column, double share = 0.5) =>
        Count(column) is ( > 0, _) and var (figures, others) && figures >= share * (figures + others);

    /// <summary>It has nothing, or nothing but "no bid".</summary>
    public bool IsEmpty(int column) => Count(column) is (0, 0);

    public static bool IsFigure(Cell cell) => FigureOf(cell) is not null;

    private (int Numbers, int Others) Count(int column)
    {
        const int Enough = 200;
        if (counts.TryGetValue(column, out var known))
            return known;
        var kinds = Cells(column).Where(entry => !PriceWords.IsNoBid(entry.Cell)).Take(Enough)
            .Select(entry => !double.IsNaN(Number(entry.Row, column))).ToList();
        return counts[column] = (kinds.Count(isNumber => isNumber), kinds.Count(isNumber => !isNumber));
    }

    private double Parse(Cell cell)
    {
        if (FigureOf(cell) is not { } figure)
            return double.NaN;
        var isThousands = figure.IsAmbiguous && (figure.Mark == ',') != (hasDecimalComma ??= HasDecimalComma());
        var value = double.Parse(isThousands ? figure.AsThousands : figure.Digits, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    private bool HasDecimalComma() => Rows.SelectMany(row => row.Cells)
        .Any(cell => cell.Kind == CellKind.Text && FigureOf(cell) is { IsAmbiguous: false, Mark: ',' });

    // "A1" and "Zone 3" are figures with a sign too, but not with one that money or a share has.
    private static Figure? FigureOf(Cell cell) => cell.Kind switch
    {
        CellKind.Number or CellKind.Percent => new(cell.Text, null, false, ""),
        CellKind.Text when cell.Text.AsSpan().ContainsAnyInRange('0', '9') || cell.Text[0] > 0x7F =>
            IsCode(cell.Text) || Figure.Parse(cell.Text.TrimEnd('*')) is not { } figure ? null
            : figure.Sign is "" or "%" || Currency.IsKnown(figure.Sign) ? figure
            : null,
        _ => null,
    };

    // The commonest ids, which spares them the parser. R1 is more often a route than a rand.
    private static bool IsCode(string text) =>
        text is [var first, var second, ..] && char.IsAsciiLetter(first) && char.IsAsciiDigit(second)
        && !text.AsSpan().ContainsAny('.', ',');
}
