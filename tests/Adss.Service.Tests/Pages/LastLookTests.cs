using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Pages;

/// <summary>The last look, and what the buyer sees when the team steps in.</summary>
public sealed class LastLookTests
{
    private static readonly string[] Bids = ["a,I1,1000,20", "b,I1,1200,10", "c,I1,1700,5"];

    [Fact]
    public async Task A_wish_on_the_page_leads_to_another_award_whose_trail_verifies()
    {
        var auction = await Stages.ClosedAsync(Tender(), "asking", Bids);
        Assert.Equal("S2 b", Proposed(await LastLookAsync(auction, rate: 40)));
        using var buyer = await Visitor.AsBuyerAsync(auction);
        Assert.Equal("Do you accept this award?", buyer.Heading);
        buyer.Shows("This award is probably");

        await buyer.PressAsync("Better in defect rate");
        Assert.Equal("S3 c", Proposed(await LastLookAsync(auction, rate: 500)));
        await (await buyer.ReloadAsync()).PressAsync("Accept this award");
        await auction.WaitForAsync("awarded");

        Assert.Equal(["S3 c"], TestAuction.Winners(await auction.Team.ReadAsync("award")));
        Assert.Contains((await buyer.ReloadAsync()).Rows("Answers"), row => row.Contains("Better in defect rate"));
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_program_that_asks_for_a_last_look_is_told_what_it_may_answer()
    {
        var auction = await Stages.ClosedAsync(Tender(), "asking", Bids);
        var first = $"questions/{(await auction.QuestionAsync())["id"]}/answer";
        (await auction.Buyer.PostAsync(first, new { better = "price" })).Expect(400, "This is for the last look");

        var look = await LastLookAsync(auction, rate: 1);

        var path = $"questions/{look["id"]}/answer";
        Assert.Equal(["defect_rate"], look["lastLook"]["better"].AsArray().GetValues<string>());
        (await auction.Buyer.PostAsync(path, new { better = "price" })).Expect(400, "Name one of defect_rate");
        (await auction.Buyer.PostAsync(path, """{"preferred": ["B"]}""")).Expect(400, "A accepts the award");
    }

    [Fact]
    public async Task She_sees_the_proposal_looks_again_after_a_strike_and_is_asked_nothing_for_a_second_award()
    {
        var auction = await Stages.ClosedAsync(Tender().With("review", true), "asking", Bids);
        using var buyer = await Visitor.AsBuyerAsync(auction);
        async Task<string> AcceptAsync()
        {
            var look = await LastLookAsync(auction, rate: 40);
            await (await buyer.ReloadAsync()).PressAsync("Accept this award");
            await auction.WaitForAsync("review");
            Assert.Equal("The award is waiting for approval", (await buyer.ReloadAsync()).Heading);
            Assert.Empty(buyer.All("button"));
            Assert.Equal([Proposed(look)], TestAuction.Winners(await auction.Buyer.ReadAsync("proposal")));
            return Proposed(look);
        }

        Assert.Equal("S2 b", await AcceptAsync());
        (await auction.Team.PostAsync("bids/strike", new { seller = "S2", bid = "b", reason = "A typo" })).Expect(202);
        Assert.Equal("S1 a", await AcceptAsync());
        (await auction.Team.PostAsync("approve")).Expect(202);
        await auction.WaitForAsync("awarded");

        (await auction.Team.PostAsync("reaward", """{"without": ["S1"], "reason": "Backed out"}""")).Expect(202);
        await auction.WaitForAsync("review");
        Assert.Equal(["S3 | I1 | 1,700 | 5"], (await buyer.ReloadAsync()).Rows("Winning bids"));
        Assert.DoesNotContain("of your best", buyer.Text, StringComparison.Ordinal);
        (await auction.Buyer.GetAsync("findings")).Expect(200);
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_pause_shows_the_provisional_award_and_her_answers_outlast_a_changed_item()
    {
        var auction = await Stages.ClosedAsync(Tender(rounds: 2), "asking", Bids);
        var answered = (int)(await auction.DecideAsync(values => Cost(values, 40)))["questionsAnswered"];

        (await auction.Team.PostAsync("pause")).Expect(202);
        using var buyer = await Visitor.AsBuyerAsync(auction);
        Assert.Equal("The auction is paused", buyer.Heading);
        buyer.Shows("Provisional award after round 1");

        (await auction.Team.PutAsync("items", """{"items": [{"id": "I1", "quantity": 2}]}""")).Expect(202);
        Assert.Equal(200, (await buyer.ReloadAsync()).Status);
        (await auction.Buyer.GetAsync("question")).Expect(204);
        Assert.Equal(answered, (await auction.Buyer.ReadAsync("answers")).AsArray().Count);
    }

    [Fact]
    public async Task Progress_by_round_stays_level_when_no_bid_changes_and_only_her_answers_do()
    {
        var auction = await Stages.ClosedAsync(Tender(rounds: 2), "asking", Bids);
        while ((string)(await auction.WaitForAsync("asking", "bidding"))["status"] == "asking")
            await AnswerAsync(auction, await auction.QuestionAsync(), rate: 500);
        await auction.CloseAsync(2);
        await LastLookAsync(auction, rate: 500);
        using var buyer = await Visitor.AsBuyerAsync(auction);
        await buyer.PressAsync("Cheaper");
        await LastLookAsync(auction, rate: 1);
        await (await buyer.ReloadAsync()).PressAsync("Accept this award");
        await auction.WaitForAsync("awarded");

        using var team = await Stages.TeamAsync(auction, "charts");

        var choices = string.Join('\n', team.Rows("Each round's choice"));
        Assert.Matches(@"^1 \| 1,700 .*\n2 \| 1,000 .*No bid changed$", choices);
        var lines = team.Page.QuerySelectorAll("section:last-of-type polyline");
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Single(
            line.GetAttribute("points").Split(' ').DistinctBy(point => point.Split(',')[1])));
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task The_award_that_she_is_shown_explains_why_its_total_is_not_the_sum_of_its_bids()
    {
        var auction = await Stages.OpenAsync(Tender());
        await auction.BidAsync("S1", 1, Bids[0]);
        const string Offer = """
            {"bids": [{"id": "b", "items": ["I1"], "values": {"price": 1200, "defect_rate": 10}}],
             "terms": {"fixedCost": 50, "spendDiscounts": [{"minSpend": 1000, "percent": 10}]}}
            """;
        (await auction.Seller("S2").PutAsync("rounds/1/bids", Offer)).Expect(200);
        await auction.CloseAsync(1);
        await LastLookAsync(auction, rate: 40);

        using var buyer = await Visitor.AsBuyerAsync(auction);

        buyer.Shows("1,130 EUR");
        buyer.Shows("The total counts discounts of 120 EUR and fixed costs of 50 EUR.");
    }

    private static JsonObject Tender(int rounds = 1)
    {
        var tender = Stages.Priced(sellers: 3, rounds: rounds).With("strategy", "adaptive");
        tender.Remove("formula");
        return tender;
    }

    private static decimal Cost(JsonNode values, decimal rate) =>
        (decimal)values["price"] + (rate * (decimal)values["defect_rate"]);

    private static string Proposed(JsonNode look) => TestAuction.Winners(look["options"].AsArray().Single()).Single();

    private static async Task<JsonNode> LastLookAsync(TestAuction auction, decimal rate)
    {
        while (true)
        {
            var question = await auction.QuestionAsync();
            if (question["lastLook"] is not null)
                return question;
            await AnswerAsync(auction, question, rate);
        }
    }

    private static async Task AnswerAsync(TestAuction auction, JsonNode question, decimal rate)
    {
        string[] preferred = [(string)question["options"].AsArray().MinBy(o => Cost(o["values"], rate))["id"]];
        (await auction.Buyer.PostAsync($"questions/{question["id"]}/answer", new { preferred, lastLook = true }))
            .Expect(200);
    }
}
