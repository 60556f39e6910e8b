using Adss.Service.Auctions;
using Adss.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Workflow;

/// <summary>Adds the reminders that are due to an auction's outbox, and hands the outbox to the listeners.</summary>
internal sealed class Announcing(
    IEnumerable<IAuctionListener> listeners,
    Committer committer,
    ServiceOptions options,
    TimeProvider clock,
    ILogger<Announcing> log)
{
    /// <summary>
    /// An event that a listener fails on stays in the outbox with those after it; the auction goes on.
    /// </summary>
    public async Task<AuctionState> AnnounceAsync(AuctionSnapshot auction, CancellationToken cancel)
    {
        if (auction.State.RemindAt <= clock.GetUtcNow())
            auction = auction with { State = (await committer.ChangeAsync(auction.Id, Remind)).State };

        var taken = 0;
        try
        {
            foreach (var e in auction.State.Outbox)
            {
                foreach (var listener in listeners)
                    await listener.OnEventAsync(auction, e, cancel);
                taken = e.Number;
            }
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            log.Fault("Handing on an event", auction.Id, fault);
        }

        return taken == 0 ? auction.State : await StrikeOffAsync(auction.Id, taken, cancel);
    }

    private async Task<AuctionState> StrikeOffAsync(string auctionId, int taken, CancellationToken cancel)
    {
        try
        {
            var stored = await committer.ChangeAsync(auctionId, change =>
                change.State = change.State with { Outbox = change.State.Outbox.RemoveAll(e => e.Number <= taken) });
            return stored.State;
        }
        catch (RefusedException gone) when (gone.Reason == Refusal.NotFound)
        {
            // The auction was deleted meanwhile, perhaps before the listeners stored what they were just given.
            foreach (var listener in listeners)
                await listener.OnDeleteAsync(auctionId, cancel);
            throw;
        }
    }

    private void Remind(Change change)
    {
        var state = change.State;
        if (!(state.RemindAt <= change.Now))
            return;

        change.State = state with { RemindAt = state.QuestionEntry is null ? null : change.Now + options.RemindAfter };
        if (state.QuestionEntry is { } question)
            change.Announce(EventKind.Reminder, e => e with { QuestionId = QuestionIds.Of(question) });
        else if (state.StatusAt(change.Now) == AuctionStatus.Bidding)
            change.Announce(EventKind.DeadlineNear);
    }
}
