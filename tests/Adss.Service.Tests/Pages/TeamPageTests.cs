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
        var auction = await Stages.OpenAsync(Stages.Priced(rounds: 3));
        (await auction.BidAsync("S1", 1, "a,I1,987.65,1")).Expect(200);
        using var team = await Stages.TeamAsync(auction);

        Assert.Matches(@"^S1 \| Has bid .+ \| 1\nS2 \| No bid", string.Join('\n', team.Rows("Who has bid")));
        foreach (var tab in new[] { "bids", "bids/export", "bids/item?item=I1&round=1", "charts", "history", "" })
            Assert.DoesNotContain("987.65", (await team.OpenAsync(auction, tab)).Text, StringComparison.Ordinal);

        await team.ChangeAsync("Close the round…", "Close round 1");
        await auction.WaitForAsync("bidding");
        await team.ReloadAsync();
        Assert.Equal(["S1 | I1 | 987.65 | 1"], team.Shows("Carried from round 1").Rows("Winning bids"));

        await team.ChangeAsync("Stop and award…", "Stop and award");
        await auction.WaitForAsync("awarded");
        (await team.ReloadAsync()).Shows("The team stopped the auction.");
    }

    [Fact]
    public async Task A_blocked_auction_is_mended_by_reopening_dropping_an_item_and_changing_a_rule()
    {
        var tender = Stages.Priced(items: 3).With("rules", new[] { new { measure = "winners", min = 2 } });
        var auction = await Stages.ClosedAsync(tender, "blocked", "a,I1,10,1");
        using var team = await Stages.TeamAsync(auction);
        (await team.ClickAsync("Drop items…")).Shows("Items that cannot be supplied I2 I3 The other items");

        await (await team.ClickAsync("Go back")).ChangeAsync("Let sellers bid again…", "Reopen round 1");
        (await auction.BidAsync("S1", 1, "a,I1,10,1", "b,I2,20,1")).Expect(200);
        await auction.CloseAsync(1);
        await auction.WaitForAsync("blocked");
        var stale = (await team.OpenAsync(auction, "change/drop")).Tick("I1").Post("Drop the ticked items");
        await (await team.ReloadAsync()).Tick("I3").PressAsync("Drop the ticked items");
        await auction.WaitForAsync("blocked");
        (await team.SendAsync(stale)).Shows("The auction has changed since you opened this page.");

        await (await team.OpenAsync(auction)).ClickAsync("Change the rules…");
        await team.Shows("in conflict").Fill("At least, rule 1", "one").PressAsync("Change the rules");
        Assert.StartsWith("Rule 1: \"one\" is not a number", Assert.Single(team.Faults), StringComparison.Ordinal);
        await team.Fill("At least, rule 1", "1").PressAsync("Change the rules");
        await auction.WaitForAsync("awarded");
        Assert.Equal(["S1 | I1 | 10 | 1", "S1 | I2 | 20 | 1"], (await team.ReloadAsync()).Rows("Winning bids"));
    }

    [Fact]
    public async Task Scenarios_stand_side_by_side_with_what_each_costs_and_are_kept()
    {
        var auction = await SplitAwardAsync();
        using var team = await Stages.TeamAsync(auction, "scenarios");

        await CompareAsync(team, "One winner", "At most … sellers win.", "How many", "1");
        await CompareAsync(team, "Cheap", "Spend at most ….", "Amount", "5");
        await (await team.ClickAsync("Bids")).ClickAsync("Scenarios");

        var rows = team.Rows("Scenarios");
        Assert.Equal("Auction's rules | 2,000 | 3 | S1 and S2 |  | ", rows[0]);
        Assert.Equal("One winner | 2,300 | 2 | S1 | 200 EUR worse | Remove", rows[1]);
        Assert.Matches(@"^Cheap \|.*rule 1", rows[2]);
        Assert.EndsWith("| 200 EUR", team.Rows("What each rule costs: One winner").Single(), StringComparison.Ordinal);

        const string File = """{"scenarios": [{"name": "Free", "rules": []}]}""";
        await team.Choose("Scenario file", "s.json", File).PressAsync("Upload the scenarios");
        await (await team.SettleAsync()).PressAsync("Remove: Cheap");
        Assert.Equal([rows[0], rows[1], "Free | 2,000 | 3 | S1 and S2 | None | Remove"], team.Rows("Scenarios"));
    }

    [Fact]
    public async Task A_scenario_without_a_name_is_called_after_the_one_rule_that_it_adds()
    {
        object[] rules = [new { measure = "winners", items = (string[])["I1"], max = 1 }];
        var auction = await Stages.ClosedAsync(Stages.Priced().With("rules", rules), "awarded", "a,I1,100,1");
        using var team = await Stages.TeamAsync(auction, "scenarios");

        await CompareAsync(team, "", "At most … sellers win.", "How many", "2");

        Assert.StartsWith("At most 2 sellers win. |", team.Rows("Scenarios")[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_scenario_is_adopted_with_a_reason_and_then_approved()
    {
        var auction = await SplitAwardAsync(review: true);
        using var team = await Stages.TeamAsync(auction);
        await team.Shows("This award waits for your approval").ClickAsync("Compare with other rules");
        await CompareAsync(team, "One winner", "At most … sellers win.", "How many", "1");

        await (await team.ClickAsync("Adopt… One winner")).PressAsync("Adopt the scenario");
        Assert.Equal(["Reason: Say why. The audit trail keeps your reason."], team.Faults);
        await team.Fill("Reason", "One <b>contract</b> is simpler").PressAsync("Adopt the scenario");
        await auction.WaitForAsync("review");
        await (await team.ReloadAsync()).ChangeAsync("Approve…", "Approve the award");

        Assert.Equal(["S1 | I1 | 1,000 | 1", "S1 | I2 | 1,300 | 1"], team.Rows("Winning bids"));
        (await team.ClickAsync("History")).Shows("\"One winner\" Reason: One <b>contract</b> is simpler");
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task Charts_show_the_trade_off_and_the_rounds_and_the_award_can_be_downloaded()
    {
        var auction = await SplitAwardAsync();
        using var team = await (await Stages.TeamAsync(auction, "charts")).SettleAsync();

        Assert.Equal(["The round's choice | 2,000 | 3", "Another | 2,300 | 2"], team.Rows("Other awards"));
        Assert.Equal(2, team.Page.QuerySelector("svg").QuerySelectorAll(".mark").DistinctBy(Place).Count());
        Assert.Equal(["1 | 2,000 | 3 | 2 | 0"], team.Rows("Each round's choice"));

        await team.OpenAsync(auction);
        await Wait.UntilAsync(async () => await team.DownloadAsync("Download the report") is [(byte)'P', ..]);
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

        await (await team.ClickAsync("S1")).ClickAsync("Revoke their links…");
        Assert.Equal(200, (await seller.ReloadAsync()).Status);
        (await team.Shows("This cannot be undone.").PressAsync("Revoke the links")).Shows("S1 Links revoked");
        Assert.Equal(401, (await seller.PressAsync("Withdraw all my bids")).Shows("This link was revoked.").Status);

        await (await team.ClickAsync("S1")).ChangeAsync("Make a new link…", "Make a new link");
        Assert.Equal(401, (await seller.ReloadAsync()).Status);
        Assert.Equal("10", (await seller.OpenAsync(team.ValueOf("New link"))).ValueOf("Price (EUR) for I1"));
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

        (await team.ChangeAsync("Cancel the auction…", "Cancel the auction")).Shows("Status Cancelled");
        await team.ClickAsync("Delete the auction…");
        Assert.Equal("Auctions", (await team.PressAsync("Delete the auction")).Heading);

        Assert.Equal(404, (await team.OpenAsync(auction)).Status);
    }

    private static Task<TestAuction> SplitAwardAsync(bool review = false) => Stages.ClosedAsync(
        Stages.Priced(items: 2).With("review", review),
        review ? "review" : "awarded",
        "a,I1,1000,1\nb,I2,1300,1",
        "c,I1,1500,2\nd,I2,1000,2");

    private static async Task CompareAsync(Visitor team, string name, string rule, string blank, string value)
    {
        await team.Fill("Rule to add", rule).PressAsync("Add the rule");
        await team.Fill("Scenario's name", name).Fill(blank, value).PressAsync("Compare");
        await team.SettleAsync();
    }
}
