using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Adss.Core.Model;
using Microsoft.AspNetCore.Http;

namespace Adss.Service.Model;

/// <summary>An auction's state as read at one moment, with its definition as it then stood.</summary>
internal sealed record AuctionSnapshot(AuctionState State, Auction Auction)
{
    public string Id => State.Id;

    /// <exception cref="RefusedException">The auction has no such seller.</exception>
    public Seller Seller(string id) => Auction.Sellers.FirstOrDefault(seller => seller.Id == id)
        ?? throw RefusedException.NotFound($"The auction has no seller \"{id}\".");

    /// <summary>Lets a route's handler take, as a parameter, the auction that its caller was admitted to.</summary>
    public static ValueTask<AuctionSnapshot?> BindAsync(HttpContext http) => new(http.Features.Get<AuctionSnapshot>());
}

/// <summary>
/// The one row of an auction that changes. Every change replaces it under its ETag, which puts all changes in one
/// order. Whatever is large lies in the audit trail's entries, which it names by their numbers.
/// </summary>
internal sealed record AuctionState
{
    public required string Id { get; init; }

    public required string Team { get; init; }

    public string? Name { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public AuctionStatus Status { get; init; }

    /// <summary>When the status was last set.</summary>
    public DateTimeOffset Since { get; init; }

    /// <summary>Rises whenever what a step is worked out from changes, so that a stale step is dropped.</summary>
    public int Revision { get; init; }

    public long Entries { get; init; }

    /// <summary>Of the last entry.</summary>
    public string Hash { get; init; } = "";

    public long DefinitionEntry { get; init; }

    public int Round { get; init; }

    public DateTimeOffset Deadline { get; init; }

    /// <summary>The round's deadline before a soft close moved it.</summary>
    public DateTimeOffset FirstDeadline { get; init; }

    /// <summary>When the team closed the round, if they did so before its deadline.</summary>
    public DateTimeOffset? ClosedAt { get; init; }

    /// <summary>Each seller's latest submission, from this round or an earlier one.</summary>
    public ImmutableDictionary<string, StandingBid> Standing { get; init; } = [];

    /// <summary>Each seller's latest cost curves, counted as the bids that their grids make.</summary>
    public ImmutableDictionary<string, StandingBid> Curves { get; init; } = [];

    /// <summary>For each round from the first, the entry that sealed it. The open round has none.</summary>
    public ImmutableList<long> Seals { get; init; } = [];

    /// <summary>The latest entry that sealed a round, even one that was then reopened.</summary>
    public long LastSeal { get; init; }

    /// <summary>For each round from the first, the entry that decided it.</summary>
    public ImmutableList<long> Outcomes { get; init; } = [];

    /// <summary>The open question, while the status is <see cref="AuctionStatus.Asking"/>.</summary>
    public long? QuestionEntry { get; init; }

    /// <summary>The answers that stand, in order.</summary>
    public ImmutableList<GivenAnswer> Answers { get; init; } = [];

    /// <summary>The buyer has been asked since the round was sealed.</summary>
    public bool SittingStarted { get; init; }

    /// <summary>When the sellers of an open round, or the buyer of an open question, are next reminded.</summary>
    public DateTimeOffset? RemindAt { get; init; }

    public long? BlockageEntry { get; init; }

    public string? Failure { get; init; }

    public bool Stopped { get; init; }

    /// <summary>The largest relative gap of any solve so far; zero when all were proven.</summary>
    public double Gap { get; init; }

    /// <summary>By party, for those whose links or secret were ever replaced.</summary>
    public ImmutableDictionary<string, Credentials> Credentials { get; init; } = [];

    public int Events { get; init; }

    /// <summary>The events that listeners have not yet taken.</summary>
    public ImmutableList<AuctionEvent> Outbox { get; init; } = [];

    /// <summary>The entries that take bids out or change what they are judged by, in order.</summary>
    [OmitWhenEmpty]
    public ImmutableList<long> Rulings { get; init; } = [];

    /// <summary>When the last of <see cref="Rulings"/> was made.</summary>
    public DateTimeOffset? RuledAt { get; init; }

    [OmitWhenEmpty]
    public ImmutableList<string> Disqualified { get; init; } = [];

    /// <summary>The latest entry that added or changed items.</summary>
    public long? ItemsChanged { get; init; }

    /// <summary>The latest entry that reopened a round.</summary>
    public long? Reopening { get; init; }

    /// <summary>The latest entry that left an open round without guidance.</summary>
    public long? GuidanceWithdrawn { get; init; }

    /// <summary>What the team is to look at, while the status is <see cref="AuctionStatus.Review"/>.</summary>
    public Review? Review { get; init; }

    /// <summary>The latest seal whose bids were searched for flags.</summary>
    public long? Screened { get; init; }

    /// <summary>The entries that showed the team flagged bids.</summary>
    [OmitWhenEmpty]
    public ImmutableList<long> Flags { get; init; } = [];

    /// <summary>The entry that adopted a scenario for the sealed round.</summary>
    public long? Adoption { get; init; }

    /// <summary>The awards that re-awards replace, in order.</summary>
    [OmitWhenEmpty]
    public ImmutableList<EarlierAward> Replaced { get; init; } = [];

    /// <summary>The auction began with bids that the team had, and no round has been open to sellers yet.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SellersUninvited { get; init; }

    public BriefState? Brief { get; init; }

    /// <summary>Its rows are being removed.</summary>
    public bool Deleted { get; init; }

    internal bool HasEnded => Status is AuctionStatus.Awarded or AuctionStatus.Cancelled;

    /// <summary>The last instant at which a bid for the round is in time.</summary>
    internal DateTimeOffset Cutoff => ClosedAt ?? Deadline;

    /// <summary>Changes whenever what a sealed round is decided on may have.</summary>
    internal long InputEntry => Math.Max(
        Math.Max(LastSeal, DefinitionEntry), Math.Max(Rulings.LastOrDefault(), Reopening ?? 0));

    /// <summary>Of the award that stands, or of the one that is proposed.</summary>
    internal long? AwardEntry =>
        Status == AuctionStatus.Awarded ? Outcomes[^1] : Review is { Why: ReviewReason.Award } held ? held.Entry : null;

    /// <summary>The entry of the award that the latest re-award replaces.</summary>
    internal long? ReplacedAward => Replaced.LastOrDefault()?.Entry;

    internal bool IsBeingReawarded => !Replaced.IsEmpty && !HasEnded;

    internal bool IsSealed => Seals.Count == Round;

    /// <summary>The current round was closed once and reopened, so the team may have read its bids.</summary>
    internal bool BidsWereSeen => Round > 0 && Reopening > Seals.ElementAtOrDefault(Round - 2);

    /// <summary>The award follows from rates that are fixed, so the buyer's answers no longer count.</summary>
    internal bool HasFixedRates => Adoption is not null || ReplacedAward is not null;

    /// <summary>A ruling came after the round before was decided, so its guidance may not be shown.</summary>
    internal bool IsGuidanceStale => Round > 1 && Rulings.LastOrDefault() > Outcomes[Round - 2];

    /// <summary>The round before must be worked out again for the guidance of this one.</summary>
    internal bool IsReworkDue => Status is AuctionStatus.Bidding or AuctionStatus.Paused
        && IsGuidanceStale && !Stopped && !(GuidanceWithdrawn > Rulings[^1]);

    /// <summary>A round stays <c>bidding</c> in the row until it is sealed, but people see it close on time.</summary>
    public AuctionStatus StatusAt(DateTimeOffset now) =>
        Status == AuctionStatus.Bidding && (ClosedAt is not null || now > Deadline) ? AuctionStatus.Solving : Status;

    /// <summary>Whatever happens between a round's close and its result, sellers see as solving.</summary>
    public AuctionStatus StatusForSellers(DateTimeOffset now) =>
        StatusAt(now) is var status && (HasEnded || status is AuctionStatus.Bidding or AuctionStatus.Paused)
            ? status
            : AuctionStatus.Solving;
}

internal enum AuctionStatus
{
    Bidding,
    Solving,
    Asking,
    Blocked,
    Awarded,
    Cancelled,
    Failed,
    Paused,
    Review,
}

/// <param name="Entry">Of the flagged bids, the outage or the proposal.</param>
internal sealed record Review(ReviewReason Why, long Entry);

/// <param name="Definition">The entry that defined the auction while that award stood.</param>
internal sealed record EarlierAward(long Entry, long Definition);

internal enum ReviewReason
{
    FlaggedBids,
    Outage,
    Award,
}

/// <param name="At">When it was last received; a repeat of the same submission moves this and nothing else.</param>
/// <param name="SentAt">The time that the seller signed, if it came by queue.</param>
/// <param name="Digest">The start of its entry's digest, by which a repeat is known.</param>
internal sealed record StandingBid(
    long Entry, int Round, DateTimeOffset At, int Bids, bool Final, DateTimeOffset? SentAt, string Digest);

internal sealed record GivenAnswer(long Question, long Entry, int Round);

/// <param name="Links">Only links of this generation work.</param>
/// <param name="Secret">The generation of the signing secret.</param>
/// <param name="Revoked">No new link is made until the team reissues one.</param>
internal sealed record Credentials(int Links = 0, int Secret = 0, bool Revoked = false);
