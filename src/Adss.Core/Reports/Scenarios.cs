using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Core.Reports;

/// <summary>Awards the same bids under other rules, and puts a price on each rule.</summary>
internal static class Scenarios
{
    public const string OwnRules = "Auction's rules";

    /// <param name="limit">For the whole comparison. Awards come first, and rules are priced in what is left.</param>
    /// <returns>The auction's own rules first, and then the scenarios in their order.</returns>
    public static ScenarioComparison Compare(
        Auction auction,
        BidSet bids,
        IReadOnlyDictionary<string, decimal> rates,
        IReadOnlyList<Scenario> scenarios,
        TimeLimit limit,
        CancellationToken cancel = default)
    {
        var scoring = new BidScoring(auction, rates);
        var solved = new List<Solved>();
        Solved Solve(IReadOnlyList<AwardRule> rules, double share, Combination? start)
        {
            if (solved.Find(earlier => earlier.Rules.SequenceEqual(rules)) is { } known)
                return known;
            if (limit.LeftAtMost <= TimeSpan.Zero)
                return new(rules, null, null, null, Gap: 1);
            using var solver = new AwardSolver(auction with { Rules = rules }, bids);
            solver.Limit = limit.Part(share);
            var found = solver.Solve(new RateQuery(rates) { Start = start }, cancel);
            var blockage = found.Status == SolveStatus.NoneExists ? solver.Diagnose(cancel) : null;
            var score = found.Award is { } award ? scoring.Score(award.Point) : (decimal?)null;
            solved.Add(new(rules, found.Award, score, blockage, found.Gap));
            return solved[^1];
        }

        List<Scenario> all = [new(OwnRules, auction.Rules), .. scenarios];
        List<Solved> results = [.. all.Select((one, done) => Solve(one.Rules, 1.0 / (all.Count - done + 1), null))];
        var sign = auction.Attributes[0].Sign;
        return new(rates, [.. results.Select((result, done) =>
        {
            var share = 1.0 / (results.Count - done + 1);
            var (costs, gap) = RuleCosts(result, rules => Solve(rules, share, result.Award), sign);
            var cost = sign * (result.Score - results[0].Score);
            return new ScenarioResult(all[done].Name, result.Award, result.Score, cost, costs, result.Blockage, gap);
        })]);
    }

    // Where dropping several rules together gains nothing, none of them costs anything. Halving so finds the few that
    // do among hundreds of reserve prices, in far fewer solves than one a rule.
    private static (List<RuleCost> Costs, double Gap) RuleCosts(
        Solved all, Func<IReadOnlyList<AwardRule>, Solved> solve, int sign)
    {
        var costs = new decimal?[all.Rules.Count];
        var gap = all.Gap;
        void Price(int start, int end)
        {
            var without = solve([.. all.Rules.Take(start), .. all.Rules.Skip(end)]);
            gap = Math.Max(gap, without.Gap);
            if (sign * (all.Score - without.Score) is not { } saving)
                return;
            if (saving <= 0 || end - start == 1)
            {
                costs.AsSpan(start..end).Fill(Math.Max(0, saving));
                return;
            }
            Price(start, (start + end) / 2);
            Price((start + end) / 2, end);
        }

        if (all.Award is not null && costs.Length > 0)
            Price(0, costs.Length);
        return ([.. all.Rules.Zip(costs, (rule, cost) => new RuleCost(rule, cost))], gap);
    }

    private sealed record Solved(
        IReadOnlyList<AwardRule> Rules, Combination? Award, decimal? Score, Blockage? Blockage, double Gap);
}

/// <param name="Rules">In place of the auction's.</param>
internal sealed record Scenario(string Name, IReadOnlyList<AwardRule> Rules);

internal sealed record ScenarioComparison(
    IReadOnlyDictionary<string, decimal> Rates, IReadOnlyList<ScenarioResult> Results);

/// <param name="Award">Null where the rules allow none, or the solve ran out of time.</param>
/// <param name="Score">The award's price plus each rate times its value.</param>
/// <param name="Cost">
/// How much worse the score is than under the auction's own rules; negative where it is better.
/// </param>
internal sealed record ScenarioResult(
    string Name,
    Combination? Award,
    decimal? Score,
    decimal? Cost,
    IReadOnlyList<RuleCost> Rules,
    Blockage? Blockage,
    double Gap);

/// <param name="Cost">
/// What dropping this rule alone would gain in score. Null where there is no award to compare.
/// </param>
internal sealed record RuleCost(AwardRule Rule, decimal? Cost);
