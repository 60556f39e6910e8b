using Adss.Core.Model;
using Adss.Service.Analysis;
using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Adss.Service.Views;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams.Changes;

/// <summary>The team's last word: going on from a review, adopting a scenario, and awarding again.</summary>
internal sealed class AwardChanges(
    ChangePages pages,
    Awarding awarding,
    Reawarding reawarding,
    Comparisons comparisons,
    SealedRounds rounds,
    BidViews bids)
{
    private static readonly Field AllowLeft =
        new("allow-unawarded", "Leave items for which nobody else has a bid", FieldKind.Tick)
        {
            Hint = "They then go unawarded",
        };

    public void Map(IEndpointRouteBuilder one)
    {
        pages.Map(one, ChangeKind.Approve, ApprovingAsync);
        pages.Map(one, ChangeKind.Adopt, AdoptingAsync);
        pages.Map(one, ChangeKind.Reaward, ReawardingAsync);
        pages.Map(one, ChangeKind.WithdrawReaward, WithdrawingAsync);
    }

    private async Task<ChangeOffer> ApprovingAsync(ChangeVisit visit)
    {
        var review = visit.State.Review ?? throw RefusedException.Conflict("Nothing waits for your review any more.");
        ChangeOffer Offer(string title, string effect, string button) =>
            new(title, effect, button, () => awarding.ApproveAsync(visit.Auction, review.Entry, visit.By, visit.Cancel))
            {
                Basis = $"{review.Entry}",
            };

        switch (review.Why)
        {
            case ReviewReason.Award:
                var proposal = await rounds.ProposalAsync(visit.State, visit.Cancel);
                var told = visit.State.ReplacedAward is null ? "Everyone is" : "Those whose share changes are";
                return Offer("Approve this award?", $"{told} told the result at once.", "Approve the award") with
                {
                    Detail = AwardView.Of(proposal, visit.Words),
                };
            case ReviewReason.Outage:
                return Offer(
                    $"Close round {visit.State.Round} as it stands?",
                    "Only the bids that came before the deadline count.",
                    "Close the round");
            default:
                var flagged = await bids.FlaggedAsync(visit.State, visit.Cancel);
                var effect = flagged.Count == 0
                    ? "The bids that stand are compared."
                    : "The bids below stand as they were sent, and can win. You can strike one later.";
                return Offer("Go on with these bids?", effect, "Go on") with
                {
                    Detail = WarningsPart.Notice(flagged.Select(flag => flag.Warning)),
                    CanBeUndone = true,
                };
        }
    }

    private async Task<ChangeOffer> AdoptingAsync(ChangeVisit visit)
    {
        var (scenario, rates, result) = await comparisons.ScenarioAsync(
            visit.Auction, visit.Subject[0], visit.Subject.ElementAtOrDefault(1) ?? "", visit.Cancel);
        var terms = await rounds.TermsAsync(visit.Auction, visit.Cancel);
        var afterwards = visit.Auction.Auction.Review
            ? "You see the result, and approve it before anyone is told."
            : "The result goes out at once.";
        return new(
            "Adopt this scenario?",
            $"Its rules replace the auction's, round {visit.State.Round} becomes the last, and the buyer is asked no "
                + $"more. {afterwards}",
            "Adopt the scenario",
            () => awarding.AdoptAsync(visit.Auction, scenario, rates, visit.By))
        {
            Detail = ChangeParts.Scenario(visit.Words, scenario, result.Award!, terms),
            NeedsReason = true,
        };
    }

    private async Task<ChangeOffer> ReawardingAsync(ChangeVisit visit)
    {
        var (award, auction) = (await rounds.AwardAsync(visit.State, visit.Cancel), visit.Auction.Auction);
        var winners = Winner.AllOf(award.Choice, new(auction, award.Terms)).Select((won, place) => (
            won.Seller,
            Tick: new Field($"without[{place}]", visit.Words.Seller(won.Seller), FieldKind.Tick)
            {
                Hint = $"{Words.Count(won.Items, "item")}, {visit.Words.Money(won.Total)}",
            })).ToList();
        var without = winners.Where(one => visit.Form.Has(one.Tick.Name)).Select(one => one.Seller);
        var afterwards = auction.Review
            ? "You see the result first, and can still keep the present award."
            : "If they allow no award, you can keep the present one. Otherwise the result goes out at once.";
        return new(
            "Give a winner's items to others",
            "Their items go to the next best bids. The other winners keep theirs, where the rules allow. "
                + afterwards,
            "Award again",
            () => reawarding.ReawardAsync(
                visit.Auction, [.. without], visit.Form.Has(AllowLeft.Name), visit.By, visit.Cancel))
        {
            Detail = ChangeParts.Ticks(visit.Form, "Who is out?", winners.Select(one => one.Tick)),
            Inputs = auction.Unawarded == Unawarded.Allow ? [] : [AllowLeft],
            NeedsReason = true,
            CanBeUndone = auction.Review,
            IsGrave = true,
            Basis = $"{visit.State.AwardEntry}",
            Describe = place => place == "without" ? "" : null,
        };
    }

    private async Task<ChangeOffer> WithdrawingAsync(ChangeVisit visit)
    {
        var earlier = await rounds.ReplacedAsync(visit.State, visit.Cancel)
            ?? throw RefusedException.Conflict("No re-award is under way any more.");
        return new(
            "Keep the earlier award?",
            $"The award of {visit.Words.Money(earlier.Choice.Values[0])} stands again, with the items and rules that "
                + "it had. No seller was told of another, so none is told now.",
            "Keep the earlier award",
            () => reawarding.WithdrawAsync(visit.Auction, visit.By, visit.Cancel))
        {
            NeedsReason = true,
            CanBeUndone = true,
            Basis = $"{visit.State.ReplacedAward}",
        };
    }
}
