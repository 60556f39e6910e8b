using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Sheets.Checks;
using Adss.Sheets.Json;

namespace Adss.Sheets;

/// <summary>Reads the scenarios to compare, and writes the comparison.</summary>
internal static class ScenarioFile
{
    private const int Most = 20;

    /// <summary>
    /// <c>{"scenarios": [{"name", "rules", "addRules"}], "rates": {...}}</c>, where rates are optional.
    /// </summary>
    public static (IReadOnlyList<Scenario> Scenarios, IReadOnlyDictionary<string, decimal>? Rates) Read(
        ReadOnlyMemory<byte> json, Auction auction) =>
        JsonField.Read(json, root =>
        {
            root.Object("scenarios", "rates");
            HashSet<string> names = [Scenarios.OwnRules];
            var scenarios = root["scenarios"].List(Most, "scenarios", field => ReadScenario(field, auction, names));
            return (scenarios ?? [], root["rates"].IsAbsent ? null : AuctionFile.ReadRates(root["rates"], auction));
        });

    public static JsonObject ToJson(ScenarioComparison comparison, Auction auction) => new()
    {
        ["rates"] = JsonSerializer.SerializeToNode(comparison.Rates, AdssJson.Options),
        ["scenarios"] = PointJson.ArrayOf(comparison.Results, result => new JsonObject
        {
            ["name"] = result.Name,
            ["award"] = result.Award is { } award ? PointJson.Of(award, auction, withDetail: true) : null,
            ["score"] = Trimmed(result.Score),
            ["cost"] = Trimmed(result.Cost),
            ["rules"] = PointJson.ArrayOf(result.Rules, priced => new JsonObject
            {
                ["rule"] = JsonSerializer.SerializeToNode(priced.Rule, AdssJson.Options),
                ["description"] = priced.Rule.Describe(),
                ["cost"] = Trimmed(priced.Cost),
            }),
            ["blockage"] = JsonSerializer.SerializeToNode(result.Blockage, AdssJson.Options),
            ["gap"] = result.Gap,
        }),
    };

    private static Scenario ReadScenario(JsonField field, Auction auction, HashSet<string> names)
    {
        field.Object("name", "rules", "addRules");
        var name = field["name"].Text() ?? $"Scenario {names.Count}";
        field["name"].Fault(Names.CheckId(name) ?? (names.Add(name) ? null : "Another scenario has this name."));

        JsonField instead = field["rules"], besides = field["addRules"];
        if (instead.IsAbsent == besides.IsAbsent)
            instead.Fault("Give either \"rules\", in place of the auction's, or \"addRules\", on top of them.");
        return new(name, besides.IsAbsent
            ? AuctionFile.ReadRules(instead, auction)
            : [.. auction.Rules, .. AuctionFile.ReadRules(besides, auction)]);
    }

    private static decimal? Trimmed(decimal? money) => money is { } known ? Numbers.Trim(known) : null;
}
