using System.Text;
using Adss.Service.Audit;
using Adss.Service.Tests.Messaging;
using Adss.Service.Tests.Support;
using ClosedXML.Excel;

namespace Adss.Service.Tests.Pages;

public sealed class TeamPageTests
{
    [Fact]
    public async Task The_team_sees_who_has_bid_but_not_what_until_it_closes_the_round()
    {
        var auction = await Stages.OpenAsync(Stages.Priced(rounds: 2));
        (await auction.BidAsync("S1", 1, "a,I1,987.65,1")).Expect(200);
        using var team = await Stages.TeamAsync(auction);

        Assert.Matches(@"^S1 \| Has bid \| .+ \| 1\nS2 \| No bid", string.Join('\n', team.Rows("Who has bid")));
        foreach (var tab in new[] { "charts", "scenarios", "" })
            Assert.DoesNotContain("987.65", (await team.OpenAsync(auction, tab)).Text, StringComparison.Ordinal);

        await team.PressAsync("Close round 1 now");
        await auction.WaitForAsync("bidding");
        await team.ReloadAsync();
        Assert.Equal(["S1 | I1 | 987.65 | 1"], team.Shows("Carried from round 1").Rows("Winning bids"));
        Assert.Single(team.Shows("What sellers are told for round 2").Rows("Targets"));

        await team.PressAsync("Stop and award now");
        await auction.WaitForAsync("awarded");
        (await team.ReloadAsync()).Shows("The team stopped the auction.");
    }

    [Fact]
    public async Task A_blocked_auction_is_mended_by_reopening_dropping_an_item_and_changing_a_rule()
    {
        var tender = Stages.Priced(items: 3).With("rules", new[] { new { measure = "winners", min = 2 } });
        var auction = await Stages.ClosedAsync(tender, "blocked", "a,I1,10,1");
        using var team = await Stages.TeamAsync(auction);
        Assert.Equal(["I2", "I3"], team.Rows("Items that cannot be supplied"));

        await team.PressAsync("Reopen round 1");
        (await auction.BidAsync("S1", 1, "a,I1,10,1", "b,I2,20,1")).Expect(200);
        await auction.CloseAsync(1);
        await auction.WaitForAsync("blocked");
        var stale = (await team.ReloadAsync()).Tick("I1").Post("Drop the ticked items");
        await (await team.ReloadAsync()).Tick("I3").PressAsync("Drop the ticked items");
        await auction.WaitForAsync("blocked");
        (await team.SendAsync(stale)).Shows("The auction was changed meanwhile.").Shows("in conflict");

        await team.Fill("At least, rule 1", "one").PressAsync("Try again with these rules");
        Assert.StartsWith("Rule 1: \"one\" is not a number", Assert.Single(team.Faults), StringComparison.Ordinal);
        await team.Fill("At least, rule 1", "1").PressAsync("Try again with these rules");
        await auction.WaitForAsync("awarded");
        Assert.Equal(["S1 | I1 | 10 | 1", "S1 | I2 | 20 | 1"], (await team.ReloadAsync()).Rows("Winning bids"));
    }

    [Fact]
    public async Task Scenarios_stand_side_by_side_with_what_each_costs()
    {
        var auction = await SplitAwardAsync();
        using var team = await Stages.TeamAsync(auction, "scenarios");

        await team.Fill("Scenario's name", "One winner").Fill("What to limit", "number of winners").Fill("At most", "1")
            .PressAsync("Compare");
        await team.Fill("Scenario's name", "Cheap").Fill("What to limit", "spend").Fill("At most", "5")
            .PressAsync("Compare");

        var rows = team.Rows("Scenarios");
        Assert.Equal("Auction's rules | 2,000 | 3 | S1 and S2 | 2,300 | ", rows[0]);
        Assert.Equal("One winner | 2,300 | 2 | S1 | 2,500 | 200 EUR worse", rows[1]);
        Assert.Matches(@"^Cheap \|.*rule 1", rows[2]);
        Assert.EndsWith("| 200 EUR", team.Rows("What each rule costs: One winner").Single(), StringComparison.Ordinal);

        const string File = """{"scenarios": [{"name": "Free", "rules": []}]}""";
        await team.Choose("Scenario file", "s.json", File).PressAsync("Upload the scenarios");
        Assert.Equal("Free | 2,000 | 3 | S1 and S2 | 2,300 | None", team.Rows("Scenarios")[1]);
    }

