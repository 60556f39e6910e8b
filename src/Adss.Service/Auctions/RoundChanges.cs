using Adss.Service.Storage;

namespace Adss.Service.Auctions;

/// <summary>The parts that several changes to an auction share.</summary>
internal static class RoundChanges
{
    private static readonly TimeSpan ShortestRoundWithReminder = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Sellers are reminded when a quarter of the round is left, but no more than a day before its end.
    /// </summary>
    public static void OpenRound(this Change change, int round, DateTimeOffset deadline, EventKind announcement)
    {
        var length = deadline - change.Now;
        var notice = TimeSpan.FromTicks(Math.Min(length.Ticks / 4, TimeSpan.TicksPerDay));
        change.MoveTo(AuctionStatus.Bidding);
        change.State = change.State with
        {
            Round = round,
            Deadline = deadline,
            FirstDeadline = deadline,
            ClosedAt = null,
            RemindAt = length >= ShortestRoundWithReminder ? deadline - notice : null,
        };
        change.Announce(announcement);
    }

    public static void Require(this Change change, AuctionStatus status, string action)
    {
        var now = change.State.StatusAt(change.Now);
        if (now != status)
            throw RefusedException.Conflict($"The auction is {Name(now)}; {action} only while it is {Name(status)}.");
    }

    public static void RequireRunning(this Change change)
    {
        if (change.State.HasEnded)
            throw RefusedException.Conflict($"The auction has ended: it was {Name(change.State.Status)}.");
    }

    public static void RequireRound(this Change change, int round)
    {
        change.RequireRunning();
        if (round != change.State.Round)
            throw RefusedException.Conflict(
                $"Round {round} is not open. The auction is in round {change.State.Round}.");
    }

    private static string Name(AuctionStatus status) => status.ToString().ToLowerInvariant();
}
