namespace Adss.Core.Solving.Tenders;

/// <summary>Sums all rows for one award, looking only at the terms of the offers that it holds.</summary>
internal sealed class RowSums(int offerCount, IReadOnlyList<LinearRow> rows, IReadOnlyList<Tally> tallies)
{
    private readonly (int Place, long Amount)[][] rowsOf =
        Invert(offerCount + tallies.Count, rows.Select(row => (row.Variables, (long[]?)row.Coefficients)));

    private readonly (int Place, long Amount)[][] talliesOf =
        Invert(offerCount + tallies.Count, tallies.Select(tally => (tally.Variables, tally.Amounts)));

    /// <summary>The rows that hold the variable, each with its coefficient.</summary>
    public (int Place, long Amount)[] RowsOf(int variable) => rowsOf[variable];

    /// <summary>Each row's sum less its limit.</summary>
    /// <param name="units">Of each offer; null for one of each.</param>
    public long[] Excess(int[] offers, long[]? units)
    {
        long[] excess = new long[rows.Count], counted = new long[tallies.Count];
        for (var r = 0; r < excess.Length; r++)
            excess[r] = -rows[r].Limit;
        for (var line = 0; line < offers.Length; line++)
            Count(offers[line], units?[line] ?? 1);

        // A tally follows only from earlier variables, so each is complete when its turn comes.
        for (var t = 0; t < counted.Length; t++)
        {
            if (counted[t] != 0)
                Count(offerCount + t, counted[t]);
        }
        return excess;

        void Count(int variable, long value)
        {
            foreach (var (row, coefficient) in rowsOf[variable])
                excess[row] += coefficient * value;
            foreach (var (tally, amount) in talliesOf[variable])
                counted[tally] = tallies[tally].Amounts is null ? 1 : counted[tally] + (amount * value);
        }
    }

    private static (int, long)[][] Invert(int count, IEnumerable<(int[] Variables, long[]? Amounts)> lines)
    {
        var lists = new List<(int, long)>?[count];
        foreach (var (line, (variables, amounts)) in lines.Index())
        {
            for (var k = 0; k < variables.Length; k++)
                (lists[variables[k]] ??= []).Add((line, amounts?[k] ?? 1));
        }
        return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
    }
}
