using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Pages;

public sealed class SellerPageTests
{
    private const string Send = "Send these bids";

    [Fact]
    public async Task The_form_sends_bids_bundles_and_conditions_and_comes_back_holding_them()
    {
        var auction = await Stages.OpenAsync(Stages.Priced(items: 3));
        using var seller = await Visitor.AsSellerAsync(auction, "S1");

        await seller.Fill("Price (EUR) for I1", "1.234,50").Fill("Defect rate (%) for I1", "1,5530")
            .Fill("Either/or label for I1", "x").PressAsync("More rows");
        await seller.Fill("Items of row 7", "I2|I3").Fill("Price (EUR) for row 7", "2000")
            .Fill("Defect rate (%) for row 7", "2").Fill("Either/or label for row 7", "x").Fill("Capacity", "2")
            .PressAsync(Send);

        var receipt = (await auction.Seller("S1").ReadAsync("standing"))["receipt"];
        seller.Shows("2 bids received for round 1").Shows($"Receipt {receipt["hash"]}");
        Assert.Equal(["I1 | 1,234.50 | 1.553", "I2 + I3 | 2,000 | 2"], seller.Rows("Your bids"));

        var first = await SubmissionAsync(auction);
        await seller.Tick("These bids are final: I have nothing better").PressAsync(Send);
        var second = await SubmissionAsync(auction);
        seller.Shows("marked final");
        Assert.Contains("\"capacity\":2", first.ToJsonString(), StringComparison.Ordinal);
        first["final"] = true;
        Assert.True(JsonNode.DeepEquals(first, second), $"{first}\n{second}");
    }

    [Fact]
    public async Task A_faulty_form_stores_nothing_names_each_field_and_keeps_what_was_typed()
    {
        var auction = await Stages.OpenAsync(Stages.Priced(items: 3));
        using var seller = await Visitor.AsSellerAsync(auction, "S1");

        await seller.Fill("Price (EUR) for I1", "1.553").Fill("Defect rate (%) for I1", "2")
            .Fill("Defect rate (%) for I3", "4")
            .Fill("Items of row 4", "I1|I9").Fill("Price (EUR) for row 4", "5").Fill("Defect rate (%) for row 4", "1")
            .PressAsync(Send);

        Assert.Equal(400, seller.Status);
        Assert.Equal(["Price (EUR) for I1", "Price (EUR) for I3", "Items of row 4"], seller.All("[role=alert] a"));
        Assert.Equal("true", seller.Control("Items of row 4").GetAttribute("aria-invalid"));
        Assert.Equal("1.553", seller.ValueOf("Price (EUR) for I1"));
        (await auction.Seller("S1").GetAsync("rounds/1/bids")).Expect(404);
    }

    [Fact]
    public async Task A_refused_sheet_names_its_row_and_leaves_the_earlier_bids_until_they_are_withdrawn()
    {
        var auction = await Stages.OpenAsync(Stages.Priced(items: 2));
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        await seller.Choose("Bid sheet", "a.csv", "items,price,defect_rate\nI1,10,1").PressAsync("Upload the sheet");

        await seller.Choose("Bid sheet", "b.csv", "items,price,defect_rate\nI1,9,1\nI2,,3")
            .PressAsync("Upload the sheet");

        Assert.StartsWith("b.csv: Row 3, column \"price\"", Assert.Single(seller.Faults), StringComparison.Ordinal);
        Assert.Equal(["I1 | 10 | 1"], seller.Shows("Your earlier bids stand.").Rows("Your bids"));
        await seller.PressAsync("Withdraw all my bids");
        Assert.Empty((await SubmissionAsync(auction))["bids"].AsArray());
    }

    [Theory]
    [InlineData("min", 100, "adds 100 EUR to the score", "or less", "2", 0.01)]
    [InlineData("max", -100, "takes 100 EUR off the score", "or more", "1", -0.01)]
    public async Task The_price_that_is_named_makes_a_bid_competitive_and_a_cent_worse_does_not(
        string direction, int rate, string formula, string way, string rank, decimal cent)
    {
        var tender = Stages.Priced(rounds: 2).With("formula.rates.defect_rate", rate);
        tender["attributes"][0]["direction"] = direction;
        var auction = await Stages.ClosedAsync(tender, "bidding", "a,I1,5000,1.234567", "b,I1,4000,2");
        using var seller = await Visitor.AsSellerAsync(auction, "S1");

        seller.Shows("The published formula").Shows($"Each point of defect rate {formula}.").Shows("carry forward");
        Assert.Equal([$"I1 | {rank}"], seller.Rows("Your ranks"));
        Assert.DoesNotMatch(@"\bS2\b|\b4,?000\b", seller.Text);
        var named = Regex.Match(seller.Rows("Your bids").Single(), $@"Not competitive Competitive at (\S+) EUR {way}$");
        var price = decimal.Parse(named.Groups[1].Value, CultureInfo.InvariantCulture);

        await seller.Fill("Price (EUR) for I1", FormattableString.Invariant($"{price + cent}")).PressAsync(Send);
        seller.Shows("Competitive in this round: 0 of 1 bid.");
        await seller.Fill("Price (EUR) for I1", named.Groups[1].Value).PressAsync(Send);
        Assert.EndsWith("| Competitive", seller.Rows("Your bids").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_form_from_a_closed_round_does_not_slip_into_the_next()
    {
        var auction = await Stages.OpenAsync(Stages.Priced(rounds: 2));
        (await auction.BidAsync("S2", 1, "b,I1,4000,2")).Expect(200);
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        await auction.CloseAsync(1);
        await auction.WaitForAsync("bidding");

        await seller.Fill("Price (EUR) for I1", "3000").Fill("Defect rate (%) for I1", "1").PressAsync(Send);

        Assert.Equal(409, seller.Status);
        Assert.Equal("Round 2 is open for bids", seller.Shows("Nothing was sent.").Heading);
        (await auction.Seller("S1").GetAsync("rounds/2/bids")).Expect(404);
        (await seller.PressAsync(Send)).Shows("1 bid received for round 2");
    }

    [Fact]
    public async Task Each_seller_learns_their_own_result_and_nothing_of_the_others()
    {
        var auction = await Stages.ClosedAsync(Stages.Priced(), "awarded", "a,I1,5111,1", "b,I1,4222,2");
        using var loser = await Visitor.AsSellerAsync(auction, "S1");
        using var winner = await Visitor.AsSellerAsync(auction, "S2");

        Assert.Equal("None of your bids won", loser.Heading);
        Assert.DoesNotMatch(@"\bS2\b|\b4,222\b", loser.Page.Source.Text);
        Assert.Equal(["I1 | 4,222 | 2"], winner.Rows("Your winning bids"));
        Assert.Empty(winner.Page.Forms);
    }

    [Fact]
    public async Task Cost_curves_can_be_uploaded_where_the_strategy_takes_them()
    {
        var auction = await Stages.OpenAsync(Tenders.Of(strategy: "co-u"));
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        const string Curves = """
            {"curves": [{"id": "c", "items": ["I1"], "q": 2,
                         "costMin": 1, "costMax": 2, "levelMin": 0.2, "levelMax": 1}]}
            """;

        await seller.Choose("Cost curves", "curves.json", Curves).PressAsync("Upload the curves");

        seller.Shows("1 cost curve received for round 1");
    }

    private static Task<JsonNode> SubmissionAsync(TestAuction auction) =>
        auction.Seller("S1").ReadAsync("rounds/1/bids");
}
