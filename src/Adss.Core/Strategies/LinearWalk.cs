using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>lin-u</c> and <c>lin-u-heuristic</c> (Karakaya 2013, §4.2 to §4.4): a pairwise walk along adjacent extreme
/// supported points. Two attributes. Exact for a linear buyer.
/// </summary>
/// <param name="heuristic">
/// Does not trust the buyer to be linear: skips no adjacent point, and probes the triangle on each side of the best.
/// </param>
internal sealed class LinearWalk(bool heuristic) : IStrategy
{
    public Verdict Decide(RoundContext round)
    {
        var contest = new Contest(round, _ => round.Best(round.Fit().Function));
        var neighbours = new Neighbours(round);

        // The incumbent and those that the buyer found about the same (the thesis's IN).
        List<Combination> tied = [contest.Incumbent];
        Combination Edge(int side) => tied.MinBy(member => round.Value(Neighbours.Only(side), member))!;
        bool Wins(Combination challenger)
        {
            var side = neighbours.IsBetter(challenger, contest.Incumbent, 0) ? 0 : 1;
            var result = contest.Challenge(challenger, Edge(side));
            if (result == Contest.Result.Won)
                tied.Clear();
            if (result != Contest.Result.Lost)
                tied.Add(challenger);
            return result == Contest.Result.Won;
        }

        var previous = round.PreviousChoice;
        if (previous is not null && contest.IsNew(previous) && neighbours.IsExtremeSupported(previous))
            Wins(previous);

        while (contest.Next(side => neighbours.Adjacent(Edge(side), side, Limit(round, side))) is { } adjacent)
        {
            if (Wins(adjacent) && round.Best(round.Fit().Function) is var jump && contest.IsNew(jump))
                Wins(jump);
        }

        if (heuristic)
        {
            var triangles = contest.Sides.Select(side => (Edge(side), neighbours.Adjacent(Edge(side), side)))
                .Append((Edge(0), Edge(1))).ToList();
            foreach (var (from, to) in triangles)
            {
                if (to is not null && Probe(round, contest, from, to) is { } probe && Wins(probe))
                    break;
            }
            if (previous is not null && contest.IsOpen(previous))
                Wins(previous);
        }

        var fit = round.Fit();
        var estimate = fit.ToEstimate() with { Cones = heuristic ? contest.Cones.Cones : [] };
        return new(tied.MinBy(member => round.Value(fit.Function, member))!, estimate);
    }

    // The weights furthest to that side that the answers allow.
    private ValueFunction? Limit(RoundContext round, int side)
    {
        if (heuristic)
            return null;
        var most = round.Fit().Bounds[side].Upper;
        return new(side == 0 ? [most, 1 - most] : [1 - most, most]);
    }

    // The point between the two that is nearest by a Tchebycheff distance aimed at their middle.
    private static Combination? Probe(RoundContext round, Contest contest, Combination a, Combination b)
    {
        if (a.Point == b.Point || contest.IsOver)
            return null;

        var (west, east) = new Neighbours(round).IsBetter(a, b, 0) ? (a, b) : (b, a);
        var middle = round.Space.Distances(a.Point).Zip(round.Space.Distances(b.Point), (x, y) => Math.Max(x + y, 1e-9))
            .ToList();
        var aim = new ValueFunction([middle[1] / middle.Sum(), middle[0] / middle.Sum()], double.PositiveInfinity);
        var found = round.Best(aim, Region.Everywhere.BetterThan(east.Point, 0).BetterThan(west.Point, 1));
        return found is not null && contest.IsNew(found) ? found : null;
    }
}
