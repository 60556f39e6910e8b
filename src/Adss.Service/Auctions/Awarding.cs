using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Service.Access;
using Adss.Service.Storage;

namespace Adss.Service.Auctions;

/// <summary>The team's last word: approving a review, and adopting a scenario.</summary>
internal sealed class Awarding(TeamChanges changes, SealedRounds rounds)
{
    /// <summary>Drafts the award. After a re-award, only the sellers whose share changed are told.</summary>
    public static void Award(Change change, RoundOutcome outcome, RoundOutcome? replaced)
    {
        var entry = change.Record(new Awarded(outcome), Entry.Service);
        change.State = change.State with { Outcomes = change.State.Outcomes.Add(entry) };
        if (change.State.Status != AuctionStatus.Awarded)
            change.MoveTo(AuctionStatus.Awarded);
        if (replaced is null)
        {
            change.Announce(EventKind.Awarded);
            return;
        }

        static (string Seller, string, int, decimal?) Share(Line line) =>
            (line.Bid.Seller, line.Bid.Id, line.Bid.Round, line.Quantity);

        var changed = outcome.Choice.Lines.Select(Share).ToHashSet();
        changed.SymmetricExceptWith(replaced.Choice.Lines.Select(Share));
        List<string> sellers = [.. changed.Select(line => line.Seller).Distinct().Order(StringComparer.Ordinal)];
        change.Announce(EventKind.Reawarded, e => e with { Entry = entry, Sellers = sellers });
    }

    /// <param name="review">The id of the review that the team looked at; null for whichever is waiting.</param>
    public async Task<AuctionState> ApproveAsync(
        AuctionSnapshot auction, long? review, Requester by, CancellationToken cancel)
    {
        var seen = auction.State;
        var proposal = seen.Review?.Why == ReviewReason.Award ? await rounds.ProposalAsync(seen, cancel) : null;
        var replaced = await rounds.ReplacedAsync(seen, cancel);
        return await changes.MakeAsync(auction, by, change =>
        {
            change.Require(TeamAction.Approve);
            var (why, entry) = change.State.Review!;
            if (entry != seen.Review?.Entry || entry != (review ?? entry))
                throw RefusedException.Conflict("What waits for review has changed. Look at it again.");

            change.Record(new Approved(change.State.Round, why, entry), by);
            if (why == ReviewReason.Outage)
            {
                Steering.EndBidding(change);
                return;
            }

            change.MoveTo(proposal is null ? AuctionStatus.Solving : AuctionStatus.Awarded);
            if (proposal is not null)
                Award(change, proposal, replaced);
        });
    }

    /// <summary>Makes the sealed round the last, and awards it under the scenario's rules at those rates.</summary>
    /// <param name="auction">As it stood when the scenario was found to be current.</param>
    public Task<AuctionState> AdoptAsync(
        AuctionSnapshot auction, Scenario scenario, IReadOnlyDictionary<string, decimal> rates, Requester by)
    {
        TeamChanges.RequireReason(by);
        return changes.MakeAsync(auction, by, change =>
        {
            change.Require(TeamAction.Adopt);
            if (change.State.InputEntry != auction.State.InputEntry)
                throw RefusedException.Conflict("The auction was changed meanwhile. Compare the scenario again.");
            var adopted = new Adopted(auction.Auction with { Rules = scenario.Rules }, scenario.Name, rates);
            var entry = change.Define(adopted, by);
            change.State = change.State with { Adoption = entry };
        });
    }
}
