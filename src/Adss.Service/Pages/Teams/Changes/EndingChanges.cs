using Adss.Service.Auctions;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams.Changes;

/// <summary>The changes that end a round or the auction.</summary>
internal sealed class EndingChanges(ChangePages pages, Steering steering, Deletion deletion)
{
    public void Map(IEndpointRouteBuilder one)
    {
        pages.Map(one, ChangeKind.Close, Closing);
        pages.Map(one, ChangeKind.Stop, Stopping);
        pages.Map(one, ChangeKind.Cancel, Cancelling);
        pages.Map(one, ChangeKind.Delete, Deleting);
    }

    private ChangeOffer Closing(ChangeVisit visit) => new(
        $"Close round {visit.State.Round} now?",
        "No more bids are taken in this round, although its deadline has not come. You then see the bids.",
        $"Close round {visit.State.Round}",
        () => steering.CloseAsync(visit.Auction, visit.State.Round, visit.By))
    {
        Basis = $"{visit.State.Round}",
    };

    private ChangeOffer Stopping(ChangeVisit visit) => new(
        "Make this round the last?",
        $"Round {visit.State.Round} takes no more bids, and the award is made on those at hand. The buyer may be "
            + "asked a few more questions.",
        "Stop and award",
        () => steering.StopAsync(visit.Auction, visit.By))
    {
        Basis = $"{visit.State.Round}",
    };

    private ChangeOffer Cancelling(ChangeVisit visit) => new(
        "Cancel the auction?",
        "It ends with no award, and everyone is told.",
        "Cancel the auction",
        () => steering.CancelAsync(visit.Auction, visit.By))
    {
        IsGrave = true,
    };

    private ChangeOffer Deleting(ChangeVisit visit) => new(
        "Delete the auction?",
        "Its bids, answers, award and audit trail are removed. Download what you need first.",
        "Delete the auction",
        () =>
        {
            visit.Next = TeamPaths.Home;
            return deletion.DeleteAsync(visit.Auction, visit.Cancel);
        })
    {
        IsGrave = true,
        TakesReason = false,
    };
}
