using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Solving;

namespace Adss.Core.Strategies;

/// <summary>An incumbent that the buyer compares with one challenger after another, on two attributes.</summary>
internal sealed class Contest
{
    private readonly Interview interview;
    private readonly IReadOnlyList<Criterion> attributes;
    private readonly HashSet<Point> met = [];

    /// <param name="start">Finds the first incumbent, given what earlier answers leave open.</param>
    public Contest(RoundContext round, Func<Region, Combination> start)
    {
        interview = round.Interview;
        attributes = round.Attributes;
        Cones = new(attributes);
        foreach (var answer in interview.Heard)
            Cones.Add(answer);
        Incumbent = start(Open);
        met.Add(Incumbent.Point);
    }

    public Combination Incumbent { get; private set; }

    public ConeSet Cones { get; }

    /// <summary>What no cone rules out.</summary>
    public Region Open => Region.Everywhere.Outside(Cones.Cones);

    /// <summary>
    /// What is open for a buyer with this function: a Tchebycheff one's cones are half-planes (§5.3).
    /// </summary>
    public Region OpenFor(ValueFunction function) => double.IsInfinity(function.Alpha)
        ? Cones.Cones.Aggregate(Region.Everywhere, (region, c) => region.BetterThan(c.Rejected, c.WorseIn(attributes)))
        : Open;

    /// <summary>The question budget ran out, and every search should stop.</summary>
    public bool IsOver { get; private set; }

    /// <summary>The two sides, the more promising first: onwards after a win, the other way after a loss.</summary>
    public int[] Sides { get; private set; } = [1, 0];

    /// <summary>Whether it has yet to take part in this round. Searches that ask this always end.</summary>
    public bool IsNew(Combination candidate) => !IsOver && !met.Contains(candidate.Point);

    /// <summary>Whether it is new, and outside every cone.</summary>
    public bool IsOpen(Combination candidate) => IsNew(candidate) && !Cones.Contains(candidate.Point);

    /// <summary>Asks the buyer, unless one of the two dominates. A winning challenger becomes the incumbent.</summary>
    /// <param name="defender">Stands in for the incumbent, which the buyer found about the same.</param>
    public Result Challenge(Combination challenger, Combination? defender = null)
    {
        defender ??= Incumbent;
        met.Add(challenger.Point);
        var result = challenger.Point.Dominates(defender.Point, attributes) ? Result.Won
            : defender.Point.Dominates(challenger.Point, attributes) ? Result.Lost
            : Ask(defender, challenger);

        var side = attributes[0].Sign * challenger.Point[0].CompareTo(defender.Point[0]) < 0 ? 0 : 1;
        Sides = result == Result.Won ? [side, 1 - side] : [1 - side, side];
        if (result == Result.Won)
            Incumbent = challenger;
        return result;
    }

    /// <summary>Challenges with the candidate if there is one and it is open.</summary>
    public void Consider(Combination? candidate)
    {
        if (candidate is not null && IsOpen(candidate))
            Challenge(candidate);
    }

    /// <summary>The first new challenger that <paramref name="find"/> gives for a side.</summary>
    public Combination? Next(Func<int, Combination?> find) =>
        IsOver ? null : Sides.Select(find).FirstOrDefault(found => found is not null && IsNew(found));

    private Result Ask(Combination defender, Combination challenger)
    {
        if (interview.Ask([defender, challenger]) is not { } answer)
        {
            IsOver = true;
            return Result.Lost;
        }
        Cones.Add(answer);
        return answer.Preferred.Count > 1 ? Result.Tied : answer.Preferred[0] == 1 ? Result.Won : Result.Lost;
    }

    /// <summary>How it went for the challenger.</summary>
    internal enum Result
    {
        Won,
        Tied,
        Lost,
    }
}
