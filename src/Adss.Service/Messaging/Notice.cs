using System.Text.Json.Nodes;
using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Warnings;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Views;

namespace Adss.Service.Messaging;

/// <summary>All that one receiver is told of one event, whatever the medium.</summary>
/// <param name="Link">Null by Service Bus, where no token travels, and for the team, which signs in.</param>
internal sealed record Notice(Delivery Delivery, TenderView Tender, Addresses To, Link? Link)
{
    public SellerGuidance? Guidance { get; init; }

    /// <summary>How the seller's bids stand in the open round, for a program.</summary>
    public StandingView? Standing { get; init; }

    /// <summary>The same in sentences, for a person.</summary>
    public IReadOnlyList<string> Summary { get; init; } = [];

    public QuestionView? Question { get; init; }

    /// <summary>For a seller, once the auction has ended.</summary>
    public SellerResult? Result { get; init; }

    /// <summary>For the buyer, once the auction is awarded.</summary>
    public JsonObject? Award { get; init; }

    /// <summary>Of a submission that the team keyed in.</summary>
    public Receipt? Receipt { get; init; }

    /// <summary>The id of the seller's own bid that was struck.</summary>
    public string? Bid { get; init; }

    /// <summary>Its offers that were struck, where the team named them and left any other under that id.</summary>
    public IReadOnlyList<SubmittedBid> Offers { get; init; } = [];

    /// <summary>Items that are new or changed, on which earlier bids count only once they are sent again.</summary>
    public IReadOnlyList<string>? Confirm { get; init; }

    public EnquiryNotice? Enquiry { get; init; }

    /// <summary>The auction among the team's pages. This and those below are never for sellers.</summary>
    public string? TeamPage { get; init; }

    public Blockage? Blockage { get; init; }

    public string? Failure { get; init; }

    public ReviewNotice? Review { get; init; }

    public IReadOnlyList<Seller> Sellers { get; init; } = [];

    /// <summary>An award was being made again when the round was blocked or failed.</summary>
    public bool IsReaward { get; init; }

    public bool IsForSeller => Delivery.Seller is not null;

    public string NameOf(string seller) =>
        Sellers.FirstOrDefault(one => one.Id == seller)?.Name is { Length: > 0 } name ? name : seller;
}

/// <param name="Seller">Who asked; for the team only.</param>
internal sealed record EnquiryNotice(string? Seller, string Question, string? Answer = null);

/// <param name="Warnings">The first of those on the flagged bids.</param>
internal sealed record ReviewNotice(ReviewReason Why, IReadOnlyList<Warning>? Warnings = null);
