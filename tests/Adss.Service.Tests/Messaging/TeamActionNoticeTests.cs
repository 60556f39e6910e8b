using System.Text.RegularExpressions;
using Adss.Service.Messaging;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Messaging;

/// <summary>Who is told of what the team does, and what they read.</summary>
public sealed class TeamActionNoticeTests(Rig rig) : IClassFixture<Rig>
{
    private static readonly string[] Sellers = ["Alpen", "Brook", "Corvo", "Delta"];

    [Fact]
    public async Task Each_action_is_told_to_those_it_affects_and_its_reason_to_no_seller()
    {
        var auction = await SteeredAuction.PlayAsync(rig.Service, rig.Receiver.Url);
        await SteeredAuction.ActAsync(auction, "approve");
        await Wait.UntilAsync(async () => (await rig.Service.SnapshotAsync(auction)).State.Outbox.IsEmpty
            && (await auction.Team.ReadAsync("deliveries")).AsArray().All(d => (string)d["status"] != "pending"));

        var deliveries = (await auction.Team.ReadAsync("deliveries")).AsArray();
        Assert.All(deliveries, delivery => Assert.Equal("sent", (string)delivery["status"]));
        Assert.All([Topics.BriefChanged, Topics.Clarified], topic => Assert.Equal(Sellers, Told(topic)));
        Assert.All(
            [Topics.Extended, Topics.Paused, Topics.Resumed, Topics.ItemsChanged, Topics.GuidanceChanged],
            topic => Assert.Equal(Sellers, Told(topic)));
        Assert.All([Topics.Enquiry, Topics.Review], topic => Assert.Equal(["team"], Told(topic)));
        Assert.Equal(["Alpen"], Told(Topics.BidStruck));
        Assert.Equal(["Corvo"], Told(Topics.KeyedIn));
        Assert.Equal(["Delta"], Told(Topics.Disqualified));
        Assert.Equal(["Alpen", "Brook", "Corvo", "buyer"], Told(Topics.Reawarded));

        var receipt = (await rig.Receiver.WaitForAsync("Corvo", Topics.KeyedIn)).Data["receipt"];
        Assert.Equal("team", (string)receipt["enteredBy"]);
        Assert.Contains((string)receipt["hash"], await EmailAsync("Corvo", "were entered"));
        Assert.Contains("may have read the bids", await EmailAsync("Delta", "open again in round 1"));
        Assert.Contains("Stretch film: 500", await EmailAsync("Corvo", "items have changed"));
        Assert.Contains("> Are used pallets taken?", await EmailAsync("Corvo", "was answered"));
        Assert.Contains("Alpen asks", await EmailAsync("team", "has a question"));
        Assert.Contains("None of your bids wins", await EmailAsync("Alpen", "result has changed"));
        Assert.Contains("1,000 × Euro pallet (bid P): 15,000 EUR", await EmailAsync("Corvo", "result has changed"));
        Assert.Contains("Stretch film: 800 EUR", await EmailAsync("Alpen", "was struck"));
        Assert.Contains("lead time: 11 days", await EmailAsync("buyer", "result has changed"));
        var link = LoopbackSmtp.Link(await rig.Smtp.WaitForAsync(SteeredAuction.Email("brook.sales"), "Invitation"));
        (await auction.As(link.Split('/')[^1]).GetAsync("result")).Expect(200);

        var secret = (string)(await auction.Team.ReadAsync("secret"))["secret"];
        Assert.All(rig.Receiver.To("team"), call => call.Verify(secret));
        foreach (var seller in Sellers)
        {
            var emails = rig.Smtp.To(SteeredAuction.Email(seller == "Brook" ? "brook.sales" : seller));
            string[] secrets = [.. Sellers.Except([seller]), SteeredAuction.Reason, "baseline", "(Euro pallet)"];
            Assert.All(
                emails.Select(email => email.TextBody).Concat(rig.Receiver.To(seller).Select(call => call.Body)),
                text => Assert.DoesNotMatch(string.Join('|', secrets.Select(Regex.Escape)), text));
        }
    }

    [Theory]
    [InlineData("team")]
    [InlineData("buyer")]
    public async Task When_nobody_bids_the_team_is_told_or_else_the_buyer(string party)
    {
        var email = $"{rig.Unique(party)}@company.example";
        var auction = await rig.Service.OpenAsync(Tenders.Of().With(party, new { email }));

        await auction.CloseAsync(1);

        var told = await rig.Smtp.WaitForAsync(email, "No award is possible");
        Assert.Contains("No bid supplies \"I1\". To award the rest, change the rules", told.TextBody);
        Assert.EndsWith($"/team/auctions/{auction.Id}", LoopbackSmtp.Link(told));
    }

    [Fact]
    public void Every_kind_of_event_has_a_topic_of_its_own() =>
        Assert.Distinct(Enum.GetValues<EventKind>().Select(Topics.Of).ToList());

    private IEnumerable<string> Told(string topic) =>
        Sellers.Concat(["buyer", "team"]).Where(party => rig.Receiver.To(party).Any(call => call.Type == topic));

    private async Task<string> EmailAsync(string party, string subject) =>
        (await rig.Smtp.WaitForAsync(SteeredAuction.Email(party), subject)).TextBody;
}
