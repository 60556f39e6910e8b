using System.CommandLine;
using Adss.Cli.Commands.Awarding;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Core.Solving;
using Adss.Core.Warnings;
using Adss.Sheets;
using Adss.Sheets.Writing;

namespace Adss.Cli.Commands;

/// <summary><c>adss compare</c>: the same bids under other rules, side by side.</summary>
internal sealed class CompareCommand : ICommand
{
    /// <summary>Of a wait. The scenarios that follow the last answer get the rest.</summary>
    private const double ShareForRates = 0.4;

    private readonly RoundOptions round = new();
    private readonly Option<string> format = Output.FormatOption();

    private readonly Option<string> scenarios = new("--scenarios")
    {
        Description = "Other sets of rules, as JSON. Without it, the auction's rules are compared with none.",
        HelpName = "FILE",
    };

    public Command Build()
    {
        var command = new Command(
            "compare",
            "Award the same bids under other rules, and price each rule. It asks questions if it has no rates.");
        round.AddTo(command);
        command.Add(scenarios);
        command.Add(format);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "adss compare bids.csv --auction auction.json",
            "adss compare bids.csv --auction auction.json --scenarios scenarios.json --formula formula.json");
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (input, sheets, clock) = round.Read(parsed);
        var auction = input.Auction;
        var (others, ownRates) = parsed.GetValue(scenarios) is { } path
            ? TenderFiles.Load(path, json => ScenarioFile.Read(json, auction))
            : ([new("No rules", [])], null);
        if (auction.Rules.Count == 0 && parsed.GetValue(scenarios) is null)
            throw new InputException(scenarios.Name, "The auction has no rules to price. Name a file of scenarios.");

        var isJson = parsed.GetValue(format) == "json";
        var bids = RoundBids.Of(input);
        Preamble.BeforeSolving(auction, bids, sheets, isJson);
        var rates = (round.ChoosesRates(parsed) ? null : ownRates) ?? auction.Formula?.Rates
            ?? await LearnRatesAsync(input, bids, clock, cancel);
        var comparison = Scenarios.Compare(auction, bids, rates, others, clock.Current, cancel);
        List<Warning> warnings =
            [.. sheets.Warnings, .. BidWarnings.ForTeam(auction, bids, comparison.Results[0].Award, rates)];
        if (isJson)
        {
            var json = ScenarioFile.ToJson(comparison, auction);
            json["warnings"] = PointJson.Node(warnings);
            Output.WriteJson(json);
            return;
        }
        Preamble.AboveResult(sheets);
        Print(comparison, auction);
        WarningList.Write(Console.Out, warnings);
    }

    // Rules that block the award are the very reason to compare, so the questions are then asked without them.
    private static async Task<IReadOnlyDictionary<string, decimal>> LearnRatesAsync(
        RoundInput input, BidSet bids, Awarding.SolveClock clock, CancellationToken cancel)
    {
        clock.AwardShare = ShareForRates;
        var space = ValueSpace.From(input.Auction, bids);
        using (var solver = new AwardSolver(input.Auction, bids, space) { Limit = clock.ForAward })
        {
            if (solver.Diagnose(cancel) is { Rules.Count: > 0 })
                input = input with { Auction = input.Auction with { Rules = [] } };
        }
        var buyer = new TerminalBuyer(input, clock);
        var outcome = await buyer.DecideAsync(cancel);
        buyer.WarnOfGuesses(outcome);
        return outcome.Guidance.Rates;
    }

    private static void Print(ScenarioComparison comparison, Auction auction)
    {
        static Entry Amount(decimal? value) => value is { } known ? known : "-";
        var rates = comparison.Rates.Select(rate => $"{rate.Key} = {Wording.Amount(rate.Value)}");
        Console.WriteLine(
            TextTable.Plain($"Scenarios{(rates.Any() ? $", at the rates {string.Join("; ", rates)}" : "")}"));
        TextTable.Write(Console.Out,
        [
            ["scenario", .. Tab.Headers(auction), "sellers", "score", "cost"],
            .. comparison.Results.Select(result => (Entry[])
            [
                result.Name,
                .. auction.Attributes.Select((_, j) => Amount(result.Award?.Values[j])),
                Amount(result.Award?.SellerCount),
                Amount(result.Score),
                Amount(result.Cost),
            ]),
        ]);
        Console.WriteLine("A score is the price plus each rate times its value. A scenario's cost is against the first "
            + "row,\nand a rule's is what dropping it alone would gain.");

        foreach (var result in comparison.Results)
        {
            var winners = PointJson.InOrder(result.Award?.Bids ?? []).Select(bid => bid.Seller).Distinct();
            Console.WriteLine();
            Console.WriteLine(TextTable.Plain(result.Award is null
                ? $"{result.Name}: no award. {result.Blockage?.Message ?? "None was found within the time limit."}"
                : $"{result.Name}: won by {string.Join(", ", winners)}"));
            if (result.Award is { } award && Wording.Left(award, auction) is { } left)
                Console.WriteLine(TextTable.Plain(left));
            if (result is { Award: not null, Rules.Count: > 0 })
            {
                var rows = result.Rules.Select(rule => new Entry[] { Amount(rule.Cost), rule.Rule.Describe() });
                TextTable.Write(Console.Out, [["cost", "rule"], .. rows]);
            }
        }
        Console.WriteLine();
        Console.WriteLine(Wording.Proof(comparison.Results.Max(result => result.Gap)));
    }
}
