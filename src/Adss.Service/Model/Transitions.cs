using Status = Adss.Service.Model.AuctionStatus;

namespace Adss.Service.Model;

/// <summary>What a team can do to an auction.</summary>
internal enum TeamAction
{
    Close,
    Stop,
    Cancel,
    Pause,
    Resume,
    Extend,
    Reopen,
    Strike,
    Disqualify,
    Invite,
    Readdress,
    KeyIn,
    ChangeRules,
    ChangeItems,
    Approve,
    Adopt,
    Reaward,
    WithdrawReaward,
}

/// <summary>Which status may follow which, who may cause it, and when the team may take each action.</summary>
internal static class Transitions
{
    private static readonly Status[] Closed =
        [Status.Solving, Status.Asking, Status.Blocked, Status.Failed, Status.Review];

    private static readonly (Cause By, Status[] From, Status[] To)[] Moves =
    [
        (Cause.Service, [Status.Bidding], [Status.Solving, Status.Review]),
        (Cause.Service, [Status.Solving], [.. Closed, Status.Bidding, Status.Awarded]),
        (Cause.Buyer, [Status.Asking, Status.Solving], [Status.Solving]),
        (Cause.Team, [Status.Bidding], [Status.Bidding, Status.Paused, Status.Cancelled]),
        (Cause.Team, [Status.Paused], [Status.Bidding, Status.Cancelled]),
        (Cause.Team, Closed, [Status.Bidding, Status.Solving, Status.Cancelled]),
        (Cause.Team, [Status.Review, Status.Solving], [Status.Awarded]),
        (Cause.Team, [Status.Awarded], [Status.Solving]),
    ];

    private enum Cause
    {
        Service,
        Team,
        Buyer,
        Seller,
    }

    /// <summary>The state in the new status, without what belonged to the old one.</summary>
    /// <param name="cause">The entry that brings the change about.</param>
    public static AuctionState Move(AuctionState state, Status to, Entry cause, DateTimeOffset now)
    {
        var by = cause.IsByTeam ? Cause.Team
            : cause.Actor == Entry.Service ? Cause.Service
            : cause.Actor == Party.Buyer.ToString() ? Cause.Buyer
            : Cause.Seller;
        if (!Array.Exists(Moves, move => move.By == by && move.From.Contains(state.Status) && move.To.Contains(to)))
            throw new InvalidOperationException($"{by} may not take an auction from {state.Status} to {to}.");

        return state with
        {
            Status = to,
            Since = now,
            Revision = state.Revision + 1,
            QuestionEntry = null,
            BlockageEntry = null,
            Failure = null,
            RemindAt = null,
            Review = null,
        };
    }

    public static bool May(AuctionState state, TeamAction action, DateTimeOffset now) =>
        Objection(state, action, now) is null;

    /// <exception cref="RefusedException">It says when the action can be taken.</exception>
    public static void Require(AuctionState state, TeamAction action, DateTimeOffset now)
    {
        if (Objection(state, action, now) is { } objection)
            throw RefusedException.Conflict(objection);
    }

    public static string Name(Status status) => status.ToString().ToLowerInvariant();

    public static string Ended(AuctionState state) => $"The auction has ended: it was {Name(state.Status)}.";

    private static string? Objection(AuctionState state, TeamAction action, DateTimeOffset now)
    {
        var status = state.StatusAt(now);
        var (isOpen, why) = (status is Status.Bidding or Status.Paused, state.Review?.Why);
        string? Only(bool holds, string when) => holds
            ? null
            : $"The auction is {(status == Status.Review ? "in review" : Name(status))}; {when}.";

        return action switch
        {
            TeamAction.Reaward => Only(status == Status.Awarded, "it can be re-awarded only after the award"),
            TeamAction.WithdrawReaward => Only(state.IsBeingReawarded, "no re-award is under way"),
            TeamAction.Readdress when status == Status.Awarded => null,
            TeamAction.Strike or TeamAction.Disqualify when status == Status.Awarded =>
                $"{Ended(state)} Re-award it to take a winner out.",
            _ when state.HasEnded => Ended(state),
            TeamAction.Reopen or TeamAction.Invite or TeamAction.Adopt when state.IsBeingReawarded =>
                "The auction is being re-awarded, on the bids that it has.",
            TeamAction.Close => Only(isOpen || why == ReviewReason.Outage, "the round is closed already"),
            TeamAction.Stop => Only(!state.Stopped && why != ReviewReason.Award, "this is its last round already"),
            TeamAction.Pause => Only(status == Status.Bidding, "it can be paused only while it is bidding"),
            TeamAction.KeyIn => Only(status == Status.Bidding, "a bid can be keyed in only while it is bidding"),
            TeamAction.Resume => Only(
                status is Status.Paused or Status.Failed, "it can be resumed only while it is paused or failed"),
            TeamAction.Extend => Only(
                !state.IsSealed && state.ClosedAt is null, "a round that has closed cannot be extended, only reopened"),
            TeamAction.Reopen => Only(state.IsSealed, "a round can be reopened only after its bids are sealed"),
            TeamAction.Adopt => Only(state.IsSealed, "a scenario can be adopted only after the round has closed"),
            TeamAction.Invite => Only(why != ReviewReason.Award, "reopen the round before inviting a seller"),
            TeamAction.Approve => Only(why is not null, "it can be approved only while it is in review"),
            _ => null,
        };
    }
}
