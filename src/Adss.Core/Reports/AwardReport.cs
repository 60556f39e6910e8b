using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Core.Solving;
using Adss.Core.Warnings;

namespace Adss.Core.Reports;

/// <summary>An award with what justifies it. Scores are in money, at the rates that the award stands on.</summary>
/// <param name="Bids">All that the award was chosen from.</param>
/// <param name="Winners">Largest spend first.</param>
/// <param name="Cheapest">The best price that the rules allow, which in a forward auction is the highest.</param>
/// <param name="RunnerUp">The best score among other sets of bids. Null if none exists or was found in time.</param>
/// <param name="Gap">The largest relative gap of the round's solves and the report's own.</param>
internal sealed record AwardReport(
    Auction Auction,
    BidSet Bids,
    RoundOutcome Outcome,
    IReadOnlyList<Answer> Answers,
    decimal Score,
    IReadOnlyList<Winner> Winners,
    Alternative? Cheapest,
    Alternative? RunnerUp,
    double Gap)
{
    private const int ShareDecimals = 6;

    /// <summary>Null if no awarded item has a baseline.</summary>
    internal Savings? Savings => Savings.Of(Auction, Bids.Terms, Outcome.Choice);

    /// <summary>All of them, with any from reading sheets. Where it is null, the bids are judged anew.</summary>
    public IReadOnlyList<Warning>? Warnings { get; init; }

    /// <param name="limit">For all of the report's solves together.</param>
    public static AwardReport Of(
        Auction auction,
        BidSet bids,
        RoundOutcome outcome,
        IReadOnlyList<Answer> answers,
        TimeLimit limit,
        CancellationToken cancel = default)
    {
        var (award, rates) = (outcome.Choice, outcome.Guidance.Rates);
        var scoring = new BidScoring(auction, rates);
        Alternative? Beside(Combination? other, double gap) => other is null ? null : new(
            other,
            scoring.Score(other.Point),
            new([.. award.Values.Values.Zip(other.Values.Values, decimal.Subtract)]),
            gap);

        using var solver = new AwardSolver(auction, bids, outcome.Space) { Limit = limit.Part(0.5) };
        var (cheapest, cheapestGap) = (award, outcome.Gap);
        if (auction.Attributes.Count > 1)
        {
            var priceAlone = new ValueFunction([.. auction.Attributes.Select((_, j) => j == 0 ? 1.0 : 0.0)]);
            var found = solver.Solve(priceAlone, Region.Everywhere, cancel);
            cheapestGap = found.Gap;
            if (found.Award is { } other && auction.Attributes[0].Sign * (other.Point[0] - award.Point[0]) < 0)
                cheapest = other;
        }
        solver.Limit = limit;
        var runnerUp = solver.Solve(new RateQuery(rates) { Except = award }, cancel);
        return new(
            auction,
            bids,
            outcome,
            answers,
            scoring.Score(award.Point),
            WinnersOf(new(auction, bids), award),
            Beside(cheapest, cheapestGap),
            Beside(runnerUp.Award, runnerUp.Gap),
            Math.Max(outcome.Gap, Math.Max(cheapestGap, runnerUp.Gap)));
    }

    private static List<Winner> WinnersOf(AwardCheck check, Combination award) =>
    [
        .. award.Lines.GroupBy(line => line.Bid.Seller).Select(won =>
        {
            var paid = check.NetPrices([.. won]).Sum() + check.Pricing.FixedCosts([won.Key]);
            var spend = Math.Round(paid, Pricing.Decimals);
            var share = award.Values[0] == 0 ? 0 : Math.Round(spend / award.Values[0], ShareDecimals);
            var items = won.Sum(line => line.Bid.Items.Count);
            return new Winner(won.Key, won.Count(), items, won.Sum(check.Pricing.Quantity), spend, share);
        }).OrderByDescending(winner => winner.Spend).ThenBy(winner => winner.Seller, StringComparer.Ordinal),
    ];
}

/// <param name="Spend">After the seller's discount, and with their fixed cost.</param>
/// <param name="Share">Of the award's price, from 0 to 1.</param>
internal sealed record Winner(string Seller, int Bids, int Items, decimal Quantity, decimal Spend, decimal Share);

/// <summary>An award that was not chosen.</summary>
/// <param name="Difference">The chosen award's values less this one's.</param>
/// <param name="Gap">Of the search for it; zero when it is proven.</param>
internal sealed record Alternative(Combination Combination, decimal Score, Point Difference, double Gap);
