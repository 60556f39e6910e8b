using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Adss.Cli.Commands;
using Adss.Cli.Demo;
using Adss.Core.Model;
using Adss.EndToEnd.Tests;

namespace Adss.Benchmarks.Service;

/// <summary>
/// Load on one <c>adss serve</c> with its own Azurite. It fails if a bid is neither counted nor refused.
/// </summary>
internal sealed class LoadBenchmark : ICommand
{
    private const int SellersEach = 20;

    public Command Build()
    {
        var auctions = new Option<int>("--auctions") { DefaultValueFactory = _ => 50 };
        var rush = new Option<int>("--rush") { DefaultValueFactory = _ => 200 };
        var command = new Command("load", "Many auctions at once, then many sellers in a round's last second.")
        {
            auctions, rush,
        };
        command.SetAction(async arguments =>
        {
            using var data = new TempFolder();
            await using var server = await AdssServer.StartAsync(data.Path);
            using var http = AuctionClient.Connect(server.Address);
            var passed = await ManyAuctionsAsync(http, arguments.GetValue(auctions));
            passed &= await LastSecondAsync(http, arguments.GetValue(rush));
            Console.WriteLine($"Peak memory of the service: {server.Process.PeakMemory >> 20} MiB");
            return passed ? 0 : 1;
        });
        return command;
    }

    /// <summary>Each auction has one request under way at a time, and none is repeated.</summary>
    private static async Task<bool> ManyAuctionsAsync(HttpClient http, int count)
    {
        var tenders = Enumerable.Range(0, count)
            .Select(seed => new SeededTender(seed, SellersEach, items: 10, rounds: 1)).ToList();
        var clients = await Task.WhenAll(tenders.Select(t => AuctionClient.OpenAsync(http, AdssServer.Key, t.Auction)));
        var transcripts = clients.Select(client => new Transcript(client)).ToList();

        var (submissions, steps, clock) = (new Timings(), new Timings(), Stopwatch.StartNew());
        await Task.WhenAll(Enumerable.Range(0, count).Select(async i =>
        {
            var bids = tenders[i].Bids(1);
            foreach (var submission in bids)
                await submissions.MeasureAsync(() => clients[i].SubmitAsync(1, submission));
            transcripts[i].Moves.Add(new Move.Bids(1, null, bids));
        }));
        var bidding = clock.Elapsed;

        await Task.WhenAll(Enumerable.Range(0, count).Select(async i =>
        {
            await clients[i].CloseAsync(1);
            var step = Stopwatch.StartNew();
            await foreach (var move in tenders[i].Play(clients[i]))
            {
                transcripts[i].Moves.Add(move);
                steps.Add(step.Elapsed);
                step.Restart();
            }
        }));
        var deciding = clock.Elapsed - bidding;

        var losses = (await Task.WhenAll(transcripts.Select(t => t.LossesAsync()))).SelectMany(lost => lost).ToList();
        Console.WriteLine($"""
            {count} auctions at once, {SellersEach} sellers each
              submissions: {submissions.Count / bidding.TotalSeconds:0} a second; {submissions}
              all closed, asked and awarded in {deciding.TotalSeconds:0} s
              steps (question and answer, or award): {steps.Count / deciding.TotalSeconds:0.0} a second; {steps}
              acknowledged but missing: {losses.Count}
            """);
        losses.ForEach(Console.Error.WriteLine);
        return losses.Count == 0;
    }

    /// <summary>
    /// Each seller alone bids low for an item of their own, against an early high bid for it. So the award shows
    /// exactly whose bids were in the round.
    /// </summary>
    private static async Task<bool> LastSecondAsync(HttpClient http, int count)
    {
        static Bid BidFor(string seller, string item, decimal price) => new(seller, item, [item], [price, 1]);

        List<string> names = [.. Enumerable.Range(1, count).Select(i => $"N{i}")];
        var deadline = DateTimeOffset.UtcNow.AddSeconds(15);
        var client = await AuctionClient.OpenAsync(http, AdssServer.Key, new Auction
        {
            Items = [.. names.Select(name => new Item(name))],
            Attributes = [new("price"), new("defect_rate")],
            Sellers = [.. names.Append("early").Select(name => new Seller(name))],
            Rounds = new() { Max = 1, Deadline = deadline },
        });
        await client.SubmitAsync(1, new("early", [.. names.Select(name => BidFor("early", name, 100))]));

        var latency = new Timings();
        var accepted = await Task.WhenAll(names.Select(async (name, i) =>
        {
            var wait = deadline.AddSeconds(-1 + (double)i / count) - DateTimeOffset.UtcNow;
            await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero);
            try
            {
                await latency.MeasureAsync(() => client.SubmitAsync(1, new(name, [BidFor(name, name, 90)])));
                return name;
            }
            catch (HttpRequestException late) when (late.StatusCode == HttpStatusCode.Conflict)
            {
                return null;
            }
        }));

        while ((await client.ProgressAsync()).Status is "bidding" or "solving")
            await Task.Delay(100);
        var winners = (await client.AwardAsync()).Bids.Select(bid => bid.Seller)
            .Where(name => name != "early").ToHashSet();
        var agrees = winners.SetEquals(accepted.OfType<string>());
        Console.WriteLine($"""
            {count} sellers in the last second of one round
              accepted {latency.Count}, refused as late {count - latency.Count}; {latency}
              the round holds exactly the accepted bids: {agrees}
            """);
        return agrees;
    }
}
