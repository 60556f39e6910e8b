using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>co-u</c> (Karakaya 2013, §6.1 and §6.2): learns roughly from the opening bids, then sets an incumbent against
/// challengers made of points on the sellers' disclosed cost curves until none is left. Two attributes.
/// </summary>
internal sealed class CoordinatedSearch : IStrategy
{
    public Verdict Decide(RoundContext round)
    {
        Combination? opening = null;
        if (round.LatestSolver.Value is { } quoted)
        {
            var first = round with { Solver = quoted };
            var walk = SupportedSearch.Start(first, first.Fit().Function);
            SupportedSearch.Walk(first, walk);
            opening = walk.Incumbent;
        }

        var function = round.CurvedFit().Function;
        var contest = new Contest(round, open => round.Best(function, open) ?? round.Best(function));
        while (contest.Next(side => Challenger(round, contest, side)) is { } challenger)
            contest.Challenge(challenger);

        contest.Consider(opening);
        return new(contest.Incumbent, round.Fit().ToEstimate() with { Cones = contest.Cones.Cones });
    }

    // The best open point on that side, for weights halfway from the estimate to their bound.
    private static Combination? Challenger(RoundContext round, Contest contest, int side)
    {
        var (function, bounds) = round.CurvedFit();
        var weight = (function.Weights[0] + (side == 0 ? bounds.Upper : bounds.Lower)) / 2;
        var region = contest.OpenFor(function).BetterThan(contest.Incumbent.Point, side);
        return round.Best(function with { Weights = [weight, 1 - weight] }, region);
    }
}
