using System.Collections.Concurrent;
using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// What a buyer may be like before any answer: one of six curvatures, with weights spread somewhat wider than evenly
/// over all that sum to one, since real buyers often care far more for one attribute than for another.
/// </summary>
internal static class FunctionPrior
{
    /// <summary>1 would make all weights equally likely.</summary>
    public const double Width = 1.2;

    private const int GridSteps = 240;
    private const int Draws = 1_000;

    private static readonly ConcurrentDictionary<int, IReadOnlyList<Guess>> Samples = new();

    /// <summary>Each entry is equally likely, so a linear buyer is twice as likely as any other.</summary>
    public static IReadOnlyList<double> Alphas { get; } = [1, 1, 1.5, 2, 3, 5, double.PositiveInfinity];

    /// <summary>Equally likely guesses: a grid for two attributes, and seeded draws for more.</summary>
    public static IReadOnlyList<Guess> Sample(int attributes) => Samples.GetOrAdd(attributes, count =>
    {
        var random = new Random(count);
        double[] Draw(int step) => count == 2
            ? [Math.Log(step + 0.5), Math.Log(GridSteps - step - 0.5)]
            : [.. Enumerable.Range(0, count).Select(
                _ => Math.Log(-Math.Log((random.Next() + 1.0) / (1L << 31) * 0.999999)))];

        return [.. from curvature in Enumerable.Range(0, Alphas.Count)
                   from step in Enumerable.Range(0, count == 2 ? GridSteps : Draws)
                   select new Guess(curvature, Draw(step))];
    });
}

/// <summary>One value function, by its curvature's place in the prior and the logarithms of its raw weights.</summary>
internal sealed class Guess
{
    private readonly int curvature;
    private readonly double[] logs;

    public Guess(int curvature, double[] logs)
    {
        (this.curvature, this.logs) = (curvature, logs);
        var weights = Array.ConvertAll(logs, log => Math.Exp(FunctionPrior.Width * log));
        var sum = weights.Sum();
        Function = new(Array.ConvertAll(weights, weight => weight / sum), FunctionPrior.Alphas[curvature]);
    }

    public ValueFunction Function { get; }

    /// <summary>Raw weights are exponentially distributed.</summary>
    public double LogPrior => logs.Sum(log => log - Math.Exp(log));

    /// <summary>A random step that is as likely as the step back.</summary>
    public Guess Moved(Guess towards, Guess awayFrom, Random random)
    {
        var length = Math.Pow(0.05, random.NextDouble());
        var shift = random.Next(4) == 0 ? (2 * random.Next(2)) - 1 : 0;
        var count = FunctionPrior.Alphas.Count;
        return new(
            (curvature + shift + count) % count,
            [.. logs.Select((log, j) =>
                log + (length * (towards.logs[j] - awayFrom.logs[j] + (0.2 * (random.NextDouble() - 0.5)))))]);
    }
}
