using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// The rates that sellers should be told next, if each likely function were the buyer's. Rates are logarithms of
/// natural weights against that of price.
/// </summary>
internal sealed class RateOutlook
{
    internal static double Damping = Tune.Get("DAMP", 0.5);
    internal static double Reach = Tune.Get("REACH", 2.5);

    private readonly Posterior posterior;
    private readonly Dictionary<ValueFunction, double[]> wanted = [];
    private readonly double[] mean;

    /// <param name="last">The rates that the bids at hand were quoted at.</param>
    public RateOutlook(Posterior posterior, IReadOnlyList<double[]> candidates, double[] last)
    {
        this.posterior = posterior;
        foreach (var (function, _) in posterior.Functions)
        {
            // Sellers answer new rates by moving along their curves, which turns a curved buyer's tangent the other
            // way. The sharper the curve, the shorter the step must be for the rates to settle.
            var share = 1 / (1 + (Damping * (Math.Min(function.Alpha, Tangent.SharpestAlpha) - 1)));
            var tangent = Tangent.Logs(function, candidates.MinBy(point => function.Of(point))!);
            wanted[function] = [.. last.Select((log, j) => log + Math.Clamp(share * (tangent[j] - log), -Reach, Reach))];
        }
        mean = [.. last.Select((_, j) => posterior.Functions.Sum(entry => entry.Chance * wanted[entry.Function][j]))];
    }

    public double[] Quantile(double share) => [.. mean.Select((_, j) => posterior.Quantile(function => wanted[function][j], share))];

    /// <summary>The variance of the rates, as a mean over the attributes other than price.</summary>
    public double Doubt => posterior.Functions.Sum(
        entry => entry.Chance * wanted[entry.Function].Zip(mean, (log, middle) => (log - middle) * (log - middle)).Sum()) / (mean.Length - 1);

    /// <summary>By how much an answer is expected to cut <see cref="Doubt"/>.</summary>
    /// <param name="picksFirst">For each of the posterior's functions, the chance of one of the two answers.</param>
    public double Gain(double[] picksFirst)
    {
        var chance = 0.0;
        var shift = new double[mean.Length];
        for (var f = 0; f < picksFirst.Length; f++)
        {
            var (function, weight) = posterior.Functions[f];
            weight *= double.Lerp(posterior.MistakeRate, 1 - posterior.MistakeRate, picksFirst[f]);
            chance += weight;
            var logs = rows[f];
            for (var j = 1; j < shift.Length; j++)
                shift[j] += weight * (logs[j] - mean[j]);
        }
        return shift.Sum(part => part * part) / (chance * (1 - chance)) / (mean.Length - 1);
    }
    private double[][] rows => field ??= [.. posterior.Functions.Select(e => wanted[e.Function])];
}
