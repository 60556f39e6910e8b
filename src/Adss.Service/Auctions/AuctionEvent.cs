using Adss.Service.Access;

namespace Adss.Service.Auctions;

/// <summary>Something that people are told of. It is stored with the change that caused it.</summary>
/// <param name="Number">Its place among the auction's events, from 1.</param>
internal sealed record AuctionEvent(int Number, EventKind Kind, int Round, DateTimeOffset At)
{
    public string? QuestionId { get; init; }

    public DateTimeOffset? Deadline { get; init; }

    /// <summary>The question is the first since the round closed.</summary>
    public bool StartsSitting { get; init; }

    /// <summary>The only one to be told, as of a reissued link.</summary>
    public Party? To { get; init; }
}

internal enum EventKind
{
    Invitation,

    /// <summary>A round after the first opened, or any round was reopened.</summary>
    RoundOpened,
    Question,

    /// <summary>The buyer has left a question open.</summary>
    Reminder,

    /// <summary>The round's deadline is near.</summary>
    DeadlineNear,
    Awarded,
    Cancelled,
}
