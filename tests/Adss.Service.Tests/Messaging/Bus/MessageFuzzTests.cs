using System.Text;
using Adss.Service.Messaging.Bus;
using Adss.Service.Tests.Support;
using Azure.Core.Amqp;
using static Adss.Service.Tests.Messaging.BusRig;

namespace Adss.Service.Tests.Messaging.Bus;

public sealed class MessageFuzzTests
{
    private static readonly object[] OddValues =
    [
        null, "", " ", "0", "1", "-1", "01", "1.0", "١", "1\n", "a/b#?\\", "' or 1 eq 1", "\ud800", "\0",
        new string('9', 400), new string('x', 70_000),
        0, 1, -1, 2, 201, int.MaxValue, long.MaxValue, ulong.MaxValue, 1.0, 1.5, double.NaN, 1m, true,
        '1', Guid.Empty, DateTime.MaxValue, DateTimeOffset.MinValue, TimeSpan.Zero, new byte[] { 1 },
    ];

    private static readonly byte[][] Contents =
    [
        Sheet("B1,I1,100,1", "B2,I1|I2,\"1,250.5\",0.5"),
        Encoding.UTF8.GetBytes(
            """{"final":true,"bids":[{"id":"B","items":["I1"],"values":{"price":1,"defect_rate":2}}]}"""),
    ];

    [Fact]
    public async Task A_damaged_message_is_dead_lettered_unless_it_still_says_what_was_signed()
    {
        var (intake, auction) = await OpenAsync();
        var random = new Random(1);
        var envelope = new Envelope("submission", auction.Id, 1, "S1", "id", "text/csv")
        {
            SentAt = DateTimeOffset.UtcNow,
        };
        var secret = Secret(auction, "S1");
        var signed = envelope.Seal(Contents[0], secret).Single();
        object Odd() => random.GetItems(OddValues, 1)[0];
        var names = signed.ApplicationProperties.Keys.ToArray();
        HashSet<string> outcomes = [];

        for (var run = 1; run <= 2_000; run++)
        {
            var damaged = Copy(
                signed, copy => copy.ContentType = random.Next(10) > 0 ? copy.ContentType : Odd() as string);
            for (var changes = random.Next(1, 4); changes > 0; changes--)
                damaged.ApplicationProperties[random.GetItems(names, 1)[0]] = Odd();
            var message = Received(damaged, run);
            if (random.Next(10) == 0)
                message.GetRawAmqpMessage().Body = AmqpMessageBody.FromValue("text");

            var rejection = await intake.TakeAsync(message, default);

            outcomes.Add(rejection?.Reason ?? "taken");
            if (rejection is null)
            {
                var understood = MessagePart.Read(message).ToMessage(secret);
                Assert.Equal(signed.ApplicationProperties, understood.ApplicationProperties);
            }
        }
        Assert.Equal(["BadSignature", "Malformed", "taken"], outcomes.Order());
    }

    [Fact]
    public async Task Whatever_a_seller_signs_gives_a_receipt_or_a_refusal_with_a_cause()
    {
        var (intake, auction) = await OpenAsync();
        var random = new Random(2);
        HashSet<string> outcomes = [];

        for (var run = 1; run <= 200; run++)
        {
            var content = random.GetItems(Contents, 1)[0].ToList();
            for (var changes = random.Next(3); changes > 0; changes--)
                content[random.Next(content.Count)] = (byte)random.Next(256);
            var type = random.GetItems(["", "text/csv", "application/json", "\ud800;;"], 1)[0];
            var round = random.GetItems([1, 1, 1, 1, 2, int.MaxValue], 1)[0];
            var envelope = new Envelope("submission", auction.Id, round, "S1", $"id{random.Next(run * 5)}", type)
            {
                SentAt = random.Next(4) > 0 ? DateTimeOffset.UnixEpoch : DateTimeOffset.MaxValue,
            };
            var pieces = content.Chunk(random.Next(4) == 0 ? 40 : 1_000).ToArray();
            foreach (var (index, piece) in pieces.Index())
            {
                var part = new MessagePart(envelope, Hashes.Of([.. content]), index + 1, pieces.Length, piece);
                var message = Received(part.ToMessage(Secret(auction, "S1")), (run * 10) + index);

                var rejection = await intake.TakeAsync(message, default);

                outcomes.Add(rejection?.Reason ?? "taken");
                Assert.True(rejection is null or { Detail.Length: > 10 });
            }
        }
        Assert.Equal(["IdReused", "InvalidSubmission", "NotAccepted", "taken"], outcomes.Order());
    }

    private static async Task<(BidIntake, TestAuction)> OpenAsync()
    {
        var service = await TestStorage.SharedServiceAsync();
        return (service.Get<BidIntake>(), await service.OpenAsync(Tenders.Of(items: 2)));
    }
}
