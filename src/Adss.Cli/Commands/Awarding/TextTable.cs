using Adss.Sheets.Writing;
using Spectre.Console;

namespace Adss.Cli.Commands.Awarding;

/// <summary>Prints columns that are never wrapped, so that a row stays one line in a pipe or a log.</summary>
internal static class TextTable
{
    private const int Widest = 40;

    /// <param name="alignsRight">Every column is aligned right, and not only those that have a number.</param>
    public static void Write(TextWriter to, IEnumerable<IReadOnlyList<Entry>> rows, bool alignsRight = false)
    {
        var all = rows.ToList();
        var columns = Enumerable.Range(0, all.Max(row => row.Count))
            .Select(column => Padded(all.ConvertAll(row => row.ElementAtOrDefault(column)), alignsRight)).ToList();
        for (var row = 0; row < all.Count; row++)
            to.WriteLine($"  {string.Join("  ", columns.Select(cells => cells[row]))}".TrimEnd());
    }

    /// <summary>A user's text on one line, with nothing that a terminal acts on.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : c));

    // A column's numbers get the same decimals. Thousands are mostly money, and get both cents.
    private static List<string> Padded(List<Entry> column, bool alignsRight)
    {
        var numbers = column.Select(cell => cell.Number).OfType<decimal>().Select(Wording.Shown).ToList();
        int decimals = numbers.Select(number => number.Scale).DefaultIfEmpty().Max();
        if (decimals == 1 && numbers.Exists(number => Math.Abs(number) >= 1_000))
            decimals = 2;
        var texts = column.ConvertAll(cell =>
            cell.Number is { } number ? Wording.Fixed(number, decimals) : Plain(cell.Text ?? ""));
        var width = Math.Min(Widest, texts.Max(text => text.GetCellWidth()));
        return texts.ConvertAll(text =>
        {
            var padding = new string(' ', Math.Max(0, width - text.GetCellWidth()));
            return alignsRight || numbers.Count > 0 ? padding + text : text + padding;
        });
    }
}
