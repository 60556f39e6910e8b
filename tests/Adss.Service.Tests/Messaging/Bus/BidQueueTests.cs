using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Adss.Service.Tests.Support;
using Adss.TestSupport;
using Azure.Messaging.ServiceBus;
using static Adss.Service.Tests.Messaging.BusRig;

namespace Adss.Service.Tests.Messaging.Bus;

public class BidQueueTests(BusRig rig) : IClassFixture<BusRig>
{
    [Fact]
    public async Task The_queue_carries_every_bid_of_the_thesis_auction_to_its_printed_award()
    {
        var auction = await rig.Service.OpenAsync(Tenders.Thesis());
        for (var round = 1; round <= 7; round++)
        {
            var sheet = await File.ReadAllLinesAsync(TestFiles.Example($"thesis/bids/round-{round}.csv"));
            foreach (var rows in sheet.Skip(1).Select(line => line.Split(',', 2)).GroupBy(c => c[0], c => c[1]))
            {
                var envelope = rig.Envelope(auction, $"round-{round}", rows.Key, round);
                await rig.SendAsync(envelope.Seal(Sheet(rows), Secret(auction, rows.Key)));
            }
            await auction.CloseAsync(round);
            await auction.DecideAsync();
        }

        var award = await auction.Team.ReadAsync("award");
        Assert.Equal(2.7278m, Math.Round(TestAuction.Linear(award["values"]), 4));
        var receipts = await rig.RepliesAsync(auction, "S2", Topics.Accepted, 7);
        Assert.Equal(Enumerable.Range(1, 7), receipts.Select(reply => (int)reply["receipt"]["round"]).Order());
        var guidance = await rig.RepliesAsync(auction, "S2", Topics.RoundOpened, 6);
        Assert.All(guidance, reply => Assert.Equal(5, reply["guidance"]["targets"].AsObject().Count));
        var result = Assert.Single(await rig.RepliesAsync(auction, "S2", Topics.Awarded));
        Assert.Equal(
            TestAuction.Winners(award).Where(winner => winner.StartsWith("S2", StringComparison.Ordinal)).Order(),
            result["result"]["bids"].AsArray().Select(bid => $"S2 {bid["bid"]}").Order());
        Assert.All(
            [.. receipts, .. guidance, result], reply => Assert.DoesNotMatch("S1|S3|token", reply.ToJsonString()));
    }

    [Fact]
    public async Task A_forgery_changes_nothing_and_does_not_use_up_the_id_that_it_bears()
    {
        var (auction, other) = (await OpenAsync(), await OpenAsync());
        var envelope = rig.Envelope(auction, "at-100");
        var real = rig.Bid(auction, 100);
        ServiceBusMessage With(string name, object value) =>
            Copy(real, copy => copy.ApplicationProperties[name] = value);
        ServiceBusMessage[] forgeries =
        [
            envelope.Seal(Sheet("B1,I1,999,1"), Secret(auction, "S2")).Single(),
            envelope.Seal(Sheet("B1,I1,999,1"), Secret(other, "S1")).Single(),
            Copy(real, copy => copy.Body = new(Sheet("B1,I1,999,1"))),
            Copy(real, copy => copy.ContentType = "application/json"),
            With("adss-seller", "S2"), With("adss-seller", "S9"), With("adss-auction", other.Id),
            With("adss-auction", "none"), With("adss-round", 2), With("adss-id", "other"), With("adss-sent", 1),
            With("adss-final", 1), With("adss-parts", 2), With("adss-sha256", new string('0', 64)),
        ];
        foreach (var forgery in forgeries)
            await ExpectDeadLetterAsync([forgery], "BadSignature");
        Assert.Null(await PriceAsync(auction));

        await rig.SendAsync(real);

        await rig.RepliesAsync(auction, "S1", Topics.Accepted);
        Assert.Equal(100, await PriceAsync(auction));
        Assert.DoesNotContain(Topics.Refused, (await auction.Team.GetAsync("deliveries")).Text);
    }

    [Fact]
    public async Task A_repeat_by_either_channel_gets_the_first_receipt_and_the_newer_submission_stands()
    {
        var auction = await OpenAsync();
        Task<Reply> PutAsync(int price) =>
            auction.Seller("S1")
                .PutAsync("rounds/1/bids", new ByteArrayContent(Sheet($"B1,I1,{price},1")), $"at-{price}");
        var old = rig.Bid(auction, 100);
        await rig.SendAsync(old);
        await rig.SettledAsync();
        (await PutAsync(90)).Expect(200);
        (await PutAsync(80)).Expect(200);

        await rig.SendAsync(Copy(old, copy => copy.MessageId = "another"), rig.Bid(auction, 90));
        var replies = await rig.RepliesAsync(auction, "S1", Topics.Accepted, 3);
        var byHttp = (await PutAsync(100)).Expect(200).Json;
        (await PutAsync(90)).Expect(200);

        Assert.Equal(80, await PriceAsync(auction));
        Assert.Equal(
            [(string)byHttp["hash"], (string)byHttp["hash"]],
            replies.Where(r => (string)r["submission"] == "at-100").Select(r => (string)r["receipt"]["hash"]));
    }

