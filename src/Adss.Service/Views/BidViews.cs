using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Core.Warnings;
using Adss.Service.Auctions;
using Adss.Service.Storage;
using Adss.Sheets;

namespace Adss.Service.Views;

/// <summary>A closed round's bids, for the team.</summary>
/// <param name="Auction">Without the sellers who are out.</param>
/// <param name="Bids">Those that count, binding ones included.</param>
/// <param name="Excluded">Those that a ruling took out.</param>
/// <param name="KeyedIn">The sellers whose submission the team made.</param>
/// <param name="Outcome">The round's outcome or proposal, once it has one.</param>
internal sealed record ClosedRound(
    int Round,
    Auction Auction,
    BidSet Bids,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<(Bid Bid, Exclusion Why)> Excluded,
    IReadOnlySet<string> KeyedIn,
    RoundOutcome? Outcome);

/// <param name="Round">In which it was sent. A binding or carried bid is from an earlier one.</param>
/// <param name="Excluded">Why it no longer counts.</param>
/// <param name="EnteredBy"><c>team</c> if the team keyed the seller's submission in.</param>
internal sealed record BidView(
    string Seller,
    string Bid,
    int Round,
    IReadOnlyList<string> Items,
    JsonObject Values,
    decimal? MinQuantity,
    decimal? MaxQuantity,
    string? Note,
    IReadOnlyList<Warning> Warnings,
    Exclusion? Excluded,
    string? EnteredBy);

/// <summary>What the team sees of bids.</summary>
internal sealed class BidViews(AuctionStore store, SealedRounds rounds)
{
    /// <param name="round">Null for the last one that is sealed.</param>
    /// <exception cref="RefusedException">The round is open, or there is no such round.</exception>
    public async Task<ClosedRound> RoundAsync(AuctionSnapshot auction, int? round, CancellationToken cancel)
    {
        var state = auction.State;
        if (round < 1 || round > state.Round)
            throw RefusedException.NotFound($"There is no round {round}. The auction is in round {state.Round}.");

        var facts = await rounds.FactsAsync(auction, round ?? state.Seals.Count, cancel);
        var input = facts.Input();
        var bids = RoundBids.Of(input);
        var entry = facts.Round <= state.Outcomes.Count ? state.Outcomes[facts.Round - 1] : state.AwardEntry;
        var outcome = entry is { } decided ? await rounds.OutcomeInAsync(state, decided, cancel) : null;

        // Ties are judged against the outcome, which a later ruling may have overtaken.
        var award = entry != state.AwardEntry && state.Rulings.LastOrDefault() > entry ? null : outcome;
        return new(
            facts.Round,
            input.Auction,
            bids,
            BidWarnings.ForTeam(input.Auction, bids, award?.Choice, award?.Guidance.Rates),
            [.. facts.Excluded()],
            facts.Submissions.Where(sent => sent.Entry.IsByTeam).Select(sent => sent.Fact.Seller).ToHashSet(),
            outcome);
    }

    /// <summary>The flagged bids that wait for review and are not yet struck; empty in any other status.</summary>
    public async Task<IReadOnlyList<FlaggedBid>> FlaggedAsync(AuctionState state, CancellationToken cancel)
    {
        if (state.Review is not { Why: ReviewReason.FlaggedBids } review)
            return [];
        var (entry, flagged) = await store.ReadAsync<Flagged>(state, review.Entry, cancel);
        var rulings = await rounds.RulingsAsync(state, cancel);
        return [.. flagged.Bids.Where(flag => rulings.Against(flag.ToBid(), entry) is null)];
    }

    public static IReadOnlyList<BidView> List(ClosedRound round)
    {
        var warnings = round.Warnings.Where(warning => warning.Bid is not null)
            .ToLookup(warning => (warning.Seller, warning.Bid, warning.Round));
        var excluded = round.Excluded.ToDictionary(entry => entry.Bid, entry => (Exclusion?)entry.Why);
        return
        [
            .. PointJson.InOrder(round.Bids.Bids.Concat(excluded.Keys)).Select(bid => new BidView(
                bid.Seller,
                bid.Id,
                bid.Round,
                bid.Items,
                PointJson.Values(bid.Values, round.Auction),
                bid.MinQuantity,
                bid.MaxQuantity,
                bid.Note,
                excluded.ContainsKey(bid) ? [] : [.. warnings[(bid.Seller, bid.Id, bid.Round)]],
                excluded.GetValueOrDefault(bid),
                round.KeyedIn.Contains(bid.Seller) ? "team" : null)),
        ];
    }
}
