using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Adss.Cli.Commands;
using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Solving.Searches;

namespace Adss.Benchmarks;

/// <summary>The solver queries behind questions, on one sheet under several rules, as a Markdown table.</summary>
internal sealed class QueriesBenchmark : ICommand
{
    private const int Queries = 10;

    private readonly Argument<FileInfo> sheet = new Argument<FileInfo>("SHEET").AcceptExistingOnly();
    private readonly Option<string> only =
        new("--only") { Description = "Only cases whose name matches this pattern." };

    private readonly Option<int> limit = new("--limit")
    {
        Description = "The solve limit of the final search, in seconds.",
        DefaultValueFactory = _ => 2,
    };

    private readonly Option<string> without = new("--without") { Description = "A shortcut to leave out." };

    public Command Build()
    {
        var command = new Command("queries", "Time the solver queries behind questions.")
        {
            sheet, only, limit, without,
        };
        command.SetAction(parsed =>
        {
            var (auction, bids) = FrontCase.Read(parsed.GetRequiredValue(sheet).FullName);
            Console.WriteLine("| case | first, ms | next, ms | gap | final, s | better by | gap | tie rule, s |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
            Shortcut[] table = [.. ShortcutTable.All.Where(shortcut => shortcut.Name != parsed.GetValue(without))];
            var pattern = parsed.GetValue(only) ?? "";
            foreach (var (name, rules, terms) in Cases(auction, bids).Where(c => Regex.IsMatch(c.Name, pattern)))
            {
                var limited = TimeSpan.FromSeconds(parsed.GetValue(limit));
                Console.WriteLine($"| {name} | {Cells(auction with { Rules = rules }, terms, limited, table)} |");
            }
        });
        return command;
    }

    private static (string Name, AwardRule[] Rules, BidSet Bids)[] Cases(Auction auction, BidSet bids)
    {
        var sellers = bids.Bids.Select(bid => bid.Seller).Distinct().ToList();
        var fairShare = auction.Items.Count / sellers.Count;
        BidSet With(SellerTerms terms) => bids with { Terms = sellers.ToDictionary(seller => seller, _ => terms) };
        AwardRule Winners(int most) => new() { Measure = Measure.Winners, Max = most };
        AwardRule Share(decimal most) => new() { Measure = Measure.SpendShare, EachSeller = true, Max = most };
        var (few, many) = (Math.Max(2, sellers.Count / 5), Math.Min(sellers.Count, auction.Items.Count) * 9 / 10);
        return
        [
            ("no rules", [], bids),
            ($"at most {few} winners", [Winners(few)], bids),
            ("no share above three times the mean", [Share(Math.Round(3m / sellers.Count, 3))], bids),
            ("both caps", [Winners(few), Share(Math.Round(2m / few, 3))], bids),
            ("a capacity for each seller", [], With(new(Capacity: (2 * fairShare) + 2))),
            ("a discount from each seller", [], With(new(Discount: new((3 * fairShare) + 2, 5)))),
            ("nine in ten sellers win", [new() { Measure = Measure.Winners, Min = many }], bids),
        ];
    }

    private static string Cells(Auction auction, BidSet bids, TimeSpan limit, Shortcut[] table)
    {
        var space = ValueSpace.From(auction, bids);
        var random = new Random(1);
        var functions = Enumerable.Range(0, Queries)
            .Select(_ => new ValueFunction([.. auction.Attributes.Select(_ => random.NextDouble())])).ToList();
        using var solver = new AwardSolver(auction, bids, space) { Shortcuts = table };
        var quick = functions.ConvertAll(function => Timed(() => solver.Quick(function)));
        if (quick[0].Result is not { } first)
            return "no award";

        using var final = new AwardSolver(auction, bids, space, limit) { Shortcuts = table };
        var best = Timed(() => final.Best(functions[0], Region.Everywhere)!);
        var settled = Timed(() => final.Settle(best.Result));
        double Value(Combination award) => functions[0].Of(space.Distances(award.Point));
        var next = quick.Skip(1).Select(query => query.Seconds).Order().ElementAt(Queries / 2);
        var gap = functions.Max(function => solver.SolveQuickly(function).Gap);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{1000 * quick[0].Seconds:0} | {1000 * next:0} | {gap:0.0#%} | {best.Seconds:0.0} | " +
            $"{1 - (Value(best.Result) / Value(first)):0.0#%} | {final.Gap:0.0#%} | {settled.Seconds:0.00}");
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> query)
    {
        var started = Stopwatch.GetTimestamp();
        return (query(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }
}
