using System.Collections.Immutable;
using Adss.Core.Model;
using Microsoft.AspNetCore.Http;

namespace Adss.Service.Auctions;

/// <summary>An auction's state as read at one moment, with its definition as it then stood.</summary>
internal sealed record AuctionSnapshot(AuctionState State, Auction Auction)
{
    public string Id => State.Id;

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

    /// <summary>Its rows are being removed.</summary>
    public bool Deleted { get; init; }

    internal bool HasEnded => Status is AuctionStatus.Awarded or AuctionStatus.Cancelled;

    /// <summary>The last instant at which a bid for the round is in time.</summary>
    internal DateTimeOffset Cutoff => ClosedAt ?? Deadline;

    /// <summary>A round stays <c>bidding</c> in the row until it is sealed, but people see it close on time.</summary>
    public AuctionStatus StatusAt(DateTimeOffset now) =>
        Status == AuctionStatus.Bidding && (ClosedAt is not null || now > Deadline) ? AuctionStatus.Solving : Status;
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
