using Spectre.Console;

namespace Adss.Cli.Commands.Awarding;

/// <summary>Prints columns that are never wrapped, so that a row stays one line in a pipe or a log.</summary>
internal static class TextTable
{
    /// <param name="isNumber">Whether a column, by its place from 0, is aligned right.</param>
    public static void Write(TextWriter to, Func<int, bool> isNumber, IEnumerable<IEnumerable<string>> rows)
    {
        const int Widest = 40;
        var cells = rows.Select(row => row.Select(Plain).ToList()).ToList();
        var widths = Enumerable.Range(0, cells.Max(row => row.Count))
            .Select(column => Math.Min(Widest, cells.Max(row => row.ElementAtOrDefault(column)?.GetCellWidth() ?? 0)))
            .ToList();
        foreach (var row in cells)
        {
            var padded = row.Select((cell, column) =>
            {
                var padding = new string(' ', Math.Max(0, widths[column] - cell.GetCellWidth()));
                return isNumber(column) ? padding + cell : cell + padding;
            });
            to.WriteLine($"  {string.Join("  ", padded)}".TrimEnd());
        }
    }

    /// <summary>A user's text on one line, with nothing that a terminal acts on.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : c));
}
