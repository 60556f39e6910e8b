using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Core.Warnings;

namespace Adss.Service.Model;

/// <summary>
/// Takes out a bid that was received before this. A seller's id for a bid may stand for two offers, the binding one
/// and a later one; all go, unless <see cref="Offers"/> or <see cref="SentIn"/> says which.
/// </summary>
internal sealed record Struck(int Round, string Seller, string Bid) : Fact
{
    /// <summary>Only from rounds that are sealed, since the team can read this fact at once.</summary>
    public IReadOnlyList<SubmittedBid>? Offers { get; init; }

    public int? SentIn { get; init; }
}

internal sealed record Disqualified(int Round, string Seller) : Fact;

internal sealed record Invited(Auction Auction, string Seller) : Defined(Auction);

/// <summary>A party's name or address changed, and nothing else.</summary>
internal sealed record Readdressed(Auction Auction, string Party) : Defined(Auction);

internal sealed record Extended(int Round, DateTimeOffset Deadline) : Fact;

internal sealed record Paused(int Round) : Fact;

/// <summary>The team made the submissions just before this, on these sellers' behalf.</summary>
internal sealed record KeyedIn(int Round, IReadOnlyList<string> Sellers) : Fact;

/// <summary>The round waits for the team to look at these bids.</summary>
internal sealed record Flagged(int Round, IReadOnlyList<FlaggedBid> Bids) : Fact;

internal sealed record FlaggedBid(string Seller, int Round, SubmittedBid Bid, Warning Warning)
{
    public static FlaggedBid Of(Bid bid, Warning warning) => new(bid.Seller, bid.Round, SubmittedBid.Of(bid), warning);

    public Bid ToBid() => Bid.ToBid(Seller, Round);
}

/// <summary>The service was down over the deadline, and the round waits for the team.</summary>
internal sealed record Outage(int Round, DateTimeOffset Deadline) : Fact;

/// <summary>An award that waits for the team. On approval the same outcome is recorded as the award.</summary>
internal sealed record Proposed(RoundOutcome Outcome) : Decided(Outcome, null);

/// <param name="Review">The entry that the team looked at.</param>
internal sealed record Approved(int Round, ReviewReason Why, long Review) : Fact;

/// <summary>The sealed round is the last, and its award is the best under these rules at these rates.</summary>
internal sealed record Adopted(Auction Auction, string Scenario, IReadOnlyDictionary<string, decimal> Rates)
    : Defined(Auction);

/// <summary>The last round is decided again without these sellers, at the rates of the award it replaces.</summary>
internal sealed record Reawarded(int Round, IReadOnlyList<string> Without) : Fact;

/// <summary>No re-award lets all other winners keep their items, so none of them is held to theirs.</summary>
internal sealed record WinnersReleased(int Round) : Fact;

/// <summary>Ends a re-award with no result. The award before it stands again, under its own items and rules.</summary>
internal sealed record ReawardWithdrawn(Auction Auction) : Defined(Auction);

/// <summary>Replaces the outcome of the round before the open one, after a ruling.</summary>
internal sealed record Reworked(RoundOutcome Outcome) : Decided(Outcome, null);

/// <summary>After a ruling the round before allows no award, so the open round goes on without guidance.</summary>
internal sealed record GuidanceWithdrawn(int Round) : Fact;
