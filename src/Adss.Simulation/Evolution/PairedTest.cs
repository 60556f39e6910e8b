using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Adss.Simulation.Evolution;

/// <summary>The paired t-test.</summary>
/// <param name="Difference">The mean of the first sample less the second.</param>
/// <param name="P">Two-sided.</param>
internal sealed record PairedTest(double Difference, double P)
{
    public static PairedTest Of(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] differences = [.. first.Zip(second, (a, b) => a - b)];
        var (mean, deviation) = differences.MeanStandardDeviation();
        if (deviation == 0)
            return new(mean, mean == 0 ? 1 : 0);
        var t = Math.Abs(mean) * Math.Sqrt(differences.Length) / deviation;
        return new(mean, 2 * StudentT.CDF(0, 1, differences.Length - 1, -t));
    }
}
