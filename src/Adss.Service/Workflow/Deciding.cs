using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Auctions;
using Adss.Service.Audit;
using Adss.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Workflow;

/// <summary>The row that holds what a round's answers say of the weights.</summary>
internal sealed record BoundsRow(IReadOnlyList<double> Weights, IReadOnlyList<WeightBounds> Bounds);

/// <summary>
/// Works out a sealed round's next step and stores it: a question, an outcome, or why there can be none.
/// </summary>
internal sealed class Deciding(
    SealedRounds rounds, RoundEngines engines, Committer committer, ServiceOptions options, ILogger<Deciding> log)
{
    // Well within the five minutes that the least Functions plan allows an activity.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Leaves the auction solving if the step is not ready yet, or what it rests on changed meanwhile.
    /// </summary>
    public async Task<AuctionState> StepAsync(AuctionSnapshot auction, CancellationToken cancel)
    {
        var state = auction.State;
        var answers = await rounds.AnswersAsync(state, cancel);
        var worker = engines.Find(state) ?? engines.Add(state, await rounds.InputAsync(auction, state.Round, cancel));
        var work = worker.NextAsync(state.Revision, answers, state.Stopped);
        await ((Task)work).WaitAsync(LongestWait, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        if (!work.IsCompleted || work.Exception?.InnerException is OperationCanceledException || work.IsCanceled)
            return state;

        var stored = await committer.ChangeAsync(auction.Id, change =>
        {
            if (change.State.Revision != state.Revision)
                return;
            if (work.Exception?.InnerException is { } fault)
                Fail(change, fault);
            else
                Store(change, auction, work.Result.Step, work.Result.Gap);
        });

        if (stored.State.Status == AuctionStatus.Asking)
            worker.Anticipate(state.Revision, answers, state.Stopped);
        return stored.State;
    }

    private static void Decide(Change change, AuctionSnapshot auction, RoundOutcome outcome)
    {
        var deadline = change.Now + auction.Auction.Rounds.Duration;
        var entry = change.Record(
            outcome.Ending is null ? new Decided(outcome, deadline) : new Awarded(outcome), Entry.Service);
        change.State = change.State with { Outcomes = change.State.Outcomes.Add(entry) };
        change.Add(RowKeys.Bounds(outcome.Round), new BoundsRow(outcome.Estimate.Weights, outcome.Estimate.Bounds));
        change.Add(RowKeys.Cones(outcome.Round), outcome.Estimate.Cones);
        if (outcome.Ending is null)
        {
            change.Add(RowKeys.Guidance(outcome.Round + 1), outcome.Guidance);
            change.OpenRound(outcome.Round + 1, deadline, EventKind.RoundOpened);
            return;
        }

        change.MoveTo(AuctionStatus.Awarded);
        change.Announce(EventKind.Awarded);
    }

    private void Store(Change change, AuctionSnapshot auction, Step step, double gap)
    {
        var round = change.State.Round;
        change.State = change.State with { Gap = Math.Max(change.State.Gap, gap) };
        switch (step)
        {
            case Step.Ask ask:
                Ask(change, auction, new Asked(round, ask.Question, gap));
                break;
            case Step.Decided decided:
                Decide(change, auction, decided.Outcome);
                break;
            case Step.Blocked blocked:
                var entry = change.Record(new Blocked(round, blocked.Blockage), Entry.Service);
                change.MoveTo(AuctionStatus.Blocked);
                change.State = change.State with { BlockageEntry = entry };
                break;
        }
    }

    private void Ask(Change change, AuctionSnapshot auction, Asked asked)
    {
        var entry = change.Record(asked, Entry.Service);
        change.MoveTo(AuctionStatus.Asking);
        change.State = change.State with { QuestionEntry = entry };

        // A buyer with no address can be told nothing, and an event would cost each question a second commit.
        if (auction.Auction.Buyer is not ({ Email: not null } or { Webhook: not null }))
            return;
        var first = !change.State.SittingStarted;
        change.Announce(EventKind.Question, e => e with { QuestionId = QuestionIds.Of(entry), StartsSitting = first });
        change.State = change.State with { SittingStarted = true, RemindAt = change.Now + options.RemindAfter };
    }

    private void Fail(Change change, Exception fault)
    {
        log.Fault("Deciding a round", change.State.Id, fault);
        var reason = $"Round {change.State.Round} could not be decided. {fault.GetType().Name}: {fault.Message}";
        reason = reason[..Math.Min(reason.Length, 2_000)];
        change.Record(new Failed(change.State.Round, reason), Entry.Service);
        change.MoveTo(AuctionStatus.Failed);
        change.State = change.State with { Failure = reason };
    }
}
