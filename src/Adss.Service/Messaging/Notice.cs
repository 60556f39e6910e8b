using System.Text.Json.Nodes;
using Adss.Core.Guidance;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Views;

namespace Adss.Service.Messaging;

/// <summary>
/// All that one party is told of one event. A seller's is filled from <see cref="SellerViews"/> alone, which is what
/// keeps other sellers out of it.
/// </summary>
/// <param name="Link">Null by Service Bus, where no token travels.</param>
internal sealed record Notice(Delivery Delivery, TenderView Tender, Addresses To, Link? Link)
{
    public SellerGuidance? Guidance { get; init; }

    public QuestionView? Question { get; init; }

    /// <summary>For a seller, once the auction has ended.</summary>
    public SellerResult? Result { get; init; }

    /// <summary>For the buyer, once the auction is awarded.</summary>
    public JsonObject? Award { get; init; }

    public bool IsForSeller => Delivery.Seller is not null;
}

/// <summary>Reads what a delivery is about, as it was when it happened.</summary>
internal sealed class Notices(SellerViews sellers, BuyerViews buyers, Links links, MessagingOptions options)
{
    public async Task<Notice> ReadAsync(AuctionSnapshot auction, Delivery delivery, CancellationToken cancel)
    {
        var notice = new Notice(
            delivery,
            sellers.Tender(auction, forSeller: true),
            Addresses.Of(auction, delivery.To, options),
            delivery.Medium == Medium.ServiceBus ? null : await links.MintAsync(auction, delivery.To, cancel));
        return (delivery.Topic, delivery.Seller) switch
        {
            (Topics.Invited or Topics.RoundOpened or Topics.RoundClosing, not null) =>
                notice with { Guidance = await sellers.GuidanceAsync(auction, delivery.Round, cancel) },
            (Topics.Awarded, { } seller) => notice with { Result = await sellers.ResultAsync(auction, seller, cancel) },
            (Topics.Awarded, null) => notice with { Award = await buyers.AwardAsync(auction, cancel) },
            (_, null) when delivery.QuestionId is { } id =>
                notice with { Question = await buyers.QuestionAsync(auction, id, cancel) },
            _ => notice,
        };
    }
}
