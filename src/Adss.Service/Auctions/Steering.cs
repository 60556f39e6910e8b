using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Audit;
using Adss.Service.Storage;
using Adss.Service.Workflow;

namespace Adss.Service.Auctions;

/// <summary>What the team can do to a running auction, one method a change. Each gives the state after it.</summary>
internal sealed class Steering(Committer committer, RoundEngines engines, Waker waker)
{
    /// <summary>Closing the current round a second time does nothing.</summary>
    public Task<AuctionState> CloseAsync(AuctionSnapshot auction, int round, Requester by) =>
        ChangeAsync(auction, by, change =>
        {
            change.RequireRound(round);
            Close(change, by);
        });

    /// <summary>Makes this round the last. The buyer may still be asked the questions of the final search.</summary>
    public Task<AuctionState> StopAsync(AuctionSnapshot auction, Requester by) => ChangeAsync(auction, by, change =>
    {
        if (change.State.Stopped && change.State.Status != AuctionStatus.Cancelled)
            return;
        change.RequireRunning();
        change.Record(new Stopped(change.State.Round), by.Actor);
        change.State = change.State with { Stopped = true, Revision = change.State.Revision + 1 };
        Close(change, by);
    });

    public async Task<AuctionState> CancelAsync(AuctionSnapshot auction, Requester by)
    {
        var state = await ChangeAsync(auction, by, change =>
        {
            if (change.State.Status == AuctionStatus.Cancelled)
                return;
            change.RequireRunning();
            change.Record(new Cancelled(change.State.Round), by.Actor);
            change.MoveTo(AuctionStatus.Cancelled);
            change.Announce(EventKind.Cancelled);
        });
        engines.Drop(auction.Id);
        return state;
    }

    /// <summary>Tries the step that failed again, with every bid and answer as it was.</summary>
    public Task<AuctionState> ResumeAsync(AuctionSnapshot auction, Requester by) => ChangeAsync(auction, by, change =>
    {
        change.Require(AuctionStatus.Failed, "it can be resumed");
        change.Record(new Resumed(change.State.Round), by.Actor);
        change.MoveTo(AuctionStatus.Solving);
    });

    /// <param name="rules">All of them, already checked against the auction.</param>
    public Task<AuctionState> ChangeRulesAsync(AuctionSnapshot auction, IReadOnlyList<AwardRule> rules, Requester by) =>
        AmendAsync(auction, by, "its rules can be changed", () => auction.Auction with { Rules = rules });

    /// <summary>Bundles that hold a dropped item no longer count, and a rule on dropped items alone goes too.</summary>
    public Task<AuctionState> DropItemsAsync(AuctionSnapshot auction, IReadOnlyList<string> items, Requester by) =>
        AmendAsync(auction, by, "items can be dropped", () => Without(auction.Auction, items));

    /// <summary>Lets sellers bid again in a blocked or failed round. Their bids stand, and a stop is lifted.</summary>
    /// <param name="deadline">Null for the auction's usual length of round.</param>
    public Task<AuctionState> ReopenAsync(AuctionSnapshot auction, int round, DateTimeOffset? deadline, Requester by) =>
        ChangeAsync(auction, by, change =>
        {
            change.RequireRound(round);
            if (change.State.Status != AuctionStatus.Failed)
                change.Require(AuctionStatus.Blocked, "a round can be reopened");
            var until = Deadlines.Pick(deadline, auction.Auction.Rounds, change.Now, "deadline");
            change.Record(new Reopened(round, until), by.Actor);
            change.State = change.State with { Seals = change.State.Seals.RemoveAt(round - 1), Stopped = false };
            change.OpenRound(round, until, EventKind.RoundOpened);
        });

    private static void Close(Change change, Requester by)
    {
        if (change.State.StatusAt(change.Now) != AuctionStatus.Bidding)
            return;
        change.Record(new Closed(change.State.Round), by.Actor);
        change.State = change.State with { ClosedAt = change.Now };
    }

    private static Auction Without(Auction auction, IReadOnlyList<string> dropped)
    {
        var known = auction.Items.Select(item => item.Id).ToHashSet();
        List<InputError> errors = [.. dropped.Index().Where(id => !known.Contains(id.Item)).Take(100)
            .Select(id => new InputError($"items[{id.Index}]", "The auction has no such item."))];
        List<Item> items = [.. auction.Items.ExceptBy(dropped, item => item.Id)];
        if (dropped.Count == 0 || items.Count == 0)
            errors.Add(new("items", "Name at least one item to drop, and leave at least one."));
        if (errors.Count > 0)
            throw new InputException(errors);

        static List<string>? Kept(IReadOnlyList<string>? ids, IEnumerable<string?> left) =>
            ids?.Intersect(left).OfType<string>().ToList() is { Count: > 0 } kept ? kept : null;

        var rules = auction.Rules.Where(rule => items.Any(rule.Covers)).Select(rule => rule with
        {
            Items = Kept(rule.Items, items.Select(item => item.Id)),
            Groups = Kept(rule.Groups, items.Select(item => item.Group)),
        });
        return auction with { Items = items, Rules = [.. rules] };
    }

    private Task<AuctionState> AmendAsync(AuctionSnapshot auction, Requester by, string action, Func<Auction> amend) =>
        ChangeAsync(auction, by, change =>
        {
            change.Require(AuctionStatus.Blocked, action);
            if (change.State.DefinitionEntry != auction.State.DefinitionEntry)
                throw RefusedException.Conflict("The auction was changed meanwhile. Look at it again.");
            var entry = change.Record(new Amended(amend()), by.Actor);
            change.MoveTo(AuctionStatus.Solving);
            change.State = change.State with { DefinitionEntry = entry };
        });

    private async Task<AuctionState> ChangeAsync(AuctionSnapshot auction, Requester by, Action<Change> decide)
    {
        var stored = await committer.ChangeAsync(auction.Id, decide, by.Key);
        await waker.WakeAsync(auction.Id);
        return stored.State;
    }
}
