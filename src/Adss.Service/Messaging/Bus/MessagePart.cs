using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Adss.Core.Model;
using Azure.Messaging.ServiceBus;

namespace Adss.Service.Messaging.Bus;

/// <summary>One Service Bus message: a whole content, or one of its parts.</summary>
/// <param name="Digest">SHA-256 of the whole content, in lower-case hex.</param>
/// <param name="Number">From 1 to <paramref name="Count"/>.</param>
internal sealed partial record MessagePart(
    Envelope Envelope, string Digest, int Number, int Count, ReadOnlyMemory<byte> Body)
{
    public const int MostBytes = 256 * 1024;
    public const int MostParts = 200;

    private const int Version = 1;
    private const long LastMillisecond = 253_402_300_799_999;

    /// <summary>As received, and not yet checked: see <see cref="IsSignedWith"/>.</summary>
    private string Signature { get; init; } = "";

    // A webhook's signed text starts with its id, which never looks like this, so neither can pass for the other.
    private string SignedHead => string.Create(
        CultureInfo.InvariantCulture,
        $"""
        adss/{Version}
        {Envelope.Type}
        {Envelope.Auction}
        {Envelope.Round}
        {Envelope.Seller}
        {Envelope.Id}
        {Envelope.SentAt.ToUnixTimeMilliseconds()}
        {(Envelope.Final ? 1 : 0)}
        {Envelope.ContentType}
        {Digest}
        {Number}
        {Count}

        """);

    /// <exception cref="InputException">The message is not in this form.</exception>
    public static MessagePart Read(ServiceBusReceivedMessage message)
    {
        var fields = new Fields(message.ApplicationProperties);
        fields.Number("version", Version, Version);
        var envelope = new Envelope(
            fields.Text("type", Name(), "a name"),
            fields.Text("auction", Name(), "the auction's id"),
            fields.Number("round", 1, int.MaxValue),
            fields.Text("seller", AnyText(), "the seller's id"),
            fields.Text("id", Name(), "1 to 100 letters, digits and . _ : -"),
            message.ContentType ?? "")
        {
            SentAt = DateTimeOffset.FromUnixTimeMilliseconds(fields.Number("sent", 0, LastMillisecond)),
            Final = fields.Number("final", 0, 1) == 1,
        };
        var digest = fields.Text("sha256", Hash(), "the SHA-256 of the whole content, as 64 lower-case hex digits");
        var count = fields.Number("parts", 1, MostParts);
        var number = fields.Number("part", 1, count > 0 ? count : MostParts);
        var signature = fields.Text("signature", AnyText(), "\"v1,\" and the signature in base64");
        if (envelope.ContentType.Length > 200 || envelope.ContentType.Any(char.IsControl))
            fields.Errors.Add(new("ContentType", "must be a media type such as application/json."));
        if (!message.GetRawAmqpMessage().Body.TryGetData(out _))
            fields.Errors.Add(new("Body", "must be bytes, not an AMQP value or sequence."));
        if (fields.Errors.Count > 0)
            throw new InputException(fields.Errors);
        return new(envelope, digest, number, count, message.Body) { Signature = signature };
    }

    /// <summary>The auction that a message claims to be for, whatever else is wrong with it.</summary>
    public static string? AuctionOf(ServiceBusReceivedMessage message) =>
        new Fields(message.ApplicationProperties).Value("auction");

    public static bool IsId(string text) => Name().IsMatch(text);

    public bool IsSignedWith(SigningSecret secret) => secret.Verifies(Signature, SignedHead, Body.Span);

    public ServiceBusMessage ToMessage(SigningSecret secret) => new(Body)
    {
        MessageId = Guid.NewGuid().ToString("N"),
        CorrelationId = Envelope.Id,
        Subject = Envelope.Type,
        ContentType = Envelope.ContentType,
        ApplicationProperties =
        {
            ["adss-version"] = Version,
            ["adss-type"] = Envelope.Type,
            ["adss-auction"] = Envelope.Auction,
            ["adss-round"] = Envelope.Round,
            ["adss-seller"] = Envelope.Seller,
            ["adss-id"] = Envelope.Id,
            ["adss-sent"] = Envelope.SentAt.ToUnixTimeMilliseconds(),
            ["adss-final"] = Envelope.Final ? 1 : 0,
            ["adss-sha256"] = Digest,
            ["adss-part"] = Number,
            ["adss-parts"] = Count,
            ["adss-signature"] = secret.Sign(SignedHead, Body.Span),
        },
    };

    [GeneratedRegex(@"^[A-Za-z0-9._:-]{1,100}\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"^[0-9a-f]{64}\z")]
    private static partial Regex Hash();

    [GeneratedRegex(@"^.{1,1000}\z", RegexOptions.Singleline)]
    private static partial Regex AnyText();

    /// <summary>
    /// Reads application properties and gathers their faults, which never quote what a stranger sent.
    /// </summary>
    private sealed class Fields(IReadOnlyDictionary<string, object> properties)
    {
        public List<InputError> Errors { get; } = [];

        public string Text(string name, Regex form, string expected)
        {
            if (Value(name) is { } text && form.IsMatch(text))
                return text;
            Errors.Add(new($"adss-{name}", $"must be {expected}."));
            return "";
        }

        public T Number<T>(string name, T least, T most) where T : struct, INumber<T>
        {
            if (T.TryParse(Value(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                && number >= least && number <= most)
            {
                return number;
            }
            Errors.Add(new($"adss-{name}", least == most ? $"must be {least}." : $"must be from {least} to {most}."));
            return T.Zero;
        }

        // Clients differ in the type that they give a number: JavaScript's may send a double, and REST a string.
        public string? Value(string name) => properties.GetValueOrDefault($"adss-{name}") switch
        {
            string text => text,
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => null,
        };
    }
}
