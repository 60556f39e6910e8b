using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// Where <see cref="Adaptive"/> stands after some answers: its candidates, and what it could ask next.
/// </summary>
internal sealed class Position
{
    /// <summary>Two options must differ by this share of an average award in some attribute.</summary>
    private const double VisibleDifference = 0.005;

    /// <summary>Pairs are made of at most this many candidates.</summary>
    private const int Shortlist = 20;

    /// <summary>
    /// The weight of a pair's worth to a buyer who never errs, which ranks pairs that one answer cannot settle.
    /// </summary>
    private const double Trust = 0.1;

    private readonly List<double[]> distances;
    private readonly IReadOnlyList<Answer> answers;

    /// <param name="found">Combinations that some likely function prefers.</param>
    public Position(RoundContext round, Posterior posterior, IReadOnlyList<Combination> found)
    {
        (Posterior, answers) = (posterior, round.Interview.All);
        Candidates = [.. found.Where(one => !found.Any(other => other.Point.Dominates(one.Point, round.Attributes)))];
        var natural = round.Space.Natural();
        distances = [.. Candidates.Select(candidate => natural.Distances(candidate.Point))];
        Table = new(posterior, distances);

        var even = round.Space.FromNatural([.. round.Attributes.Select(_ => 1.0)]);
        var announced = (round.PreviousEstimate?.Weights ?? even).Zip(even, (weight, unit) => weight / unit).ToList();
        Outlook = new(posterior, distances, [.. announced.Select(weight => Math.Log(weight / announced[0]))]);
    }

    public Posterior Posterior { get; }

    /// <summary>None dominates another.</summary>
    public IReadOnlyList<Combination> Candidates { get; }

    public RegretTable Table { get; }

    public RateOutlook Outlook { get; }

    /// <summary>The new pair that most cuts expected regret; null when every pair has been asked.</summary>
    public Pair? ForChoice => field ??= Best((first, second) =>
    {
        var (fallible, trusted) = Table.AfterAsking(first, second);
        return Table.Expected[Table.Best] - double.Lerp(fallible, trusted, Trust);
    });

    /// <summary>The new pair that most cuts the variance of the rates to announce.</summary>
    public Pair? ForRates => field ??= Best((first, second) => Outlook.Gain(Table.PicksFirst(first, second)));

    // Gains are rounded, so that noise in the last digits cannot decide between equally good questions.
    private Pair? Best(Func<int, int, double> gain) => Pairs()
        .OrderBy(pair => Table.Expected[pair.First] + Table.Expected[pair.Second])
        .Select(pair => new Pair(
            [Candidates[pair.First], Candidates[pair.Second]], Math.Round(gain(pair.First, pair.Second), 12)))
        .MaxBy(pair => pair.Gain);

    private IEnumerable<(int First, int Second)> Pairs()
    {
        var ranked = Enumerable.Range(0, Candidates.Count).OrderBy(c => Table.Expected[c]).ToList();
        var shortlist = ranked.Take(Shortlist / 2)
            .Union(ranked.OrderByDescending(c => Table.ChanceWithin(c, 0)).Take(Shortlist / 2))
            .OrderBy(c => distances[c][0]).ToList();
        return
            from first in shortlist
            from second in shortlist.SkipWhile(c => c != first).Skip(1)
            where Candidates.Count == 2
                || distances[first].Zip(distances[second], (a, b) => Math.Abs(a - b)).Max() >= VisibleDifference
            where !answers.Any(answer =>
                answer.Options.Contains(Candidates[first].Point) && answer.Options.Contains(Candidates[second].Point))
            select (first, second);
    }

    /// <param name="Options">The one with the better price first.</param>
    internal sealed record Pair(IReadOnlyList<Combination> Options, double Gain);
}
