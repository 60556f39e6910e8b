using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>adaptive</c>: keeps a posterior over L-alpha value functions, asks the pair that most cuts expected regret, and
/// stops when that regret is small. Two to eight attributes. It assumes neither the buyer's curvature nor that her
/// answers are all right.
/// </summary>
internal sealed class Adaptive : IStrategy
{
    // Expected regret, as a share of value, at which the questions stop. A provisional choice only steers sellers.
    internal static double ProvisionalRegret = Tune.Get("LOOSE", 0.003);
    internal static double FinalRegret = Tune.Get("TIGHT", 0.0003);
    internal static double Trust = Tune.Get("TRUST", 0.1);

    /// <summary>Two options must differ by this share of an average award in some attribute.</summary>
    private const double VisibleDifference = 0.005;

    /// <summary>Pairs are made of at most this many candidates, those of least expected regret.</summary>
    private const int Shortlist = 20;

    private const int MostQuestionsPerRound = 30;

    private readonly AnswerMemo<Posterior> posteriors = new();
    private readonly AnswerMemo<CandidatePool> pools = new();
    private readonly AnswerMemo<Position> positions = new();

    public Verdict Decide(RoundContext round)
    {
        var answers = round.Interview.All;
        var position = positions.Get(answers, () => Assess(round, answers));
        var choice = Respected(round, position);

        var enough = round.IsFinal ? FinalRegret : ProvisionalRegret;
        var regret = position.Table.Expected[choice];
        var allowed = Allowance(round);
        if (!round.IsFinal && allowed > 0 && position.RatePair.Value is { } steering)
            throw new QuestionPendingException(new(steering, 1));
        if ((regret > enough || (answers.Count == 0 && round.IsFinal)) && allowed > 0 && position.Pair.Value is { } pair)
        {
            // An answer cuts the regret to about 0.6 of what it was.
            var remaining = (int)Math.Clamp(Math.Log(Math.Max(1, regret / enough)) / -Math.Log(0.6), 0, allowed - 1);
            throw new QuestionPendingException(new(pair, remaining));
        }

        var chosen = position.Candidates[choice];
        if (round.IsFinal && Pool(round, answers).Proven(round, chosen) is var proven && proven.Point != chosen.Point)
        {
            var natural = round.Space.Natural();
            var table = new RegretTable(position.Posterior, [natural.Distances(chosen.Point), natural.Distances(proven.Point)]);
            chosen = table.Best == 1 && !WasRejectedFor(answers, proven, chosen) ? proven : chosen;
        }
        return AdaptiveVerdict.Of(round, position.Posterior, position.Outlook, chosen, position.Table.ChanceWithin(choice, Estimate.NearlyBest));
    }

    // The team's budget keeps a third for the award, where an answer counts most.
    private static int Allowance(RoundContext round)
    {
        var kept = round.IsFinal ? 0 : (round.Auction.QuestionBudget ?? 0) / 3;
        var asked = round.Interview.All.Count(answer => answer.Round == round.Number);
        return Math.Min(round.Interview.QuestionsLeft - kept, MostQuestionsPerRound - asked);
    }

    // The prior alone never overrules the buyer: while her answers agree with each other, what she turned down loses.
    private static int Respected(RoundContext round, Position position)
    {
        var answers = round.Interview.All;
        var ranked = position.Candidates.Index().OrderBy(entry => position.Table.Expected[entry.Index]).ToList();
        bool Lost(Combination candidate) => position.Candidates.Any(other => WasRejectedFor(answers, candidate, other));
        if (!Lost(ranked[0].Item))
            return ranked[0].Index;

        var comparisons = Comparisons(round, answers);
        var coherent = FunctionPrior.Sample(round.Attributes.Count)
            .Any(guess => !comparisons.Any(comparison => AnswerModel.Contradicts(guess.Function, comparison)));
        return coherent ? ranked.FirstOrDefault(entry => !Lost(entry.Item), ranked[0]).Index : ranked[0].Index;
    }

    private static bool WasRejectedFor(IReadOnlyList<Answer> answers, Combination loser, Combination winner) =>
        answers.Any(answer => answer.Preferred is [var preferred]
            && answer.Options[preferred] == winner.Point
            && answer.Options[1 - preferred] == loser.Point);

    private static List<Comparison> Comparisons(RoundContext round, IEnumerable<Answer> answers)
    {
        var natural = round.Space.Natural();
        return [.. answers.SelectMany(answer => Comparison.Of(answer, natural))];
    }