    [Fact]
    public async Task A_submission_that_was_overtaken_on_its_way_to_the_queue_is_refused()
    {
        var auction = await OpenAsync();
        var older = rig.Envelope(auction, "older") with { SentAt = DateTimeOffset.UtcNow.AddSeconds(-1) };
        await rig.SendAsync(rig.Bid(auction, 90));

        await ExpectDeadLetterAsync(older.Seal(Sheet("B1,I1,100,1"), Secret(auction, "S1")), "NotAccepted: A newer");

        Assert.Equal(90, await PriceAsync(auction));
    }

    [Fact]
    public async Task A_bad_message_is_dead_lettered_with_its_reason_and_its_seller_is_told()
    {
        var auction = await OpenAsync();
        var secret = Secret(auction, "S1");
        var sheet = Sheet("B1,I1,50,1");
        ServiceBusMessage[] Whole(string id, byte[] body, byte[] hashed) =>
            [new MessagePart(rig.Envelope(auction, id), Hashes.Of(hashed), 1, 1, body).ToMessage(secret)];
        await rig.SendAsync(rig.Bid(auction, 100));

        await ExpectDeadLetterAsync([new("hello")], "Malformed: adss-version");
        await ExpectDeadLetterAsync(
            (rig.Envelope(auction, "a") with { Type = Topics.Accepted }).Seal(sheet, secret), "Malformed");
        await ExpectDeadLetterAsync(
            rig.Envelope(auction, "b").Seal(Sheet("B1,I1,,1"), secret), "InvalidSubmission: Row 2");
        await ExpectDeadLetterAsync(rig.Envelope(auction, "c", round: 2).Seal(sheet, secret), "NotAccepted: Round 2");
        await ExpectDeadLetterAsync(rig.Envelope(auction, "at-100").Seal(sheet, secret), "IdReused");
        await ExpectDeadLetterAsync(Whole("d", sheet, []), "InvalidSubmission: adss-sha256");
        await ExpectDeadLetterAsync(Whole("e", new byte[(256 * 1024) + 1], []), "TooLarge");
        var early = rig.Envelope(auction, "f") with { SentAt = DateTimeOffset.UtcNow.AddHours(1) };
        await ExpectDeadLetterAsync(early.Seal(sheet, secret), "InvalidSubmission: adss-sent");

        Assert.Equal(100, await PriceAsync(auction));
        var refusals = await rig.RepliesAsync(auction, "S1", Topics.Refused, 6);
        Assert.Equal(
            ["at-100", "b", "c", "d", "e", "f"], refusals.Select(reply => (string)reply["submission"]).Order());
    }

    [Fact]
    public async Task Large_content_goes_in_parts_both_ways_in_any_order()
    {
        var items = Enumerable.Range(1, 400).Select(n => new { id = $"I{n}", name = new string('x', 900) });
        var auction = await rig.Service.OpenAsync(Tenders.Of().With("items", items));
        var sheet = Sheet(Enumerable.Range(1, 2_500).Select(n => $"{new string('B', 180)}{n},I{(n % 400) + 1},{n},1"));
        var parts = rig.Envelope(auction, "large").Seal(sheet, Secret(auction, "S1"));
        Assert.Equal(3, parts.Count);

        await rig.SendAsync(parts[2], parts[0], parts[2]);
        await rig.SettledAsync();
        Assert.Null(await PriceAsync(auction));
        await rig.SendAsync(parts[1]);

        Assert.Equal(2_500, (int)(await rig.RepliesAsync(auction, "S1", Topics.Accepted))[0]["receipt"]["bids"]);
        var invitation = Assert.Single(await rig.RepliesAsync(auction, "S1", Topics.Invited));
        Assert.True(invitation.ToJsonString().Length > 256 * 1024);
        Assert.All(rig.Bus["replies-s1"].Messages, message => Assert.True(message.Encode().Length < 256 * 1024));
    }

    [Fact]
    public async Task Another_teams_seller_of_the_same_id_does_not_get_the_reply_queue()
    {
        var team = rig.Service.As(TestService.OtherTeamKey);
        var auction = rig.Service.Attach((await team.PostAsync("auctions", Tenders.Of())).Expect(201).Json);

        await rig.SendAsync(rig.Bid(auction, 100));
        await rig.SettledAsync();

        Assert.Equal(100, await PriceAsync(auction));
        Assert.Empty((await team.ReadAsync($"auctions/{auction.Id}/deliveries")).AsArray());
    }

    private Task<TestAuction> OpenAsync() => rig.Service.OpenAsync(Tenders.Of());

    private async Task ExpectDeadLetterAsync(IEnumerable<ServiceBusMessage> messages, string reason)
    {
        var before = rig.Bids.DeadLetters.Count;
        await rig.SendAsync(messages);
        await rig.SettledAsync();
        Assert.Equal(before + 1, rig.Bids.DeadLetters.Count);
        Assert.StartsWith(reason, rig.LastDeadLetter());
    }
}
