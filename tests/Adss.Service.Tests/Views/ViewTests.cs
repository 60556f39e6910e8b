using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;
using ClosedXML.Excel;

namespace Adss.Service.Tests.Views;

public class ViewTests
{
    [Fact]
    public async Task A_formula_asks_nothing_is_shown_to_sellers_and_ranks_them()
    {
        var auction = await OpenWithFormulaAsync(rounds: 2);
        Assert.Equal(2, (int)(await auction.Seller("S1").ReadAsync("tender"))["formula"]!["rates"]!["defect_rate"]!);
        Assert.Null((await auction.Seller("S1").ReadAsync("standing"))["ranks"]);

        await auction.CloseAsync(1);
        Assert.Equal(0, (int)(await auction.DecideAsync())["questionsAnswered"]!);

        Assert.Equal(
            """{"I1":2,"I2":1}""", (await auction.Seller("S1").ReadAsync("standing"))["ranks"]!.ToJsonString());
        Assert.Equal(
            """{"I1":1,"I2":2}""", (await auction.Seller("S2").ReadAsync("standing"))["ranks"]!.ToJsonString());
    }

    [Fact]
    public async Task A_seller_sees_which_price_makes_each_bid_competitive_and_which_bids_bind()
    {
        var auction = await OpenWithFormulaAsync(rounds: 2);
        await auction.CloseAsync(1);
        await auction.DecideAsync();

        var before = await auction.Seller("S1").ReadAsync("standing");
        var price = (decimal)before["bids"]![0]!["competitivePrice"]!;
        await auction.BidAsync("S1", 2, $"B1,I1,{price:0.0000},5", $"Dearer,I1,{price + 0.01m:0.0000},5");
        var after = await auction.Seller("S1").ReadAsync("standing");

        Assert.False((bool)before["bids"]![0]!["competitive"]!);
        Assert.Equal([true, false], after["bids"]!.AsArray().Select(bid => (bool)bid!["competitive"]!));
        Assert.Equal("B2", (string)after["binding"]!.AsArray().Single()!["bid"]!);
        Assert.Equal(
            [true, false], (await auction.Team.ReadAsync())["sellers"]!.AsArray().Select(s => (bool)s!["hasBid"]!));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task A_template_holds_the_last_bids_and_can_be_sent_back(string format)
    {
        var auction = await OpenWithFormulaAsync(rounds: 2);
        var seller = auction.Seller("S1");
        await auction.CloseAsync(1);
        await auction.DecideAsync();

        var template = (await seller.GetAsync($"template?format={format}")).Expect(200);
        var upload = new ByteArrayContent(template.Bytes) { Headers = { ContentType = new(template.ContentType!) } };
        (await seller.PutAsync("rounds/2/bids", upload)).Expect(200);

        Assert.True(
            JsonNode.DeepEquals(await seller.ReadAsync("rounds/1/bids"), await seller.ReadAsync("rounds/2/bids")));
        (await seller.GetAsync("template?format=pdf")).Expect(400, "csv or xlsx");
    }

    [Fact]
    public async Task Scenarios_price_a_rule_on_sealed_bids_only()
    {
        const string OneWinner = """{"scenarios": [{"name": "One", "rules": [{"measure": "winners", "max": 1}]}]}""";
        var auction = await OpenWithFormulaAsync(rounds: 2);
        (await auction.Team.PostAsync("scenarios", OneWinner)).Expect(409, "sealed");
        await auction.CloseAsync(1);
        await auction.DecideAsync();
        await auction.BidAsync("S2", 2, "B1,I1,1,1", "B2,I2,1,1");

        var compared = (await auction.Team.PostAsync("scenarios", OneWinner)).Expect(200).Json["scenarios"]!;

        Assert.Equal(["S1 B2", "S2 B1"], TestAuction.Winners(compared[0]!["award"]!));
        Assert.Equal(["S1 B1", "S1 B2"], TestAuction.Winners(compared[1]!["award"]!));
        Assert.Equal(110 - 103, (int)compared[1]!["cost"]!);
    }

    [Fact]
    public async Task An_award_comes_as_a_sheet_and_with_a_report()
    {
        var auction = await OpenWithFormulaAsync(rounds: 1);
        (await auction.Team.GetAsync("report")).Expect(409);
        await auction.FinishAsync(1);

        var sheet = (await auction.Team.GetAsync("award/sheet")).Expect(200).Text;
        var report = await auction.Buyer.ReadAsync("report");
        using var workbook =
            new XLWorkbook(new MemoryStream((await auction.Team.GetAsync("report/workbook")).Expect(200).Bytes));

        Assert.Contains("S2,B1,I1,101,1", sheet, StringComparison.Ordinal);
        Assert.Equal(["S1 B1", "S1 B2"], TestAuction.Winners(report["cheapest"]!));
        Assert.Contains(workbook.Worksheets.SelectMany(tab => tab.CellsUsed()), cell => cell.GetString() == "S2");
    }

    // At 2 for each point of defects, S1 scores 110 and 52, and S2 103 and 82.
    private static async Task<TestAuction> OpenWithFormulaAsync(int rounds)
    {
        var tender = Tenders.Of(items: 2, rounds: rounds).With("formula", new { rates = new { defect_rate = 2 } });
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(tender);
        await auction.BidAsync("S1", 1, "B1,I1,100,5", "B2,I2,50,1");
        await auction.BidAsync("S2", 1, "B1,I1,101,1", "B2,I2,80,1");
        return auction;
    }
}
