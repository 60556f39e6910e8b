using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Storage;

namespace Adss.Service.Auctions;

/// <summary>Reads what sealed rounds hold. An open round's bids cannot be had from here.</summary>
internal sealed class SealedRounds(AuctionStore store, ServiceOptions options)
{
    public async Task<RoundFacts> FactsAsync(AuctionSnapshot auction, int round, CancellationToken cancel)
    {
        var state = auction.State;
        if (round < 1 || round > state.Seals.Count)
            throw RefusedException.Conflict("Bids stay sealed until their round has closed.");

        var (entry, seal) = await store.ReadAsync<Sealed>(state, state.Seals[round - 1], cancel);
        return new(
            auction.Auction,
            round,
            entry.Number,
            await store.ReadAllAsync<Submitted>(state, seal.Submissions.Values, cancel),
            await store.ReadAllAsync<Disclosed>(state, seal.Curves.Values, cancel),
            round == 1 ? null : await store.ReadAsync<Decided>(state, state.Outcomes[round - 2], cancel),
            await RulingsAsync(state, cancel))
        {
            Replaced = await ReplacedAsync(state, cancel),
        };
    }

    /// <summary>The round's bids that count, under the auction's rules and items as they stand now.</summary>
    public async Task<RoundInput> InputAsync(AuctionSnapshot auction, int round, CancellationToken cancel) =>
        (await FactsAsync(auction, round, cancel)).Input() with { SolveLimit = options.SolveLimit };

    /// <summary>By seller, the conditions that count in the last sealed round.</summary>
    public async Task<IReadOnlyDictionary<string, SellerTerms>> TermsAsync(
        AuctionSnapshot auction, CancellationToken cancel) =>
        RoundBids.Of(await InputAsync(auction, auction.State.Seals.Count, cancel)).Terms;

    /// <summary>For the step that is due: the sealed round's next, or the rework of the round before.</summary>
    public async Task<RoundInput> StepInputAsync(AuctionSnapshot auction, CancellationToken cancel)
    {
        var facts = await FactsAsync(auction, auction.State.Seals.Count, cancel);
        var input = auction.State.IsSealed ? facts.StepInput() : facts.ReworkInput();
        return input with { SolveLimit = options.SolveLimit };
    }

    public async Task<Rulings> RulingsAsync(AuctionState state, CancellationToken cancel) =>
        new(await store.ReadAllAsync<Fact>(state, state.Rulings, cancel));

    /// <summary>The provisional award, less the bids that a ruling has freed since. Null in round 1.</summary>
    public async Task<RoundOutcome?> BindingAsync(AuctionState state, CancellationToken cancel) => state.Round == 1
        ? null
        : (await RulingsAsync(state, cancel))
            .Apply(await store.ReadAsync<Decided>(state, state.Outcomes[state.Round - 2], cancel));

    /// <summary>For that round, as last worked out. Null for round 1, and where a ruling has outdated it.</summary>
    public async Task<SellerGuidance?> GuidanceAsync(AuctionState state, int round, CancellationToken cancel) =>
        round <= 1 || round > state.Round || (round == state.Round && state.IsGuidanceStale)
            ? null
            : (await OutcomeAsync(state, round - 1, cancel)).Guidance;

    /// <summary>The award that waits for the team's approval.</summary>
    public Task<RoundOutcome> ProposalAsync(AuctionState state, CancellationToken cancel) =>
        state.Review is { Why: ReviewReason.Award } review
            ? OutcomeInAsync(state, review.Entry, cancel)
            : throw RefusedException.Conflict("No award is waiting for approval.");

    /// <summary>The award that the latest re-award replaces; null if there was none.</summary>
    public async Task<RoundOutcome?> ReplacedAsync(AuctionState state, CancellationToken cancel) =>
        state.ReplacedAward is { } entry ? await OutcomeInAsync(state, entry, cancel) : null;

    /// <summary>The outcome that an entry holds, such as <see cref="AuctionState.AwardEntry"/>.</summary>
    public async Task<RoundOutcome> OutcomeInAsync(AuctionState state, long entry, CancellationToken cancel) =>
        (await store.ReadAsync<Decided>(state, entry, cancel)).Fact.Outcome;

    public Task<RoundOutcome> OutcomeAsync(AuctionState state, int round, CancellationToken cancel) =>
        OutcomeInAsync(state, state.Outcomes[round - 1], cancel);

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
