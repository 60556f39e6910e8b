using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Audit;
using Adss.Service.Storage;

namespace Adss.Service.Auctions;

/// <summary>Reads what sealed rounds hold. An open round's bids cannot be had from here.</summary>
internal sealed class SealedRounds(AuctionStore store, ServiceOptions options)
{
    /// <summary>The round's bids, under the auction's rules and items as they stand now.</summary>
    public async Task<RoundInput> InputAsync(AuctionSnapshot auction, int round, CancellationToken cancel)
    {
        var state = auction.State;
        if (round < 1 || round > state.Seals.Count)
            throw RefusedException.Conflict("Bids stay sealed until their round has closed.");

        var seal = (await store.ReadAsync<Sealed>(state, state.Seals[round - 1], cancel)).Fact;
        var input = InputOf(
            auction.Auction,
            round,
            await store.ReadAllAsync<Submitted>(state, seal.Submissions.Values, cancel),
            await store.ReadAllAsync<Disclosed>(state, seal.Curves.Values, cancel),
            round == 1 ? null : await OutcomeAsync(state, round - 1, cancel));
        return input with { SolveLimit = options.SolveLimit };
    }

    /// <summary>The service and the verifier must give the engine the very same input.</summary>
    public static RoundInput InputOf(
        Auction auction,
        int round,
        IEnumerable<Recorded<Submitted>> submissions,
        IEnumerable<Recorded<Disclosed>> curves,
        RoundOutcome? previous)
    {
        var bids = submissions.OrderBy(s => s.Entry.Number).Select(s => s.Fact.ToSubmission(s.Entry.At));
        return new(auction, round, [.. bids], previous)
        {
            Curves = [.. curves.OrderBy(c => c.Entry.Number).SelectMany(c => c.Fact.Curves)],
        };
    }

    public async Task<RoundOutcome> OutcomeAsync(AuctionState state, int round, CancellationToken cancel) =>
        (await store.ReadAsync<Decided>(state, state.Outcomes[round - 1], cancel)).Fact.Outcome;

    /// <summary>Null until round 1 is decided.</summary>
    public async Task<RoundOutcome?> LastOutcomeAsync(AuctionState state, CancellationToken cancel) =>
        state.Outcomes.IsEmpty ? null : await OutcomeAsync(state, state.Outcomes.Count, cancel);

    public Task<RoundOutcome> AwardAsync(AuctionState state, CancellationToken cancel) => state.Status switch
    {
        AuctionStatus.Awarded => OutcomeAsync(state, state.Outcomes.Count, cancel),
        AuctionStatus.Cancelled => throw RefusedException.Conflict("The auction was cancelled, and has no award."),
        _ => throw RefusedException.Conflict("The auction has not ended yet."),
    };

    public async Task<Recorded<Asked>> QuestionAsync(AuctionState state, string id, CancellationToken cancel) =>
        (QuestionIds.EntryOf(id) is { } entry ? await store.FindAsync<Asked>(state, entry, cancel) : null)
        ?? throw RefusedException.NotFound("The auction has no such question.");

    public async Task<IReadOnlyList<Answer>> AnswersAsync(AuctionState state, CancellationToken cancel) =>
        [.. (await store.ReadAllAsync<Answered>(state, state.Answers.Select(given => given.Entry), cancel))
            .Select(answered => answered.Fact.Answer)];
}
