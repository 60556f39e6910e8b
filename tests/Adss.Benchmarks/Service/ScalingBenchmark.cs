using System.CommandLine;
using Adss.Cli.Commands;
using Adss.Cli.Demo;
using Adss.Core.Model;
using Adss.EndToEnd.Tests;

namespace Adss.Benchmarks.Service;

/// <summary>
/// What ten times the bids cost in the service. It fails if time or memory grow more than fifteenfold.
/// </summary>
internal sealed class ScalingBenchmark : ICommand
{
    private const double MostGrowth = 15;
    private static readonly ValueFunction Preferences = new([0.5, 0.5]);

    public Command Build()
    {
        var sheet = Sitting.SheetOption();
        var command = new Command(
            "scaling", "Time and memory to read, store and ask, with ten times the bids.") { sheet };
        command.SetAction(async arguments =>
        {
            var all = Sitting.Read(arguments.GetRequiredValue(sheet));
            var passed = await CompareAsync("A tenth of the sheet's sellers, and all", Tenth(all), all);
            var most = Generate(Limits.BidsPerRound);
            passed &= await CompareAsync("Generated, up to the limit of a round", Tenth(most), most);
            return passed ? 0 : 1;
        });
        return command;
    }

    /// <summary>
    /// Every tenth seller, and only the items that one of them bids for alone, so that an award exists.
    /// </summary>
    private static Sitting Tenth(Sitting all)
    {
        var kept = all.Submissions.Where((_, place) => place % 10 == 0).ToList();
        var items = kept.SelectMany(own => own.Bids).Where(bid => bid.Items.Count == 1)
            .Select(bid => bid.Items[0]).ToHashSet();
        return new(
            all.Auction with { Items = [.. all.Auction.Items.Where(item => items.Contains(item.Id))] },
            [.. kept.Select(own => own with { Bids = [.. own.Bids.Where(bid => bid.Items.All(items.Contains))] })]);
    }

    /// <summary>Each seller bids for 800 items, and for 200 runs of two to four of them at a discount.</summary>
    private static Sitting Generate(int bids)
    {
        const int Items = 800, Bundles = 200;
        var random = new Random(1);
        var worth = Enumerable.Range(0, Items).Select(_ => random.Next(500, 5_000)).ToList();
        Submission Seller(string name)
        {
            var singles = worth.Select((value, i) =>
            {
                var lateness = random.Next(100, 1_000) / 100m;
                var price = value * (random.Next(900, 1_200) / 1_000m + 0.5m / lateness);
                return new Bid(name, $"B{i}", [$"I{i}"], [Math.Round(price, 2), lateness]);
            }).ToList();
            var bundles = Enumerable.Range(Items, Bundles).Select(i =>
            {
                var parts = singles.GetRange(random.Next(Items - 4), random.Next(2, 5));
                var price = parts.Sum(part => part.Price) * random.Next(88, 98) / 100;
                return new Bid(
                    name,
                    $"B{i}",
                    [.. parts.Select(p => p.Items[0])],
                    [Math.Round(price, 2), parts.Sum(p => p.Values[1])]);
            });
            return new(name, [.. singles, .. bundles]);
        }

        var auction = new Auction
        {
            Items = [.. Enumerable.Range(0, Items).Select(i => new Item($"I{i}"))],
            Attributes = [new("price"), new("lateness")],
        };
        return new(auction, [.. Enumerable.Range(0, bids / (Items + Bundles)).Select(i => Seller($"S{i}"))]);
    }

    private static async Task<bool> CompareAsync(string name, Sitting small, Sitting large)
    {
        var (before, after) = (await MeasureAsync(small), await MeasureAsync(large));
        Console.WriteLine($"{name}: {small.BidCount} and {large.BidCount} bids");
        foreach (var ((what, few), (_, many)) in before.Zip(after))
            Console.WriteLine($"  {what}: {few:0.00} and {many:0.00}, {many / few:0.0} times");
        return before.Zip(after).All(pair => pair.Second.Value <= MostGrowth * pair.First.Value);
    }

    /// <summary>In a new service, after a tiny auction, so that start-up costs do not flatter the ratios.</summary>
    private static async Task<(string What, double Value)[]> MeasureAsync(Sitting sitting)
    {
        using var data = new TempFolder();
        await using var server = await AdssServer.StartAsync(data.Path);
        using var http = AuctionClient.Connect(server.Address);
        await Transcript.PlayAsync(http, new SeededTender(seed: 0));
        var warm = server.Process.PeakMemory;

        var times = await sitting.RunAsync(http, Preferences, TimeSpan.Zero, mostQuestions: 3);
        const double Mebibyte = 1 << 20;
        return
        [
            ("read and store, s", times.Storing.TotalSeconds),
            ("first three questions, s", times.Waits.Sum(wait => wait.TotalSeconds)),
            ("peak memory, MiB", server.Process.PeakMemory / Mebibyte),
            ("of it above the tiny auction's, MiB", (server.Process.PeakMemory - warm) / Mebibyte),
        ];
    }
}
