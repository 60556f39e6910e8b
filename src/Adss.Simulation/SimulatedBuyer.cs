using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Simulation;

/// <summary>A buyer who answers by a value function that the auction cannot see.</summary>
/// <param name="threshold">She finds an option about the same as the best if it is less than this much worse.</param>
/// <param name="mistakes">The chance that she names one of the options that she does not prefer.</param>
internal sealed class SimulatedBuyer(
    ValueFunction function, ValueSpace space, double threshold = 0, double mistakes = 0, int seed = 0)
{
    private readonly Random random = new(seed);

    /// <summary>Her alpha, by the name that <c>--buyer</c> takes.</summary>
    public static IReadOnlyList<(string Name, double Alpha)> Kinds { get; } =
        [("linear", 1), ("euclidean", 2), ("tchebycheff", double.PositiveInfinity)];

    public double Value(Point point) => function.Of(space.Distances(point));

    /// <summary>
    /// As <see cref="Choose"/>, leaving undecided what is about the same as some option that she prefers.
    /// </summary>
    public Answer Answer(int round, IReadOnlyList<Point> options)
    {
        var preferred = Choose(options);
        var worst = preferred.Max(place => Value(options[place]));
        var undecided = Enumerable.Range(0, options.Count).Except(preferred)
            .Where(place => Math.Abs(Value(options[place]) - worst) < threshold).ToList();
        return new(round, options, preferred) { Undecided = undecided.Count > 0 ? undecided : null };
    }

    public IReadOnlyList<int> Choose(IReadOnlyList<Point> options)
    {
        var values = options.Select(Value).ToList();
        var best = values.Min();
        var preferred = Enumerable.Range(0, values.Count)
            .ToLookup(place => values[place] - best < Math.Max(threshold, 1e-12));
        var others = preferred[false].ToList();
        return random.NextDouble() < mistakes && others.Count > 0
            ? [others[random.Next(others.Count)]]
            : [.. preferred[true]];
    }
}
