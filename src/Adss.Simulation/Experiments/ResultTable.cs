namespace Adss.Simulation.Experiments;

/// <summary>The results of one experiment, with the thesis's beside ours where it prints them.</summary>
internal sealed record ResultTable(
    string Title, IReadOnlyList<string> Columns, IReadOnlyList<ResultRow> Rows, string? Note = null);

/// <param name="Figures">One for each column after the first, which is the label's.</param>
internal sealed record ResultRow(string Label, IReadOnlyList<Figure> Figures);

/// <param name="Ours">Rounded to the decimals worth showing; null where there is nothing to measure.</param>
internal sealed record Figure(decimal? Ours, decimal? Published)
{
    public static Figure Of(double? ours, int decimals, double? published = null)
    {
        // Adding a zero with that many decimals keeps the trailing ones.
        decimal? Fixed(double? value) =>
            value is { } number
                ? Math.Round((decimal)number, decimals) + new decimal(0, 0, 0, false, (byte)decimals)
                : null;
        return new(Fixed(ours), Fixed(published));
    }
}
