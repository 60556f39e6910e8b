namespace Adss.Sheets.Layouts;

/// <summary>One column of prices for each seller side by side, against which other columns are judged.</summary>
internal sealed class RivalPrices(SheetGuess sheet)
{
    private const int MostCompared = 12;
    private const int MostRows = 60;

    private readonly Sample sample = sheet.Sample;
    private readonly Dictionary<int, List<double>> byRow = [];

    private readonly List<ColumnGuess> columns =
    [
        .. sheet.Columns.Where(column => column is { Owner: not null, IsBaseline: not true, Role: not SheetRoles.Skip }
            && column.Meaning.IsPrice()).GroupBy(column => column.Owner, (_, own) => own.Last()),
    ];

    public IReadOnlyList<ColumnGuess> Columns => columns;

    public void Remove(ColumnGuess column)
    {
        columns.Remove(column);
        byRow.Clear();
    }

    /// <summary>The median of the other sellers' prices in a row; NaN where they have none.</summary>
    public double UsualBeside(ColumnGuess column, int row)
    {
        var (prices, own) = (PricesIn(row), PlaceOf(column, row));
        var count = prices.Count - (own < 0 ? 0 : 1);
        return count == 0 ? double.NaN : prices[(count / 2) + (own >= 0 && own <= count / 2 ? 1 : 0)];
    }

    /// <summary>Its numbers are as near to some seller's as a rival's would be.</summary>
    public bool Resemble(ColumnGuess column) =>
        columns.Take(MostCompared).Any(other => sample.AreAlike(column.Index, other.Index, within: 1.6));

    /// <summary>It holds the lowest, highest or middle price of each row, or their spread.</summary>
    /// <param name="word">If it is headed by a word such as "low", only what that word can mean counts.</param>
    public bool AreSummedUpBy(ColumnGuess column, string? word = null)
    {
        static double Lowest(List<double> prices) => prices[0];
        static double Highest(List<double> prices) => prices[^1];
        static double Spread(List<double> prices) => prices[^1] - prices[0];
        static double Middle(List<double> prices) => (prices[prices.Count / 2] + prices[(prices.Count - 1) / 2]) / 2;
        Func<List<double>, double>[] summaries = word switch
        {
            "low" or "min" or "l1" => [Lowest],
            "high" or "max" => [Highest],
            "best" => [Lowest, Highest],
            "delta" or "gap" or "range" => [Spread],
            "mean" => [Enumerable.Average, Middle],
            _ => [Lowest, Highest, Spread, Enumerable.Average, Middle, prices => prices.Take(2).Last()],
        };
        return sample.Positive(column.Index, MostRows).All(entry => Beside(column, entry.Row).Count > 0)
            && summaries.Any(summary => Follows(column, summary));
    }

    /// <summary>It holds the lowest price of each row, and not because it ties with one seller throughout.</summary>
    public bool HaveLowestIn(ColumnGuess column, int leastRows)
    {
        var rows = sample.Positive(column.Index, MostRows).Where(entry => Beside(column, entry.Row).Count > 1).ToList();
        return rows.Count >= leastRows && Follows(column, Enumerable.Min) && !columns.Exists(other =>
            other != column && rows.TrueForAll(entry => sample.Number(entry.Row, other.Index) == entry.Value));
    }

    /// <summary>
    /// Its numbers are whole and of one length, as codes are, while the items' prices differ far more. One placeholder
    /// for every item is left to the warnings on outliers.
    /// </summary>
    public bool VaryFarMoreThan(ColumnGuess column)
    {
        const int Far = 4;
        const int Shortest = 1_000;
        var rows = sample.Positive(column.Index, MostRows)
            .Select(entry => (Own: entry.Value, Others: UsualBeside(column, entry.Row)))
            .Where(row => row.Others > 0).ToList();
        if (rows.Count < 3 || !rows.TrueForAll(row => row.Own % 1 == 0 && row.Own >= Shortest)
            || rows.DistinctBy(row => (int)Math.Log10(row.Own)).Count() > 1
            || rows.TrueForAll(row => row.Own == rows[0].Own && row.Own > Far * row.Others))
        {
            return false;
        }
        var own = rows.Max(row => row.Own) / rows.Min(row => row.Own);
        var others = rows.Max(row => row.Others) / rows.Min(row => row.Others);

        // Codes from one series differ in their last digits alone, as no prices for different things do.
        return others > Far * own || (own is > 1 and < 1.001 && others > 1.05);
    }

    /// <summary>Whether a column of whole numbers is far above the others' prices in some row, and far below.</summary>
    public (bool Above, bool Below) FarFrom(ColumnGuess column)
    {
        const double Far = 4;
        var rows = sample.Positive(column.Index, MostRows).ToList();
        var ratios = rows.ConvertAll(entry => entry.Value / UsualBeside(column, entry.Row));
        return rows.TrueForAll(entry => entry.Value % 1 == 0)
            ? (ratios.Exists(ratio => ratio > Far), ratios.Exists(ratio => ratio < 1 / Far))
            : default;
    }

    private bool Follows(ColumnGuess column, Func<List<double>, double> summary) =>
        sample.Follows(column.Index, row => Beside(column, row) is [_, ..] prices ? summary(prices) : double.NaN);

    private List<double> Beside(ColumnGuess column, int row) =>
        PlaceOf(column, row) is >= 0 and var own
            ? [.. PricesIn(row)[..own], .. PricesIn(row)[(own + 1)..]]
            : PricesIn(row);

    // Negative where the column has no price among them.
    private int PlaceOf(ColumnGuess column, int row) =>
        columns.Contains(column) ? PricesIn(row).BinarySearch(sample.Number(row, column.Index)) : -1;

    // From the lowest up.
    private List<double> PricesIn(int row) => byRow.TryGetValue(row, out var prices)
        ? prices
        : byRow[row] =
            [.. columns.Select(column => sample.Number(row, column.Index)).Where(price => price > 0).Order()];
}
