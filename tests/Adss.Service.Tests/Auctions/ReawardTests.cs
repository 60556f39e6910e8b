using Adss.Service.Tests.Support;
using static Adss.Service.Tests.Support.LiveTenders;

namespace Adss.Service.Tests.Auctions;

public sealed class ReawardTests(RiggedService rig) : IClassFixture<RiggedService>
{
    private static readonly object[] TwoWinners = [new { measure = "winners", max = 2 }];

    [Fact]
    public async Task The_other_winners_keep_their_items_although_a_fresh_award_would_be_cheaper()
    {
        var auction = await rig.Service.OpenAsync(ByPrice(items: 2));
        await auction.BidAsync("S1", 1, "B1,I1,100,1");
        await auction.BidAsync("S2", 1, "B1,I2,100,1");
        await auction.BidAsync("S3", 1, "B1,I1,130,1", "B2,I1|I2,210,2");
        (await ReawardAsync(auction, "S1")).Expect(409, "only after the award");
        await auction.FinishAsync(1);
        (await ReawardAsync(auction, "S3")).Expect(400, "one of the winners");
        (await ReawardAsync(auction, "S9")).Expect(400, "S9");

        (await ReawardAsync(auction, "S1", key: "once")).Expect(202);
        (await ReawardAsync(auction, "S1", key: "once")).Expect(202);

        await auction.AssertAwardAsync("S2 I2 100", "S3 I1 130");
        Assert.Equal(["S1", "S3"], (await rig.ToldAsync(auction, EventKind.Reawarded)).Sellers);
        Assert.False((bool)(await auction.Seller("S1").ReadAsync("result"))["won"]!);
        Assert.Equal(2, (await auction.Team.ReadAsync("export"))["trail"].Each("kind").Count(kind => kind == "award"));

        (await ReawardAsync(auction, "S2")).Expect(202);
        await auction.AssertAwardAsync("S3 I1|I2 210");
    }

    [Fact]
    public async Task Where_the_rules_do_not_let_them_the_award_is_made_afresh()
    {
        var auction = await rig.Service.OpenAsync(ByPrice(items: 3, sellers: 4).With("rules", TwoWinners));
        await auction.BidAsync("S1", 1, "B1,I1,100,1", "B2,I2,100,1");
        await auction.BidAsync("S2", 1, "B1,I3,100,1");
        await auction.BidAsync("S3", 1, "B1,I1,110,1", "B2,I3,110,1");
        await auction.BidAsync("S4", 1, "B1,I2,110,1");
        await auction.FinishAsync(1);

        (await ReawardAsync(auction, "S1")).Expect(202);

        await auction.AssertAwardAsync("S3 I1 110", "S3 I3 110", "S4 I2 110");
    }

    [Fact]
    public async Task It_stands_on_the_buyer_s_answers_and_asks_her_nothing_more()
    {
        var auction = await rig.Service.OpenAsync(Tenders.Of(sellers: 3, strategy: "adaptive"));
        await auction.BidAsync("S1", 1, "B1,I1,101,1");
        await auction.BidAsync("S2", 1, "B1,I1,100,9");
        await auction.BidAsync("S3", 1, "B1,I1,101.01,1.01");
        Assert.Equal(["S1 I1 101"], Lines(await auction.FinishAsync(1)));

        var status = (await ReawardAsync(auction, "S1")).Expect(202).Json;

        Assert.NotEqual("asking", (string)status["status"]!);
        await auction.AssertAwardAsync("S3 I1 101.01");
        Assert.Equal((int)status["questionsAnswered"]!, (await auction.Team.ReadAsync("answers")).AsArray().Count);
    }

    [Fact]
    public async Task An_item_with_no_other_bid_leaves_the_award_standing_unless_it_may_go_unawarded()
    {
        var auction = await rig.Service.OpenAsync(ByPrice(items: 2));
        await auction.BidAsync("S1", 1, "B1,I1,100,1");
        await auction.BidAsync("S2", 1, "B1,I2,100,1");
        await auction.FinishAsync(1);
        (await ReawardAsync(auction, "S1")).Expect(409, "I1");
        await auction.AssertAwardAsync("S1 I1 100", "S2 I2 100");

        var body = new { without = new[] { "S1" }, unawarded = "allow", reason = Reason };
        (await auction.Team.PostAsync("reaward", body)).Expect(202);

        Assert.Equal("""["I1"]""", (await auction.AssertAwardAsync("S2 I2 100"))["unawarded"]!.ToJsonString());
    }

