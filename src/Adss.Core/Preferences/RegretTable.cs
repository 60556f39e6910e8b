namespace Adss.Core.Preferences;

/// <summary>
/// What each candidate would lose against the best of them, as a share of value, under each likely function; and so
/// which candidate to choose and which pair to ask about.
/// </summary>
internal sealed class RegretTable
{
    private readonly Posterior posterior;
    private readonly double[][] values;
    private readonly double[][] regrets;

    /// <param name="candidates">Distances in the natural scale.</param>
    public RegretTable(Posterior posterior, IReadOnlyList<double[]> candidates)
    {
        this.posterior = posterior;
        values =
            [.. posterior.Functions.Select(entry => candidates.Select(point => entry.Function.Of(point)).ToArray())];
        regrets = Array.ConvertAll(values, row =>
        {
            var least = row.Min();
            return Array.ConvertAll(row, value => (value - least) / AnswerModel.Base(least));
        });
        Expected = [.. candidates.Select(
            (_, c) => posterior.Functions.Select((entry, f) => entry.Chance * regrets[f][c]).Sum())];
    }

    /// <summary>Each candidate's expected regret.</summary>
    public IReadOnlyList<double> Expected { get; }

    public int Best => Expected.Index().MinBy(entry => entry.Item).Index;

    public double ChanceWithin(int candidate, double regret) =>
        posterior.Functions.Where((_, f) => regrets[f][candidate] <= regret).Sum(entry => entry.Chance);

    /// <summary>For each likely function, the chance that a buyer who makes no mistakes picks the first.</summary>
    public double[] PicksFirst(int first, int second) =>
        Array.ConvertAll(values, row => AnswerModel.Picks(row[first], row[second], 0));

    /// <summary>
    /// The expected regret of the best choice after the buyer has compared the two, and the same if her answer could
    /// be trusted. The second tells pairs apart when no single fallible answer would change the choice.
    /// </summary>
    public (double Fallible, double Trusted) AfterAsking(int first, int second)
    {
        var ifFirst = new double[Expected.Count];
        for (var f = 0; f < regrets.Length; f++)
        {
            var chance = posterior.Functions[f].Chance * AnswerModel.Picks(values[f][first], values[f][second], 0);
            if (chance == 0)
                continue;
            var row = regrets[f];
            for (var c = 0; c < row.Length; c++)
                ifFirst[c] += chance * row[c];
        }

        double After(double mistakes)
        {
            double leastIfFirst = double.MaxValue, leastIfSecond = double.MaxValue;
            for (var c = 0; c < ifFirst.Length; c++)
            {
                var picked = double.Lerp(ifFirst[c], Expected[c] - ifFirst[c], mistakes);
                leastIfFirst = Math.Min(leastIfFirst, picked);
                leastIfSecond = Math.Min(leastIfSecond, Expected[c] - picked);
            }
            return leastIfFirst + leastIfSecond;
        }

        return (After(posterior.MistakeRate), After(0));
    }
}
