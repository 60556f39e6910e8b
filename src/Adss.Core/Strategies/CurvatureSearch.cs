using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>lalpha-uq</c> and <c>lalpha-nn</c> (Karakaya 2013, §5.3): fits an L-alpha function, and searches beyond the
/// supported points only once the buyer has shown herself curved. Two attributes.
/// </summary>
/// <param name="nearest">A curved buyer's challengers are the nearest points, not those of the best slope.</param>
internal sealed class CurvatureSearch(bool nearest) : IStrategy
{
    /// <summary>The thesis's Tquestion: unsupported points shown to a buyer who still seems linear.</summary>
    private const int MostProbes = 10;

    public Verdict Decide(RoundContext round)
    {
        round = round.Unmixed();
        ValueFunction Fitted() => round.CurvedFit().Function;
        bool SeemsLinear() => Fitted().Alpha == 1;

        var neighbours = new Neighbours(round);
        var contest = SupportedSearch.Start(round, Fitted());
        SupportedSearch.Walk(round, contest, SeemsLinear);
        contest.Consider(round.UndominatedPrevious());

        Combination? Neighbour(int side) => nearest && !SeemsLinear()
            ? neighbours.Nearest(contest.OpenFor(Fitted()), contest.Incumbent, side)
            : neighbours.Within(contest.OpenFor(Fitted()), contest.Incumbent, side);

        var probes = round.PreviousEstimate?.Probes ?? 0;
        while ((!SeemsLinear() || probes < MostProbes) && contest.Next(Neighbour) is { } challenger)
        {
            probes += SeemsLinear() ? 1 : 0;
            if (contest.Challenge(challenger) == Contest.Result.Won && !SeemsLinear())
                contest.Consider(round.Best(Fitted(), contest.Open));
        }

        return new(contest.Incumbent, round.Fit().ToEstimate() with { Cones = contest.Cones.Cones, Probes = probes });
    }
}
