using System.Text.Json;
using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Core.Solving;
using Adss.Core.Strategies;
using Adss.Core.Warnings;

namespace Adss.Service.Model;

/// <summary>The data of an audit entry. Kinds and members are stored for ever: add to them, but change none.</summary>
internal abstract record Fact
{
    public const string SealKind = "sealed";

    private static readonly Dictionary<string, Type> Kinds = new()
    {
        ["opened"] = typeof(Opened),
        ["amended"] = typeof(Amended),
        ["submission"] = typeof(Submitted),
        ["curves"] = typeof(Disclosed),
        ["closed"] = typeof(Closed),
        [SealKind] = typeof(Sealed),
        ["question"] = typeof(Asked),
        ["answer"] = typeof(Answered),
        ["answerTakenBack"] = typeof(TakenBack),
        ["outcome"] = typeof(Decided),
        ["award"] = typeof(Awarded),
        ["blocked"] = typeof(Blocked),
        ["reopened"] = typeof(Reopened),
        ["stopped"] = typeof(Stopped),
        ["cancelled"] = typeof(Cancelled),
        ["failed"] = typeof(Failed),
        ["resumed"] = typeof(Resumed),
        ["access"] = typeof(AccessChanged),
        ["struck"] = typeof(Struck),
        ["disqualified"] = typeof(Disqualified),
        ["invited"] = typeof(Invited),
        ["readdressed"] = typeof(Readdressed),
        ["extended"] = typeof(Extended),
        ["paused"] = typeof(Paused),
        ["keyedIn"] = typeof(KeyedIn),
        ["flagged"] = typeof(Flagged),
        ["outage"] = typeof(Outage),
        ["proposal"] = typeof(Proposed),
        ["approved"] = typeof(Approved),
        ["adopted"] = typeof(Adopted),
        ["reaward"] = typeof(Reawarded),
        ["winnersReleased"] = typeof(WinnersReleased),
        ["reawardWithdrawn"] = typeof(ReawardWithdrawn),
        ["outcomeReworked"] = typeof(Reworked),
        ["guidanceWithdrawn"] = typeof(GuidanceWithdrawn),
        ["brief"] = typeof(Briefed),
        ["attached"] = typeof(Attached),
        ["detached"] = typeof(Detached),
        ["sellerQuestion"] = typeof(Enquired),
        ["clarification"] = typeof(Clarified),
    };

    private static readonly Dictionary<Type, string> Names = Kinds.ToDictionary(kind => kind.Value, kind => kind.Key);

    /// <summary>Why the team did it, in its own words, or why a step failed. Never for sellers.</summary>
    public string? Reason { get; init; }

    public static string KindOf(Fact fact) => Names[fact.GetType()];

    public static bool IsOffer(string kind) => Kinds.GetValueOrDefault(kind)?.IsAssignableTo(typeof(Offered)) ?? false;

    public static Fact Read(string kind, ReadOnlySpan<byte> json) =>
        Kinds.TryGetValue(kind, out var type)
            && JsonSerializer.Deserialize(json, type, ServiceJson.Options) is Fact fact
            ? fact
            : throw new JsonException($"An entry of kind \"{kind}\" cannot be read by this release of ADSS.");
}

internal abstract record Defined(Auction Auction) : Fact;

/// <param name="Release">Of ADSS when the auction opened.</param>
internal sealed record Opened(string Id, Auction Auction, DateTimeOffset Deadline, string Release) : Defined(Auction);

/// <summary>The team changed the rules or the items.</summary>
internal sealed record Amended(Auction Auction) : Defined(Auction)
{
    /// <summary>Items that are new or changed. Earlier bids on them count only once they are sent again.</summary>
    public IReadOnlyList<string>? Changed { get; init; }
}

/// <summary>What a seller sends for a round, which stays sealed until the round is.</summary>
/// <param name="Salt">Keeps a few low numbers from being guessed from the entry's digest.</param>
internal abstract record Offered(string Seller, int Round, string Salt) : Fact;

internal sealed record Submitted(
    string Seller, int Round, string Salt, bool Final, SellerTerms? Terms, IReadOnlyList<SubmittedBid> Bids)
    : Offered(Seller, Round, Salt)
{
    /// <summary>What the seller's receipt warned of.</summary>
    public IReadOnlyList<Warning>? Warnings { get; init; }

    /// <summary>The order of receipt, which breaks ties, is that of the times of receipt.</summary>
    public Submission ToSubmission(DateTimeOffset receivedAt) =>
        new(Seller, [.. Bids.Select(bid => bid.ToBid(Seller, Round, receivedAt.UtcTicks))], Final, Terms);
}

internal sealed record SubmittedBid(
    string Id,
    IReadOnlyList<string> Items,
    IReadOnlyList<decimal> Values,
    decimal? MinQuantity = null,
    decimal? MaxQuantity = null,
    string? Note = null)
{
    public static SubmittedBid Of(Bid bid) =>
        new(bid.Id, bid.Items, bid.Values, bid.MinQuantity, bid.MaxQuantity, bid.Note);

    public Bid ToBid(string seller, int round, long receipt = 0) => new(seller, Id, Items, Values, round, receipt)
    {
        MinQuantity = MinQuantity,
        MaxQuantity = MaxQuantity,
        Note = Note,
    };

    public bool Matches(Bid bid) => bid.IsSameOffer(ToBid(bid.Seller, bid.Round));
}

internal sealed record Disclosed(string Seller, int Round, string Salt, IReadOnlyList<CostCurve> Curves)
    : Offered(Seller, Round, Salt);

/// <summary>The team closed the round before its deadline.</summary>
internal sealed record Closed(int Round) : Fact;

/// <summary>
/// No bid joins the round from here on. It names, by seller, the entries that the round is decided on.
/// </summary>
internal sealed record Sealed(
    int Round,
    DateTimeOffset Cutoff,
    IReadOnlyDictionary<string, long> Submissions,
    IReadOnlyDictionary<string, long> Curves) : Fact;

/// <summary>What the engine made of a round.</summary>
/// <param name="Gap">Above zero, a solve was cut short, and working the step out again may give another.</param>
internal abstract record StepFact(int Round, double Gap) : Fact
{
    /// <summary>Of ADSS when it took the step. Another release may choose other questions.</summary>
    public string Release { get; init; } = AdssService.Release;
}

internal sealed record Asked(int Round, Question Question, double Gap) : StepFact(Round, Gap);

/// <param name="NextDeadline">Of the round that this outcome opens.</param>
internal record Decided(RoundOutcome Outcome, DateTimeOffset? NextDeadline) : StepFact(Outcome.Round, Outcome.Gap);

internal sealed record Awarded(RoundOutcome Outcome) : Decided(Outcome, null);

internal sealed record Blocked(int Round, Blockage Blockage) : StepFact(Round, 0);

/// <param name="Question">The question's entry.</param>
internal sealed record Answered(long Question, Answer Answer) : Fact;

internal sealed record TakenBack(long Question) : Fact;

internal sealed record Reopened(int Round, DateTimeOffset Deadline) : Fact;

internal sealed record Stopped(int Round) : Fact;

internal sealed record Cancelled(int Round) : Fact;

internal sealed record Failed(int Round) : Fact;

/// <param name="Deadline">As the end of a pause moved it. Null when a failed step is tried again.</param>
internal sealed record Resumed(int Round, DateTimeOffset? Deadline = null) : Fact;

internal sealed record AccessChanged(string Party, AccessChange Change) : Fact;

internal enum AccessChange
{
    LinksRevoked,
    LinkReissued,
    SecretRotated,
}
