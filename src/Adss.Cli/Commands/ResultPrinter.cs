using System.Globalization;
using Adss.Simulation.Experiments;

namespace Adss.Cli.Commands;

/// <summary>Prints an experiment's table, with each published figure in brackets after ours.</summary>
internal static class ResultPrinter
{
    public static void Text(ResultTable table)
    {
        // A heading is broken at its commas and brackets, which keeps wide tables within a terminal.
        var headings = table.Columns.Select(column => column.Replace(" (", ", (", StringComparison.Ordinal).Split(", "))
            .ToList();
        var lines = Enumerable.Range(0, headings.Max(heading => heading.Length))
            .Select(line => headings.ConvertAll(heading => heading.ElementAtOrDefault(line) ?? ""))
            .Concat(table.Rows.Select(Cells)).ToList();
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToList();

        Console.WriteLine(table.Title);
        Console.WriteLine(new string('─', Math.Max(table.Title.Length, widths.Sum() + (2 * widths.Count) - 2)));
        foreach (var line in lines)
        {
            var padded = line.Select((cell, c) => c == 0 ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]));
            Console.WriteLine(string.Join("  ", padded).TrimEnd());
        }
        Console.WriteLine(table.Note is null ? "" : $"{table.Note}\n");
    }

    public static void Markdown(ResultTable table)
    {
        Console.WriteLine($"### {table.Title}\n");
        Console.WriteLine($"| {string.Join(" | ", table.Columns)} |");
        Console.WriteLine($"|---|{string.Concat(table.Columns.Skip(1).Select(_ => "--:|"))}");
        foreach (var row in table.Rows)
            Console.WriteLine($"| {string.Join(" | ", Cells(row))} |");
        Console.WriteLine(table.Note is null ? "" : $"\n{table.Note}\n");
    }

    private static List<string> Cells(ResultRow row) =>
    [
        string.Concat(row.Label.Select(letter => char.IsControl(letter) ? ' ' : letter)),
        .. row.Figures.Select(figure => figure.Published is null
            ? string.Create(CultureInfo.InvariantCulture, $"{figure.Ours}")
            : string.Create(CultureInfo.InvariantCulture, $"{figure.Ours} ({figure.Published})")),
    ];
}
