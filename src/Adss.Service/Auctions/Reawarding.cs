using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Service.Access;
using Adss.Service.Coordination;
using Adss.Service.Storage;
using Adss.Sheets.Checks;

namespace Adss.Service.Auctions;

/// <summary>Awards an auction again without some winners, or goes back to the award that stood.</summary>
internal sealed class Reawarding(
    TeamChanges changes, AuctionStore store, AuctionIndex index, SealedRounds rounds, Waker waker)
{
    private static readonly TimeSpan RestartPause = TimeSpan.FromSeconds(1);

    /// <summary>Gives these sellers' items to others.</summary>
    /// <param name="allowUnawarded">An item that no other seller bid on is left, and does not bar the re-award.</param>
    public async Task<AuctionState> ReawardAsync(
        AuctionSnapshot auction,
        IReadOnlyList<string> without,
        bool allowUnawarded,
        Requester by,
        CancellationToken cancel)
    {
        TeamChanges.RequireReason(by);
        var seen = auction.State;
        var refusal = seen.Status == AuctionStatus.Awarded
            ? await ObjectionAsync(auction, without, allowUnawarded, cancel)
            : null;

        // The orchestration ended with the award. If this process dies before it runs again, housekeeping starts it.
        if (seen.Status == AuctionStatus.Awarded && refusal is null)
            await index.MarkAsync(seen.Team, seen.Id, cancel);
        var state = await changes.MakeAsync(auction, by, (change, before) =>
        {
            change.Require(TeamAction.Reaward);
            if (change.State.AwardEntry != seen.AwardEntry || seen.Status != AuctionStatus.Awarded)
                throw RefusedException.Conflict("The award has changed meanwhile. Look at it again.");
            if (refusal is not null)
                throw refusal;

            var stood = change.State;
            change.Rule(new Reawarded(seen.Round, [.. without.Distinct()]), by);
            change.State = change.State with
            {
                Replaced = stood.Replaced.Add(new(stood.Outcomes[^1], stood.DefinitionEntry)),
                Outcomes = stood.Outcomes.RemoveAt(stood.Outcomes.Count - 1),
            };
            if (allowUnawarded && before.Unawarded != Unawarded.Allow)
                change.Define(new Amended(before with { Unawarded = Unawarded.Allow }), by);
        });
        return await RestartAsync(state);
    }

    /// <summary>
    /// Ends a re-award that has no result yet. The earlier award stands again, with the items and rules that it was
    /// made under. Sellers were told of no other, so they are told nothing.
    /// </summary>
    public async Task<AuctionState> WithdrawAsync(AuctionSnapshot auction, Requester by, CancellationToken cancel)
    {
        TeamChanges.RequireReason(by);
        var seen = auction.State;
        var earlier = seen.Replaced.LastOrDefault();
        var award = earlier is null ? null : await store.ReadAsync<Decided>(seen, earlier.Entry, cancel);
        var definition = earlier is null ? null : await store.ReadAsync<Defined>(seen, earlier.Definition, cancel);
        var rulings = await rounds.RulingsAsync(seen, cancel);
        return await changes.MakeAsync(auction, by, (change, now) =>
        {
            change.Require(TeamAction.WithdrawReaward);
            if (change.State.InputEntry != seen.InputEntry)
                throw RefusedException.Conflict("The auction was changed meanwhile. Look at it again.");
            if (rulings.TakenOutOf(award!) is { } bid)
            {
                throw RefusedException.Conflict(
                    $"The earlier award cannot stand again: you have since taken out bid {Faults.Quote(bid.Id)} of "
                    + $"{bid.Seller}, which is in it.");
            }

            change.Define(new ReawardWithdrawn(Definitions.Restored(now, definition!.Fact.Auction)), by);
            change.State = change.State with
            {
                Replaced = seen.Replaced.RemoveAt(seen.Replaced.Count - 1),
                Outcomes = change.State.Outcomes.Add(earlier!.Entry),
            };
            change.MoveTo(AuctionStatus.Awarded);
        });
    }

    // A start does nothing while the old orchestration is still ending, so it is repeated until a step is seen.
    private async Task<AuctionState> RestartAsync(AuctionState state)
    {
        static bool IsSolving(AuctionState now) => now.Status == AuctionStatus.Solving;

        for (var waited = TimeSpan.Zero; IsSolving(state) && waited < TeamChanges.Patience; waited += RestartPause)
        {
            await waker.StartAsync(state.Id);
            state = await store.WaitWhileAsync(state, IsSolving, RestartPause, CancellationToken.None);
        }

        if (!IsSolving(state))
            await index.UnmarkAsync(state.Id, CancellationToken.None);
        return state;
    }

    private async Task<Exception?> ObjectionAsync(
        AuctionSnapshot auction, IReadOnlyList<string> without, bool allowUnawarded, CancellationToken cancel)
    {
        if (without.Except(auction.Auction.Sellers.Select(seller => seller.Id)).FirstOrDefault() is { } unknown)
            return new InputException("without", $"The auction has no seller {Faults.Quote(unknown)}.");
        var award = await rounds.AwardAsync(auction.State, cancel);
        if (!award.Choice.Bids.Any(bid => without.Contains(bid.Seller)))
            return new InputException("without", "Name at least one of the winners.");
        if (allowUnawarded || auction.Auction.Unawarded == Unawarded.Allow)
            return null;

        var others = RoundBids.Of(await rounds.InputAsync(auction, award.Round, cancel)).Bids
            .Where(bid => !without.Contains(bid.Seller));
        var bare = auction.Auction.Items.Select(item => item.Id).Except(others.SelectMany(bid => bid.Items)).ToList();
        return bare.Count == 0 ? null : RefusedException.Conflict(
            $"No other seller has a bid for {Faults.List(bare)}, so the award stands. To re-award the rest, let such "
            + "items go unawarded (\"unawarded\": \"allow\").");
    }
}
