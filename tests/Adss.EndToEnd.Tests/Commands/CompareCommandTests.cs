using Adss.TestSupport;
using static Adss.EndToEnd.Tests.Commands.TerminalSitting;

namespace Adss.EndToEnd.Tests.Commands;

public class CompareCommandTests
{
    [Fact]
    public async Task Scenarios_stand_side_by_side_with_the_price_of_each_rule()
    {
        string[] tender = [.. Tender("freight"), "--rate", "on_time=-30000", "--rate", "co2=100"];

        var compared = await JsonAsync(
            ["compare", .. tender, "--scenarios", TestFiles.Example("freight/scenarios.json")]);

        var scenarios = compared["scenarios"]!.AsArray().ToDictionary(scenario => (string)scenario!["name"]!);
        Assert.Equal(["Auction's rules", "No rules", "Two carriers", "Without Alder"], scenarios.Keys);
        Assert.Equal(Bids(await JsonAsync(["award", .. tender])), Bids(scenarios["Auction's rules"]!["award"]));
        Assert.True(Number(scenarios["No rules"]!["cost"]) < 0);
        var without = scenarios["Without Alder"]!;
        Assert.DoesNotContain("Alder", Bids(without["award"]), StringComparison.Ordinal);
        Assert.Equal(Number(without["cost"]), Number(without["rules"]![3]!["cost"]));
    }

    [Fact]
    public async Task With_no_rates_it_asks_first_even_where_the_rules_block_the_award()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bids.csv"], "seller,items,price,defects\nCheap,X,100,5\nGood,X,101,0.1");
        File.WriteAllText(folder["auction.json"], """
            {"items": [{"id": "X"}], "attributes": [{"id": "price"}, {"id": "defects"}],
             "rules": [{"name": "Budget", "measure": "spend", "max": 50}]}
            """);

        using var run = await AdssProcess.RunAsync(
            ["compare", folder["bids.csv"], "--auction", folder["auction.json"]], "2");

        Assert.Matches("Auction's rules: no award.*Budget", run.Output);
        Assert.Contains("No rules: won by Good", run.Output, StringComparison.Ordinal);
    }
}
