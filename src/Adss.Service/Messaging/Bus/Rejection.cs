using Adss.Core.Model;

namespace Adss.Service.Messaging.Bus;

/// <summary>Why a message is dead-lettered. A seller whose signature held is sent the same.</summary>
internal sealed record Rejection(string Reason, string Detail)
{
    public const string Malformed = nameof(Malformed);
    public const string BadSignature = nameof(BadSignature);
    public const string TooLarge = nameof(TooLarge);
    public const string InvalidSubmission = nameof(InvalidSubmission);
    public const string NotAccepted = nameof(NotAccepted);
    public const string IdReused = nameof(IdReused);

    // Even with every character escaped in JSON, this fits a table's property.
    private const int LongestDetail = 4_000;

    public static Rejection Of(InputException fault, string reason)
    {
        var detail = fault.Message.Length <= LongestDetail
            ? fault.Message
            : string.Concat(fault.Message.EnumerateRunes().Take(LongestDetail / 2)) + "… and more.";
        return new(fault.TooLarge ? TooLarge : reason, detail);
    }
}