    [Fact]
    public async Task Under_review_it_is_proposed_first()
    {
        var auction = await rig.Service.OpenAsync(ByPrice().With("review", true));
        await auction.QuoteAsync(1, 100, 110);
        await auction.CloseAsync(1);
        await ApproveAsync(auction);

        (await ReawardAsync(auction, "S1")).Expect(202);

        await auction.ReviewAsync("award");
        (await auction.Team.PostAsync("rounds/1/reopen")).Expect(409, "being re-awarded");
        (await auction.Team.PostAsync("approve")).Expect(202);
        await auction.AssertAwardAsync("S2 I1 110");
    }

    [Fact]
    public async Task One_that_the_rules_forbid_is_withdrawn_and_the_earlier_award_stands_under_its_own_rules()
    {
        object[] twoSources = [new { measure = "winners", min = 2 }];
        var auction = await rig.Service.OpenAsync(ByPrice(items: 3).With("rules", twoSources));
        await auction.BidAsync("S1", 1, "B1,I1,100,1", "B2,I3,100,1");
        await auction.BidAsync("S2", 1, "B1,I1,120,1", "B2,I2,100,1", "B3,I3,120,1");
        await auction.FinishAsync(1);
        var definition = (await auction.Team.GetAsync("definition")).Text;
        (await WithdrawAsync(auction)).Expect(409, "no re-award is under way");
        (await ReawardAsync(auction, "S1")).Expect(202);
        await auction.WaitForAsync("blocked");
        (await auction.Team.PostAsync("items/drop", """{"items": ["I3"]}""")).Expect(202);
        await auction.WaitForAsync("blocked");
        (await auction.Team.PostAsync("reaward/withdraw")).Expect(400, "Say why");

        (await WithdrawAsync(auction, key: "once")).Expect(202);
        (await WithdrawAsync(auction, key: "once")).Expect(202);

        await auction.AssertAwardAsync("S1 I1 100", "S1 I3 100", "S2 I2 100");
        Assert.Equal(definition, (await auction.Team.GetAsync("definition")).Text);
        Assert.True((bool)(await auction.Seller("S1").ReadAsync("result"))["won"]!);
        Assert.DoesNotContain("excluded", (await auction.Team.GetAsync("bids")).Text);
    }

    [Fact]
    public async Task Withdrawing_a_second_goes_back_to_the_first_and_a_third_can_follow()
    {
        var auction = await rig.Service.OpenAsync(ByPrice(sellers: 4).With("review", true));
        await auction.QuoteAsync(1, 100, 110, 120, 130);
        await auction.CloseAsync(1);
        await ApproveAsync(auction);
        (await ReawardAsync(auction, "S1")).Expect(202);
        await ApproveAsync(auction);
        (await ReawardAsync(auction, "S2")).Expect(202);
        await auction.ReviewAsync("award");
        (await auction.Team.PostAsync("sellers/S3/disqualify", new { reason = Reason })).Expect(202);

        (await WithdrawAsync(auction)).Expect(202);

        await auction.AssertAwardAsync("S2 I1 110");
        (await ReawardAsync(auction, "S2")).Expect(202);
        await auction.ReviewAsync("award");
        (await auction.Team.PostAsync("sellers/S2/disqualify", new { reason = Reason })).Expect(202);
        (await WithdrawAsync(auction)).Expect(409, "of S2, which is in it");
        await ApproveAsync(auction);
        await auction.AssertAwardAsync("S4 I1 130");
    }

    private static async Task ApproveAsync(TestAuction auction)
    {
        await auction.ReviewAsync("award");
        (await auction.Team.PostAsync("approve")).Expect(202);
    }

    private static Task<Reply> WithdrawAsync(TestAuction auction, string? key = null) =>
        auction.Team.PostAsync("reaward/withdraw", new { reason = Reason }, key);

    private static Task<Reply> ReawardAsync(TestAuction auction, string seller, string? key = null) =>
        auction.Team.PostAsync("reaward", new { without = new[] { seller }, reason = Reason }, key);
}
