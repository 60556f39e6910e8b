using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Pages;

public sealed class ChangePageTests
{
    [Fact]
    public async Task A_round_is_extended_once_however_often_the_form_is_sent_and_is_paused_and_resumed()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        var deadline = (DateTimeOffset)auction.Opened["deadline"];
        using var team = await (await Stages.TeamAsync(auction)).ClickAsync("Extend…");
        var again = team.Fill("Hours more", "1,5").Post("Extend the round");

        await team.PressAsync("Extend the round");
        Assert.Equal(409, (await team.SendAsync(again)).Status);
        Assert.Equal(deadline.AddMinutes(90), (DateTimeOffset)(await auction.Team.ReadAsync())["deadline"]);

        (await (await team.OpenAsync(auction)).ChangeAsync("Pause…", "Pause the round")).Shows("Status Paused");
        (await auction.BidAsync("S1", 1, "a,I1,10,1")).Expect(409);
        (await team.ChangeAsync("Resume…", "Resume the round")).Shows("Status Open for bids");
    }

    [Fact]
    public async Task A_shared_address_is_warned_of_and_corrected_and_another_seller_is_invited()
    {
        var sellers = new[] { "A", "B" }.Select(id => new { id, email = "a@seller.example" });
        var auction = await Stages.OpenAsync(Stages.Priced().With("sellers", sellers));
        using var seller = await Visitor.AsSellerAsync(auction, "B");
        using var team = (await Stages.TeamAsync(auction)).Shows("A and B share the address");

        await (await team.ClickAsync("B")).ClickAsync("Correct the address…");
        await team.Fill("Email", "nope").PressAsync("Correct the address");
        Assert.StartsWith("Email: ", Assert.Single(team.Faults), StringComparison.Ordinal);
        await team.Fill("Email", "b@seller.example").PressAsync("Correct the address");
        Assert.Equal(401, (await seller.ReloadAsync()).Status);
        (await seller.OpenAsync(team.ValueOf("New link"))).Shows("Round 1 is open");

        await (await team.ClickAsync("Go back")).ClickAsync("Invite a seller…");
        await team.Fill("Seller name", "C").PressAsync("Invite them");
        (await seller.OpenAsync(team.ValueOf("New link"))).Shows("Round 1 is open");
        Assert.Equal(
            ["The buyer | None", "A | a@seller.example", "B | b@seller.example", "C | None"],
            (await team.ClickAsync("Go back")).Rows("People"));
    }

    [Fact]
    public async Task A_re_award_that_the_rules_forbid_offers_the_earlier_award()
    {
        var tender = Stages.Priced(items: 2).With("rules", new[] { new { measure = "winners", min = 2 } })
            .With("team", new { email = "team@company.example" });
        var auction = await Stages.ClosedAsync(tender, "awarded", "a,I1,100,1", "a,I1,110,1\nb,I2,200,1");
        using var team = await (await Stages.TeamAsync(auction)).ClickAsync("A winner backed out…");
        await team.Shows("1 item, 100 EUR").Tick("S1").Fill("Reason", "They rang").PressAsync("Award again");
        (await team.SettleAsync()).Shows("No new award is possible");

        await team.ChangeAsync("Keep the earlier award…", "Keep the earlier award", "They will supply after all");

        Assert.Equal(["S1 | I1 | 100 | 1", "S2 | I2 | 200 | 1"], team.Shows("Status Awarded").Rows("Winning bids"));
        Assert.DoesNotContain("It replaces", team.Text, StringComparison.Ordinal);
        await team.OpenAsync(auction, "messages");
        await Wait.UntilAsync(async () => (await team.ReloadAsync()).Text.Contains("The team Round blocked"));
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_keyed_in_bid_is_marked_as_the_teams_and_wins_once_its_rival_is_disqualified()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        (await auction.BidAsync("S2", 1, "a,I1,100000,1")).Expect(200);
        using var team = await (await Stages.TeamAsync(auction)).ClickAsync("S1");

        await (await team.ClickAsync("Key in their bids…")).Fill("Total price (EUR) for I1", "120,000")
            .PressAsync("Enter these bids");
        Assert.Equal(["Defect rate (%) for I1: Fill this in, or clear the rest of the row."], team.Faults);
        await team.Fill("Defect rate (%) for I1", "2").PressAsync("Enter these bids");
        await (await team.Shows("1 bid entered for S1").ClickAsync("Go back")).ClickAsync("S2");
        (await team.ChangeAsync("Disqualify…", "Disqualify them", "No licence")).Shows("S2 Disqualified");
        await auction.FinishAsync(1);

        Assert.Equal(["S1 | I1 | 120,000 | 2"], (await team.OpenAsync(auction)).Rows("Winning bids"));
        (await (await team.ClickAsync("Bids")).ClickAsync("I1")).Shows("Entered by the team");
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task Items_are_changed_added_and_replaced_and_bids_on_a_changed_one_must_be_confirmed()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        (await auction.BidAsync("S1", 1, "a,I1,10,1")).Expect(200);
        using var team = await Stages.TeamAsync(auction, "tender");

        await (await team.ClickAsync("I1")).Fill("Quantity", "0").PressAsync("Change the item");
        Assert.StartsWith("Quantity: ", Assert.Single(team.Faults), StringComparison.Ordinal);
        await team.Fill("Quantity", "40").PressAsync("Change the item");
        await (await team.ClickAsync("Add an item…")).Fill("Item name", "Lids").PressAsync("Add the item");
        Assert.Equal(["I1 | 40", "Lids | 1"], team.Rows("Items"));

        await (await team.ClickAsync("Replace all from a sheet…"))
            .Choose("Item sheet", "items.csv", "item,quantity\nI1,40\nCups,7").PressAsync("Replace the items");
        Assert.Equal(["I1 | 40", "Cups | 7"], team.Rows("Items"));
        (await team.ClickAsync("Overview")).Shows("S1 Must confirm changed items");
    }

    [Fact]
    public async Task An_item_with_no_bid_is_left_once_the_rules_allow_it()
    {
        var auction = await Stages.ClosedAsync(Stages.Priced(items: 2), "blocked", "a,I1,10,1");
        using var team = await Stages.TeamAsync(auction);
        await team.Shows("To award the rest, change the rules").ClickAsync("Change the rules…");

        await team.Fill("If an item has no acceptable bid", "award the others").PressAsync("Change the rules");

        Assert.Equal(["S1 | I1 | 10 | 1"], (await team.SettleAsync()).Shows("Not awarded: I2.").Rows("Winning bids"));
    }

    [Fact]
    public async Task An_approval_does_not_meet_a_proposal_that_the_team_has_not_seen()
    {
        var tender = Stages.Priced().With("review", true);
        var auction = await Stages.ClosedAsync(tender, "review", "a,I1,100,1", "a,I1,110,1");
        using var team = await (await Stages.TeamAsync(auction)).ClickAsync("Approve…");

        (await auction.Team.PostAsync("sellers/S1/disqualify", new { reason = "No licence" })).Expect(202);
        await auction.WaitForAsync("review");

        Assert.Equal(409, (await team.PressAsync("Approve the award")).Status);
        Assert.Equal("review", (string)(await auction.Team.ReadAsync())["status"]);
    }

    [Fact]
    public async Task The_overview_says_when_a_sellers_question_waits()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        await seller.OpenAsync($"{seller.Address}/brief");
        await seller.Fill("Your question", "Is haulage extra?").PressAsync("Ask the team");

        using var team = (await Stages.TeamAsync(auction)).Shows("1 question from sellers has no answer yet.");

        (await team.ClickAsync("Answer under Brief")).Shows("Is haulage extra?");
    }
}