    [Fact]
    public async Task Charts_show_the_trade_off_and_the_rounds_and_the_award_can_be_downloaded()
    {
        var auction = await SplitAwardAsync();
        using var team = await Stages.TeamAsync(auction, "charts");

        Assert.Equal(["The round's choice | 2,000 | 3", "Another | 2,300 | 2"], team.Rows("Other awards"));
        Assert.Equal(2, team.Page.QuerySelector("svg").QuerySelectorAll(".mark").DistinctBy(Place).Count());
        Assert.Equal(["1 | 2,000 | 3 | 2 | 0"], team.Rows("Each round's choice"));

        await team.OpenAsync(auction);
        using var report = new XLWorkbook(new MemoryStream(await team.DownloadAsync("Download the report")));
        Assert.Contains(report.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.Value.Equals(2000));
        Assert.Matches("S1.*I1.*\n.*S2.*I2", Encoding.UTF8.GetString(await team.DownloadAsync("Award sheet as CSV")));
        Assert.Empty(TrailVerifier.Verify(await team.DownloadAsync("Audit trail"), [], default).Faults);

        static string Place(AngleSharp.Dom.IElement mark) => mark.GetAttribute("transform");
    }

    [Fact]
    public async Task A_revoked_link_stops_working_and_a_reissued_one_finds_the_same_bids()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        (await auction.BidAsync("S1", 1, "a,I1,10,1")).Expect(200);
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        using var team = await Stages.TeamAsync(auction, "people");

        (await team.PressAsync("Revoke: S1")).Shows("S1 Revoked");
        Assert.Equal(401, (await seller.PressAsync("Withdraw all my bids")).Shows("This link was revoked.").Status);

        await team.PressAsync("Reissue: S1");
        Assert.Equal(401, (await seller.ReloadAsync()).Status);
        Assert.Equal(["I1 | 10 | 1"], (await seller.OpenAsync(team.ValueOf("New link"))).Rows("Your bids"));
    }

    [Fact]
    public async Task A_failed_email_is_shown_with_its_cause_and_can_be_tried_again()
    {
        await using var smtp = new LoopbackSmtp();
        await using var service = await TestService.StartAsync(new() { ["ADSS_SMTP_URL"] = smtp.Url });
        var sellers = new[] { "a", LoopbackSmtp.UnknownUser }.Select(id => new { id, email = $"{id}@seller.example" });
        var auction = await service.OpenAsync(Tenders.Of().With("sellers", sellers));
        await Rig.DeliveriesAsync(auction, 1, "sent");
        var failed = (await Rig.DeliveriesAsync(auction, 1, "failed")).Single(one => (string)one["status"] == "failed");
        using var team = await Visitor.AsTeamAsync(service);

        (await team.OpenAsync(auction)).Shows("1 message could not be delivered.");
        await team.OpenAsync(auction, "messages");
        Assert.Equal(
            [$"nobody | Invitation | Email nobody@seller.example | Failed {failed["error"]}"],
            team.Rows("Messages that were not delivered"));
        Assert.Matches(@"^a \| Invitation \| Email a@seller.example \| Sent", team.Rows("Messages").Single());
        Assert.Equal(200, (await team.PressAsync("Try these again now")).Status);
    }

    [Fact]
    public async Task An_auction_can_be_cancelled_and_then_deleted()
    {
        var auction = await Stages.OpenAsync(Tenders.Of());
        using var team = await Stages.TeamAsync(auction);

        (await team.PressAsync("Cancel the auction")).Shows("Status Cancelled");
        Assert.Equal("Auctions", (await team.PressAsync("Delete the auction")).Heading);

        Assert.Equal(404, (await team.OpenAsync(auction)).Status);
    }

    private static Task<TestAuction> SplitAwardAsync() => Stages.ClosedAsync(
        Stages.Priced(items: 2), "awarded", "a,I1,1000,1\nb,I2,1300,1", "c,I1,1500,2\nd,I2,1000,2");
}
