using Adss.Core.Model;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests;

public class ScenarioFileTests
{
    public const string Json = """
        {"rates": {"defect_rate": 0.00000000000012345}, "scenarios": [
          {"name": "Instead", "rules": [{"measure": "winners", "max": 1}]},
          {"addRules": [{"measure": "items", "sellers": ["S2"], "max": 0}]}]}
        """;

    [Fact]
    public void Rules_replace_the_auctions_or_are_added_to_them()
    {
        var auction = Dairy with { Rules = [new() { Measure = Measure.Spend, Max = 9 }] };

        var (scenarios, rates) = ScenarioFile.Read(Bytes(Json), auction);

        Assert.Equal(0.00000000000012345m, rates!["defect_rate"]);
        Assert.Equal(["Instead", "Scenario 2"], scenarios.Select(scenario => scenario.Name));
        Assert.Equal([Measure.Winners], scenarios[0].Rules.Select(rule => rule.Measure));
        Assert.Equal([Measure.Spend, Measure.Items], scenarios[1].Rules.Select(rule => rule.Measure));
    }

    [Theory]
    [InlineData("S2", "S9", "scenarios[1].addRules[0].sellers[0]", "no seller")]
    [InlineData("Instead", "Auction's rules", "scenarios[0].name", "Another scenario")]
    [InlineData("{\"addRules\"", "{\"rules\": [], \"addRules\"", "scenarios[1].rules", "either")]
    [InlineData("0.00000000000012345", "-1", "rates.defect_rate", "positive")]
    public void A_fault_names_its_field(string from, string to, string place, string cause) => AssertRefused(
        () => ScenarioFile.Read(Bytes(Json.Replace(from, to, StringComparison.Ordinal)), Dairy), place, cause);
}
