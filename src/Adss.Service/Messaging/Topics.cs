using Adss.Service.Auctions;

namespace Adss.Service.Messaging;

/// <summary>The names of events, as they are stored and as webhooks and Service Bus messages give them.</summary>
internal static class Topics
{
    public const string Invited = "auction.invited";
    public const string RoundOpened = "round.opened";
    public const string RoundClosing = "round.closing";
    public const string QuestionAsked = "question.asked";
    public const string QuestionWaiting = "question.waiting";
    public const string Awarded = "auction.awarded";
    public const string Cancelled = "auction.cancelled";
    public const string Accepted = "submission.accepted";
    public const string Refused = "submission.refused";

    public static string Of(EventKind kind) => kind switch
    {
        EventKind.Invitation => Invited,
        EventKind.RoundOpened => RoundOpened,
        EventKind.DeadlineNear => RoundClosing,
        EventKind.Question => QuestionAsked,
        EventKind.Reminder => QuestionWaiting,
        EventKind.Awarded => Awarded,
        EventKind.Cancelled => Cancelled,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
