using Azure.Messaging.ServiceBus;

namespace Adss.Service.Messaging.Bus;

/// <summary>
/// What a Service Bus message says about its content. The same form goes from sellers and back to them.
/// </summary>
/// <param name="Type"><see cref="Submission"/> from a seller; the event's name from ADSS.</param>
/// <param name="Id">Chosen by the sender, and shared by all parts. A reply bears that of its submission.</param>
internal sealed record Envelope(string Type, string Auction, int Round, string Seller, string Id, string ContentType)
{
    public const string Submission = "submission";

    /// <summary>Leaves room for the headers within the Standard tier's 256 KB.</summary>
    private const int PartBytes = 192 * 1024;

    /// <summary>When the sender signed it, to the millisecond.</summary>
    public required DateTimeOffset SentAt { get; init; }

    /// <summary>"I have nothing better", which a sheet cannot say for itself.</summary>
    public bool Final { get; init; }

    /// <summary>The signed messages that carry the content: one, or as many parts as it needs.</summary>
    public IReadOnlyList<ServiceBusMessage> Seal(ReadOnlyMemory<byte> content, SigningSecret secret)
    {
        var digest = Hashes.Of(content.Span);
        var count = Math.Max(1, (content.Length + PartBytes - 1) / PartBytes);
        return
        [
            .. Enumerable.Range(0, count).Select(index =>
            {
                var body = content[(index * PartBytes)..Math.Min(content.Length, (index + 1) * PartBytes)];
                return new MessagePart(this, digest, index + 1, count, body).ToMessage(secret);
            }),
        ];
    }
}
