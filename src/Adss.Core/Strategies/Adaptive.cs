using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>adaptive</c>: keeps a posterior over L-alpha value functions, and asks a question only while it is worth the
/// buyer's time. Before the last round a question is worth what it settles of the rates that sellers are told; before
/// the award, what it cuts from expected regret. Two to eight attributes. It assumes neither the buyer's curvature nor
/// that her answers are all right.
/// </summary>
internal sealed class Adaptive : IStrategy
{
    /// <summary>The least that a question must cut from the variance of the rates' logarithms.</summary>
    private const double RateGain = 0.25;

    /// <summary>That least is cut to this share after a round with no question, and again after a second.</summary>
    private const double AfterSilence = 0.3;

    /// <summary>The least that a question must cut from the award's expected regret, as a share of value.</summary>
    private const double AwardGain = 0.0006;

    // The shares of those two that are enough once her answers suggest that she makes mistakes.
    private const double RateGainInDoubt = 0.04;
    private const double AwardGainInDoubt = 0.5;

    /// <summary>For each attribute but price. Later bids lie nearer the award, and make better questions.</summary>
    private const int MostBeforeGuidance = 2;

    /// <summary>For each attribute, counting at least four.</summary>
    private const int MostBeforeAward = 5;

    private readonly AnswerMemo<Posterior> posteriors = new();
    private readonly AnswerMemo<CandidatePool> pools = new();
    private readonly AnswerMemo<Position> positions = new();

    public Verdict Decide(RoundContext round)
    {
        var answers = round.Interview.All;
        var position = positions.Get(answers, () => new(round, PosteriorOf(round, answers), Found(round)));
        if (Allowance(round) is > 0 and var allowed && Worthwhile(round, position) is var (pair, more))
            throw new QuestionPendingException(new(pair.Options, (int)Math.Clamp(Math.Round(more), 0, allowed - 1)));

        var choice = Respected(round, position);
        var chosen = round.IsFinal ? Proven(round, position, position.Candidates[choice]) : position.Candidates[choice];
        return AdaptiveVerdict.Of(round, position, chosen, position.Table.ChanceWithin(choice, Estimate.NearlyBest));
    }

    /// <returns>The pair to ask, and about how many will follow it.</returns>
    private static (Position.Pair Pair, double More)? Worthwhile(RoundContext round, Position position)
    {
        var silence = round.Interview.All is [.., var last] ? Math.Clamp(round.Number - last.Round - 1, 0, 2) : 0;
        var inDoubt = position.Posterior.MistakeRate > AnswerModel.SuspectRate;
        var (pair, least) = round.IsFinal
            ? (position.ForChoice, AwardGain * (inDoubt ? AwardGainInDoubt : 1))
            : (position.ForRates, RateGain * (inDoubt ? RateGainInDoubt : 1) * Math.Pow(AfterSilence, silence));

        // Nothing is chosen among several on the prior alone.
        if (pair is null || (pair.Gain <= least && round.Interview.All.Count > 0))
            return null;

        // Gains halve with one answer where one rate is sought, and ever more slowly where there are more.
        return (pair, Math.Sqrt(round.Attributes.Count - 1) * Math.Log2(Math.Max(1, pair.Gain / least)));
    }

    // The team's budget keeps a third for the award, where an answer counts most.
    private static int Allowance(RoundContext round)
    {
        var kept = round.IsFinal ? 0 : (round.Auction.QuestionBudget ?? 0) / 3;
        var asked = round.Interview.All.Count(answer => answer.Round == round.Number);
        var count = round.Attributes.Count;
        var most = round.IsFinal ? MostBeforeAward * Math.Max(4, count) : MostBeforeGuidance * (count - 1);
        return Math.Min(round.Interview.QuestionsLeft - kept, most - asked);
    }

    // The prior alone never overrules the buyer: while her answers agree with each other, what she turned down loses.
    private static int Respected(RoundContext round, Position position)
    {
        var answers = round.Interview.All;
        var ranked = position.Candidates.Index().OrderBy(entry => position.Table.Expected[entry.Index]).ToList();
        bool Lost(Combination one) => position.Candidates.Any(other => WasRejectedFor(answers, one, other));
        if (!Lost(ranked[0].Item))
            return ranked[0].Index;

        var comparisons = position.Posterior.Comparisons;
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

    // Candidates of a large round come from quick solves, so the award gets a full one.
    private Combination Proven(RoundContext round, Position position, Combination choice)
    {
        var proven = Pool(round, round.Interview.All).Proven(round, choice);
        var natural = round.Space.Natural();
        var table = new RegretTable(
            position.Posterior, [natural.Distances(choice.Point), natural.Distances(proven.Point)]);
        return table.Best == 1 && !WasRejectedFor(round.Interview.All, proven, choice) ? proven : choice;
    }

    private List<Combination> Found(RoundContext round) =>
    [
        .. Pool(round, round.Interview.All).Combinations
            .Concat(round.PreviousChoice is { } previous ? [previous] : [])
            .DistinctBy(combination => combination.Point),
    ];

    private Posterior PosteriorOf(RoundContext round, IReadOnlyList<Answer> answers) =>
        posteriors.Get(answers, () => new(Comparisons(round, answers), round.Attributes.Count));

    private CandidatePool Pool(RoundContext round, IReadOnlyList<Answer> answers) => pools.Get(answers, () =>
    {
        var before = answers is [.., var last] && last.Round == round.Number
            ? Pool(round, [.. answers.SkipLast(1)])
            : CandidatePool.Empty;
        return before.Extended(round, PosteriorOf(round, answers));
    });
}
