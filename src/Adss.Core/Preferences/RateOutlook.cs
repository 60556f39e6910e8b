using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// The rates that sellers should be told next, if each likely function were the buyer's; and so how much a question
/// would settle them. A rate here is the logarithm of a natural weight over that of price.
/// </summary>
internal sealed class RateOutlook
{
    /// <summary>How much each step of alpha above 1 shortens the move from the last rates.</summary>
    private const double Damping = 0.65;

    /// <summary>The longest move in one round.</summary>
    private const double Reach = 2.5;

    private readonly Posterior posterior;
    private readonly double[][] wanted;
    private readonly double[] mean;

    /// <param name="candidates">Distances in the natural scale.</param>
    /// <param name="last">The rates that the bids at hand were quoted at.</param>
    public RateOutlook(Posterior posterior, IReadOnlyList<double[]> candidates, double[] last)
    {
        this.posterior = posterior;
        wanted = [.. posterior.Functions.Select(entry => Wanted(entry.Function, candidates, last))];
        mean = [.. last.Select((_, j) => posterior.Functions.Select((entry, f) => entry.Chance * wanted[f][j]).Sum())];
    }

    public double[] Quantile(double share) => [.. mean.Select((_, j) => posterior.Quantile(f => wanted[f][j], share))];

    /// <summary>
    /// By how much a right answer is expected to cut the rates' variance, as a mean over the attributes. Allowing for
    /// mistakes here would never test an unlikely but costly alternative, which takes two answers to establish.
    /// </summary>
    /// <param name="picksFirst">For each of the posterior's functions, the chance of one of the two answers.</param>
    public double Gain(double[] picksFirst)
    {
        var chance = 0.0;
        var shift = new double[mean.Length];
        for (var f = 0; f < picksFirst.Length; f++)
        {
            var weight = posterior.Functions[f].Chance * Math.Clamp(picksFirst[f], 1e-6, 1 - 1e-6);
            chance += weight;
            for (var j = 1; j < shift.Length; j++)
                shift[j] += weight * (wanted[f][j] - mean[j]);
        }
        return shift.Sum(part => part * part) / (chance * (1 - chance)) / (mean.Length - 1);
    }

    // Sellers answer new rates by moving along their curves, which turns a curved buyer's tangent the other way. The
    // sharper the curve, the shorter the step must be for the rates to settle.
    private static double[] Wanted(ValueFunction function, IReadOnlyList<double[]> candidates, double[] last)
    {
        var share = 1 / (1 + (Damping * (Math.Min(function.Alpha, Tangent.SharpestAlpha) - 1)));
        var tangent = Tangent.Logs(function, candidates.MinBy(point => function.Of(point))!);
        return [.. last.Select((log, j) => log + Math.Clamp(share * (tangent[j] - log), -Reach, Reach))];
    }
}
