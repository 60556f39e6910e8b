using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>
/// The <c>qcx-*</c> strategies (Karakaya 2013, §5.1): the best supported point, and then the two triangles beside it
/// that the cones leave open. Two attributes. The variants differ in how much of the triangles they search before the
/// final round, where all of them search the whole and so find a quasiconvex buyer's best.
/// </summary>
/// <param name="pointsPerRound">Round h tries at most h times this many points, the last choice among them.</param>
/// <param name="bandRounds">Round h searches the share h / this of each triangle's area, along its base.</param>
internal sealed class ConeSearch(int? pointsPerRound = null, int? bandRounds = null) : IStrategy
{
    public Verdict Decide(RoundContext round)
    {
        round = round.Unmixed();
        var neighbours = new Neighbours(round);
        var contest = SupportedSearch.Start(round, round.Fit().Function);
        SupportedSearch.Walk(round, contest);

        Combination? Neighbour(int side) => neighbours.Within(contest.Open, contest.Incumbent, side);
        Func<int, Combination?> find = bandRounds > round.Number
            ? InBand(round, contest, (double)round.Number / bandRounds.Value)
            : Neighbour;

        var allowed = (pointsPerRound * round.Number ?? int.MaxValue) - (round.PreviousChoice is null ? 0 : 1);
        contest.Consider(round.UndominatedPrevious());
        while (allowed-- > 0 && contest.Next(find) is { } challenger)
            contest.Challenge(challenger);

        while (round.IsFinal && contest.Next(Neighbour) is { } challenger)
            contest.Challenge(challenger);

        return new(contest.Incumbent, round.Fit().ToEstimate() with { Cones = contest.Cones.Cones });
    }

    private static Func<int, Combination?> InBand(RoundContext round, Contest contest, double area)
    {
        var neighbours = new Neighbours(round);
        var corner = contest.Incumbent;
        Combination?[] ends = [neighbours.Adjacent(corner, 0), neighbours.Adjacent(corner, 1)];
        var depth = 1 - Math.Sqrt(1 - area);
        return side =>
        {
            if (ends[side] is not { } end)
                return null;
            var level = neighbours.Level(corner, end);
            var apex = round.Space.Distances(corner.Point).Zip(round.Space.Distances(end.Point), Math.Max).ToArray();
            var limit = double.Lerp(round.Value(level, corner), level.Of(apex), depth);
            var found = round.Best(level, contest.Open.BetterThan(contest.Incumbent.Point, side));
            return found is not null && round.Value(level, found) <= limit ? found : null;
        };
    }
}
