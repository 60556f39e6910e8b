using System.Text;
using System.Text.Json.Nodes;
using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Adss.Service.Tests.Support;
using Azure.Messaging.ServiceBus;

namespace Adss.Service.Tests.Messaging;

/// <summary>Sellers S1 to S3 have reply queues, and send and receive with the real client.</summary>
public class BusRig : Rig
{
    internal AmqpListener Bus { get; } = new() { MaxMessageSize = 1024 * 1024 };

    internal AmqpQueue Bids => Bus["bids"];

    internal ServiceBusClient Client => field ??= new(Bus.ConnectionString);

    private ServiceBusSender Sender => field ??= Client.CreateSender("bids");

    public override async ValueTask DisposeAsync()
    {
        await Client.DisposeAsync();
        await base.DisposeAsync();
        Bus.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static SigningSecret Secret(TestAuction auction, string seller) =>
        SigningSecret.Parse((string)auction.Invitee(seller)["secret"]);

    internal static byte[] Sheet(params IEnumerable<string> rows) =>
        Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("bid,items,price,defect_rate")));

    internal static ServiceBusMessage Copy(ServiceBusMessage message, Action<ServiceBusMessage> change)
    {
        var copy = new ServiceBusMessage(message.Body) { ContentType = message.ContentType };
        foreach (var property in message.ApplicationProperties)
            copy.ApplicationProperties.Add(property);
        change(copy);
        return copy;
    }

    /// <summary>As if it had just been enqueued and received, for tests that need no queue.</summary>
    internal static ServiceBusReceivedMessage Received(
        ServiceBusMessage message, long sequence, DateTimeOffset? enqueued = null) =>
        ServiceBusModelFactory.ServiceBusReceivedMessage(
            message.Body,
            contentType: message.ContentType,
            properties: message.ApplicationProperties,
            sequenceNumber: sequence,
            enqueuedTime: enqueued ?? DateTimeOffset.UtcNow);

    /// <summary>The price of the seller's first bid as the service holds it, or null if it holds none.</summary>
    internal static async Task<decimal?> PriceAsync(TestAuction auction, string seller = "S1") =>
        await auction.Seller(seller).GetAsync("rounds/1/bids") is { Status: 200 } reply
            ? (decimal)reply.Json["bids"][0]["values"]["price"]
            : null;

    internal Envelope Envelope(TestAuction auction, string id, string seller = "S1", int round = 1) =>
        new("submission", auction.Id, round, seller, id, "text/csv") { SentAt = Bus.Now ?? Clock.GetUtcNow() };

    /// <summary>One bid for I1 at that price, under an id that follows from the price.</summary>
    internal ServiceBusMessage Bid(TestAuction auction, int price, string seller = "S1") =>
        Envelope(auction, $"at-{price}", seller).Seal(Sheet($"B1,I1,{price},1"), Secret(auction, seller)).Single();

    internal async Task SendAsync(params IEnumerable<ServiceBusMessage> messages)
    {
        foreach (var message in messages)
            await Sender.SendMessageAsync(message);
    }

    /// <summary>Waits until the service has settled every message.</summary>
    internal Task SettledAsync() => Wait.UntilAsync(() => Bids.Count == 0);

    /// <summary>The reason given for the latest dead letter, with its description.</summary>
    internal string LastDeadLetter()
    {
        var properties = Bids.DeadLetters.Messages[^1].ApplicationProperties;
        return $"{properties["DeadLetterReason"]}: {properties["DeadLetterErrorDescription"]}";
    }

    /// <summary>
    /// Waits for that many events of a type on a reply queue, each joined from its parts and verified.
    /// </summary>
    internal async Task<List<JsonNode>> RepliesAsync(TestAuction auction, string seller, string type, int count = 1)
    {
        await using var queue = Client.CreateReceiver($"replies-{seller}");
        List<JsonNode> replies = [];
        List<byte> content = [];
        long from = 0;
        await Wait.UntilAsync(
            async () =>
            {
                await foreach (var message in queue.PeekFromAsync(from, default))
                {
                    from = message.SequenceNumber + 1;
                    var part = MessagePart.Read(message);
                    if (part.Envelope.Auction != auction.Id || part.Envelope.Type != type)
                        continue;
                    Assert.True(part.IsSignedWith(Secret(auction, seller)));
                    content.AddRange(part.Body.Span);
                    if (part.Number < part.Count)
                        continue;
                    Assert.Equal(part.Digest, Hashes.Of([.. content]));
                    replies.Add(JsonNode.Parse([.. content])["data"]);
                    content.Clear();
                }
                return replies.Count >= count;
            },
            $"{count} of {type} for {seller}");
        return replies;
    }

    protected override void AddSettings(Dictionary<string, string> settings)
    {
        settings["ADSS_SERVICEBUS_CONNECTION"] = Bus.ConnectionString;
        settings["ADSS_SERVICEBUS_SELLERS"] = "S1,S2,S3";
    }
}
