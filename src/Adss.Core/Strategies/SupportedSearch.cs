using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>
/// Finds a quasiconvex buyer's best supported point (Karakaya 2013, §5.1, steps 1 to 5 of QCX-u). The methods of
/// chapters 5 and 6 all begin with it.
/// </summary>
internal static class SupportedSearch
{
    /// <summary>Starts from the estimate's best point that no cone rules out.</summary>
    public static Contest Start(RoundContext round, ValueFunction estimate)
    {
        var contest = new Contest(round, open => round.Best(estimate, open) ?? round.Best(estimate));
        if (round.PreviousChoice is { } previous
            && contest.IsOpen(previous)
            && new Neighbours(round).IsExtremeSupported(previous))
        {
            contest.Challenge(previous);
        }
        return contest;
    }

    /// <summary>
    /// Goes on until the incumbent beats both adjacent points, or <paramref name="goOn"/> turns false.
    /// </summary>
    public static void Walk(RoundContext round, Contest contest, Func<bool>? goOn = null)
    {
        var neighbours = new Neighbours(round);
        Combination? OpenAdjacent(int side) =>
            neighbours.Adjacent(contest.Incumbent, side) is { } found && contest.IsOpen(found) ? found : null;

        while (goOn?.Invoke() != false && contest.Next(OpenAdjacent) is { } adjacent)
        {
            if (contest.Challenge(adjacent) == Contest.Result.Won && goOn?.Invoke() != false)
                contest.Consider(round.Best(round.Fit().Function, contest.Open));
        }
    }
}
