using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Adss.Service.Messaging;
using Adss.Service.Tests.Messaging;
using Adss.Service.Tests.Pages;
using Adss.Service.Tests.Support;
using ClosedXML.Excel;

namespace Adss.Service.Tests.Views;

/// <summary>What each level of feedback tells a seller, on every channel.</summary>
public sealed partial class FeedbackTests(BusRig rig) : IClassFixture<BusRig>
{
    [Theory]
    [InlineData("rank", true)]
    [InlineData("rank", false)]
    [InlineData("none", false)]
    public async Task A_rival_s_price_that_keeps_the_order_changes_nothing_that_a_seller_can_read(
        string feedback, bool hasFormula)
    {
        var both = await ReadBothAsync(feedback, hasFormula);

        Assert.All(both[0], channel => Assert.Equal(channel.Value, both[1][channel.Key]));
        Assert.Equal(feedback == "rank", both[0]["standing"].Contains("\"winning\":true", StringComparison.Ordinal));
        Assert.Equal(feedback == "rank", both[0]["page"].Contains("rank 2", StringComparison.Ordinal));
        Assert.Equal(feedback == "rank", both[0]["csv"].Contains("Not winning,2", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Under_feedback_on_price_the_same_change_shows_on_each_channel_that_gives_prices()
    {
        var both = await ReadBothAsync("price", hasFormula: true);

        Assert.All(
            ["guidance", "standing", "page", "csv", "xlsx", "webhooks", "bus"],
            channel => Assert.NotEqual(both[0][channel], both[1][channel]));
    }

    [Theory]
    [InlineData("adaptive")]
    [InlineData("lin-u")]
    public async Task A_leader_is_told_winning_and_a_bid_against_a_zero_is_out_of_reach_with_no_negative_money(
        string strategy)
    {
        var tender = Stages.Priced(items: 2, rounds: 2).With("strategy", strategy)
            .With("formula.rates.defect_rate", -900);
        tender["attributes"][1]["direction"] = "max";
        var auction = await Stages.ClosedAsync(tender, "bidding", "a,I1,500,95\nb,I2,50,90", "c,I1,900,95\nd,I2,0,91");
        using var seller = await Visitor.AsSellerAsync(auction, "S1");

        var bids = (await auction.Seller("S1").ReadAsync("standing"))["bids"].AsArray();

        Assert.Equal([true, false], bids.Select(bid => (bool)bid["winning"]));
        Assert.True((bool)bids[1]["outOfReach"]);
        Assert.Null(bids[1]["competitivePrice"]);
        seller.Shows("Winning: 1 of your 2 bids.").Shows("One point of defect rate more is worth 900 EUR");
        Assert.Matches("(?i)out of reach", seller.Rows("Your bids")[1]);
        Assert.DoesNotMatch(@"[-−]\d", seller.Text);
    }

    [Fact]
    public async Task A_struck_typo_no_longer_sets_the_rival_s_price_and_a_pause_keeps_it_in_view()
    {
        var tender = Stages.Priced(sellers: 3, rounds: 3).With("strategy", "adaptive");
        var auction = await Stages.ClosedAsync(tender, "bidding", "a,I1,5200,0", "b,I1,53000,0", "c,I1,55000,0");
        async Task<JsonNode> StandingAsync(string seller) => await auction.Seller(seller).ReadAsync("standing");
        Assert.InRange((decimal)(await StandingAsync("S3"))["bids"][0]["competitivePrice"], 2600, 5200);

        (await auction.Team.PostAsync("bids/strike", new { seller = "S1", bid = "a", reason = "Typo" })).Expect(202);
        await Wait.UntilAsync(async () => (await auction.Seller("S3").GetAsync("guidance")).Status == 200);
        (await auction.Team.PostAsync("pause")).Expect(202);

        Assert.InRange((decimal)(await StandingAsync("S3"))["bids"][0]["competitivePrice"], 48_000, 52_999.99m);
        Assert.True((bool)(await StandingAsync("S2"))["bids"][0]["winning"]);
        var struck = await StandingAsync("S1");
        Assert.Equal("""[{"bid":"a","why":"struck"}]""", struck["excluded"].ToJsonString());
        Assert.Empty(struck["binding"].AsArray());
        using var page = await Visitor.AsSellerAsync(auction, "S3");
        Assert.Equal("Round 2 is paused", page.Heading);
        Assert.StartsWith(
            "I1 | 55,000.00 | 0 | Not winning", page.Rows("Your bids").Single(), StringComparison.Ordinal);
    }

    // Ids, tokens, hashes and times differ between any two auctions.
    [GeneratedRegex(
        @"[\w-]{20,}|\d{4}-\d\d-\d\dT[\d:.]+(Z|\\u002B00:00|\+00:00|&#x2B;00:00)"
        + @"|\w{3} \d+ \w{3} \d{4}, [\d:]+|Time left.*?</dd>")]
    private static partial Regex Incidental();

    private Task<Dictionary<string, string>[]> ReadBothAsync(string feedback, bool hasFormula) =>
        Task.WhenAll(ReadAllAsync(feedback, hasFormula, 4000), ReadAllAsync(feedback, hasFormula, 2500));

    /// <summary>By channel: all that S1 can read in round 2 and after the award.</summary>
    private async Task<Dictionary<string, string>> ReadAllAsync(string feedback, bool hasFormula, int rivalPrice)
    {
        var name = rig.Unique("seller");
        var address = $"{name}@seller.example";
        var tender = Stages.Priced(items: 2, rounds: 2).With("strategy", "adaptive").With("feedback", feedback)
            .With("name", "Pallets");
        tender["sellers"][0]["email"] = address;
        tender["sellers"][0]["webhook"] = rig.Receiver.Url(name);
        if (!hasFormula)
            tender.Remove("formula");
        var auction = await rig.Service.OpenAsync(tender);
        await rig.Smtp.WaitForAsync(address, "Invitation");
        (await auction.BidAsync("S1", 1, "a,I1,5000,3", "b,I2,700,2")).Expect(200);
        (await auction.BidAsync("S2", 1, $"c,I1,{rivalPrice},2", "d,I2,900,1")).Expect(200);
        await auction.CloseAsync(1);
        await auction.DecideAsync();

        var (api, read) = (auction.Seller("S1"), new Dictionary<string, string>());
        foreach (var route in (string[])["tender", "guidance", "standing", "rounds/1/bids"])
            read[route] = (await api.GetAsync(route)).Expect(200).Text;
        read["csv"] = (await api.GetAsync("template?format=csv")).Expect(200).Text;
        using var file = new MemoryStream((await api.GetAsync("template?format=xlsx")).Expect(200).Bytes);
        using var workbook = new XLWorkbook(file);
        read["xlsx"] = string.Join('|', workbook.Worksheets.SelectMany(tab => tab.CellsUsed()).Select(c => c.Value));
        using var page = await Visitor.AsSellerAsync(auction, "S1");
        read["page"] = page.Page.Source.Text;
        await rig.Smtp.WaitForAsync(address, "round 2");
        await rig.Receiver.WaitForAsync(name, Topics.RoundOpened);
        var opened = await rig.RepliesAsync(auction, "S1", Topics.RoundOpened);

        await auction.FinishAsync(2);
        await rig.Smtp.WaitForAsync(address, "Result");
        await rig.Receiver.WaitForAsync(name, Topics.Awarded);
        read["result"] = (await api.GetAsync("result")).Text + (await api.GetAsync("standing")).Text;
        read["last page"] = (await page.ReloadAsync()).Page.Source.Text;
        read["emails"] = string.Concat(rig.Smtp.To(address).OrderBy(email => email.Subject, StringComparer.Ordinal)
            .Select(email => email.Subject + email.TextBody + email.HtmlBody));
        read["webhooks"] = string.Concat(rig.Receiver.To(name)
            .Where(call => call.Type != Topics.Invited).OrderBy(call => call.Type, StringComparer.Ordinal)
            .Select(call => call.Body));
        read["bus"] = string.Concat(
            opened.Concat(await rig.RepliesAsync(auction, "S1", Topics.Awarded)).Select(data => data.ToJsonString()));
        return read.ToDictionary(
            channel => channel.Key,
            channel => Incidental().Replace(channel.Value.Replace(auction.Id, "", StringComparison.Ordinal), ""));
    }
}