    private Position Assess(RoundContext round, IReadOnlyList<Answer> answers)
    {
        var posterior = PosteriorOf(round, answers);
        var natural = round.Space.Natural();
        var found = Pool(round, answers).Combinations.Concat(round.PreviousChoice is { } previous ? [previous] : [])
            .DistinctBy(combination => combination.Point).ToList();
        var candidates = found.Where(c => !found.Any(other => other.Point.Dominates(c.Point, round.Attributes))).ToList();
        var distances = candidates.ConvertAll(candidate => natural.Distances(candidate.Point));
        var table = new RegretTable(posterior, distances);
        var asked = answers.Select(answer => answer.Options).ToList();
        var even = round.Space.FromNatural([.. round.Attributes.Select(_ => 1.0)]);
        var announced = round.PreviousEstimate?.Weights ?? even;
        var outlook = new RateOutlook(posterior, distances, [.. even.Select((_, j) => Math.Log(announced[j] / even[j] / (announced[0] / even[0])))]);
        return new(posterior, candidates, table, new(() => BestPair(candidates, distances, table, asked)), outlook, new(() =>
        {
            var best = Pairs(candidates, distances, table, asked).Select(pair => (pair, Gain: outlook.Gain(table.PicksFirst(pair.first, pair.second)))).OrderByDescending(x => x.Gain).FirstOrDefault();
            return best.Gain > RateGain ? [candidates[best.pair.first], candidates[best.pair.second]] : null;
        }));
    }

    internal static double RateGain = Tune.Get("GAIN", 0.03);
    private static IEnumerable<(int first, int second)> Pairs(
        List<Combination> candidates, List<double[]> distances, RegretTable table, List<IReadOnlyList<Point>> asked)
    {
        var ranked = Enumerable.Range(0, candidates.Count).OrderBy(c => table.Expected[c]).ToList();
        var shortlist = ranked.Take(Shortlist / 2)
            .Union(ranked.OrderByDescending(c => table.ChanceWithin(c, 0)).Take(Shortlist / 2))
            .OrderBy(c => distances[c][0]).ToList();
        var pairs =
            from first in shortlist
            from second in shortlist.SkipWhile(c => c != first).Skip(1)
            where distances[first].Zip(distances[second], (a, b) => Math.Abs(a - b)).Max() >= VisibleDifference
                || candidates.Count == 2
            where !asked.Any(options => options.Contains(candidates[first].Point) && options.Contains(candidates[second].Point))
            select (first, second);
        return pairs;
    }

    private static Combination[]? BestPair(
        List<Combination> candidates, List<double[]> distances, RegretTable table, List<IReadOnlyList<Point>> asked)
    {
        var pairs = from pair in Pairs(candidates, distances, table, asked)
            let after = table.AfterAsking(pair.first, pair.second)
            select (pair.first, pair.second, Regret: double.Lerp(after.Fallible, after.Trusted, Trust), after.Trusted);

        // Rounded, so that noise in the last digits cannot decide between equally good questions.
        var ordered = pairs.OrderBy(pair => Math.Round(pair.Regret, 12))
            .ThenBy(pair => table.Expected[pair.first] + table.Expected[pair.second]);
        return ordered.Where(pair => asked.Count == 0 || pair.Trusted < 0.95 * table.Expected[table.Best])
            .Select(pair => new[] { candidates[pair.first], candidates[pair.second] }).FirstOrDefault();
    }

    private Posterior PosteriorOf(RoundContext round, IReadOnlyList<Answer> answers) =>
        posteriors.Get(answers, () => new(Comparisons(round, answers), round.Attributes.Count));

    private CandidatePool Pool(RoundContext round, IReadOnlyList<Answer> answers) => pools.Get(answers, () =>
    {
        var before = answers is [.., var last] && last.Round == round.Number
            ? Pool(round, [.. answers.SkipLast(1)])
            : CandidatePool.Empty;
        return before.Extended(round, PosteriorOf(round, answers));
    });

    /// <param name="Pair">The most useful question not yet asked, if any is useful.</param>
    private sealed record Position(
        Posterior Posterior, IReadOnlyList<Combination> Candidates, RegretTable Table, Lazy<Combination[]?> Pair, RateOutlook Outlook, Lazy<Combination[]?> RatePair);
}
