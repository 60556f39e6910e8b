using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Storage;
using Adss.Service.Views;

namespace Adss.Service.Messaging;

/// <summary>
/// Reads what a delivery is about. What a seller learns of bids comes from <see cref="SellerViews"/> alone, which keeps
/// to the auction's feedback. No notice holds the reason that the team gave for an action.
/// </summary>
internal sealed class Notices(
    SellerViews sellers,
    BuyerViews buyers,
    AuctionStore store,
    Links links,
    MessagingOptions options,
    ServiceOptions service)
{
    private const int MostWarnings = 100;

    public async Task<Notice> ReadAsync(AuctionSnapshot auction, Delivery delivery, CancellationToken cancel)
    {
        var link = delivery is { Medium: not Medium.ServiceBus, To: { } to }
            ? await links.MintAsync(auction, to, cancel)
            : null;
        var notice = new Notice(
            delivery, sellers.Tender(auction, forSeller: true), Addresses.Of(auction, delivery.To, options), link);
        if (!notice.IsForSeller)
            notice = notice with { Sellers = auction.Auction.Sellers, IsReaward = auction.State.IsBeingReawarded };
        if (Topics.NeedsTeam(delivery.Topic))
            return ForTeam(notice, (await FactAsync(auction, delivery, cancel)).Fact);

        return (delivery.Topic, delivery.Seller) switch
        {
            (var topic, { } seller) when Topics.CallsForBids(topic) =>
                await CallForBidsAsync(notice, auction, seller, cancel),
            (Topics.Awarded or Topics.Reawarded, { } seller) =>
                notice with { Result = await sellers.ResultAsync(auction, seller, cancel) },
            (Topics.Awarded or Topics.Reawarded, null) =>
                notice with { Award = await buyers.AwardAsync(auction, cancel) },
            (Topics.KeyedIn or Topics.BidStruck or Topics.ItemsChanged or Topics.Clarified, _) =>
                ForSeller(notice, auction.State, await FactAsync(auction, delivery, cancel)),
            (_, null) when delivery.QuestionId is { } id =>
                notice with { Question = await buyers.QuestionAsync(auction, id, cancel) },
            _ => notice,
        };
    }

    private static Notice ForSeller(Notice notice, AuctionState state, Recorded<Fact> told) => told.Fact switch
    {
        Submitted submitted => notice with { Receipt = Bidding.ReceiptOf(state, told.Entry, submitted) },
        Struck struck => notice with { Bid = struck.Bid, Offers = struck.Offers ?? [] },
        Amended amended => notice with { Confirm = amended.Changed ?? [] },
        Clarified clarified => notice with { Enquiry = new(Seller: null, clarified.Question, clarified.Answer) },
        _ => notice,
    };

    private async Task<Notice> CallForBidsAsync(
        Notice notice, AuctionSnapshot auction, string seller, CancellationToken cancel)
    {
        var round = notice.Delivery.Round;
        notice = notice with { Guidance = await sellers.GuidanceAsync(auction, round, cancel) };
        if (round != auction.State.Round)
            return notice;
        if (notice.Delivery.Medium == Medium.Email)
            return notice with { Summary = await sellers.SummaryAsync(auction, seller, cancel) };
        return round == 1
            ? notice
            : notice with { Standing = await sellers.StandingAsync(auction, seller, cancel) with { Receipt = null } };
    }

    private Notice ForTeam(Notice notice, Fact fact) => notice with
    {
        TeamPage = $"{service.PublicUrl?.AbsoluteUri.TrimEnd('/')}/team/auctions/{notice.Tender.Id}",
        Blockage = (fact as Blocked)?.Blockage,
        Failure = (fact as Failed)?.Reason,
        Enquiry = fact is Enquired enquired ? new(enquired.Seller, enquired.Question) : null,
        Review = fact switch
        {
            Flagged flagged => new(
                ReviewReason.FlaggedBids, [.. flagged.Bids.Take(MostWarnings).Select(bid => bid.Warning)]),
            Outage => new(ReviewReason.Outage),
            Proposed => new(ReviewReason.Award),
            _ => null,
        },
    };

    private Task<Recorded<Fact>> FactAsync(AuctionSnapshot auction, Delivery delivery, CancellationToken cancel) =>
        store.ReadAsync<Fact>(auction.State, delivery.Entry!.Value, cancel);
}
