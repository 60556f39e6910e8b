using System.Collections.Concurrent;
using System.Diagnostics;
using Adss.Cli.Demo;
using Adss.Cli.Hosting;

namespace Adss.EndToEnd.Tests.Faults;

/// <summary>
/// Plays seeded auctions twice, undisturbed and then under faults, and compares the two. Azurite is a process of its
/// own and is never killed.
/// </summary>
internal sealed record FaultRun(int Auctions, int Seed)
{
    private const int AtOnce = 25;

    /// <summary>
    /// With one process it is started again after each. With more, the one that is killed stays dead.
    /// </summary>
    public int Kills { get; init; }

    public int Processes { get; init; } = 1;

    public double CallShare { get; init; }

    public double EventShare { get; init; }

    /// <summary>An auction that makes no move for this long is stuck.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(5);

    public async Task<FaultReport> RunAsync()
    {
        await using var azurite = await Azurite.StartAsync();
        var expected = await PlayUndisturbedAsync(azurite.ConnectionString);
        var plan = new FaultPlan(Seed, CallShare, EventShare);
        var processes = new List<ServiceProcess>();
        try
        {
            for (var i = 0; i < Processes; i++)
                processes.Add(await ServiceProcess.StartAsync(azurite.ConnectionString, plan));
            return await PlayDisturbedAsync(processes, plan, expected);
        }
        finally
        {
            foreach (var process in processes)
                await process.DisposeAsync();
        }
    }

    private SeededTender Tender(int number) => new(Seed * 1_000 + number);

    private async Task<Transcript[]> PlayUndisturbedAsync(string storage)
    {
        var options = new LocalHostOptions(storage, AdssServer.Key)
        {
            Settings = new Dictionary<string, string?> { ["ADSS_TABLE_PREFIX"] = "undisturbed" },
        };
        await using var host = await LocalHost.StartAsync(options);
        using var http = PersistentHandler.Client(() => [host.Address]);
        using var limit = new CancellationTokenSource(Patience * Math.Ceiling((double)Auctions / AtOnce));
        var transcripts = new Transcript[Auctions];
        await ForEachAuctionAsync(
            async i => transcripts[i] = await Transcript.PlayAsync(http, Tender(i), null, limit.Token));
        return transcripts;
    }

    private async Task<FaultReport> PlayDisturbedAsync(
        List<ServiceProcess> processes, FaultPlan plan, Transcript[] expected)
    {
        using var http = PersistentHandler.Client(() => [.. processes.Select(process => process.Address)]);
        var (faults, waits, moves) = (new ConcurrentBag<string>(), new ConcurrentBag<TimeSpan>(), 0);
        var clock = Stopwatch.StartNew();
        var playing = ForEachAuctionAsync(async i =>
        {
            var sinceMove = Stopwatch.StartNew();
            using var stuck = new CancellationTokenSource(Patience);
            Task Note(Move _)
            {
                Interlocked.Increment(ref moves);
                waits.Add(sinceMove.Elapsed);
                sinceMove.Restart();
                stuck.CancelAfter(Patience);
                return Task.CompletedTask;
            }

            try
            {
                var transcript = await Transcript.PlayAsync(http, Tender(i), Note, stuck.Token);
                if (transcript.ToString() != expected[i].ToString())
                    faults.Add($"Auction {i} went otherwise:\n{transcript}\nUndisturbed:\n{expected[i]}");
                foreach (var loss in await transcript.LossesAsync())
                    faults.Add($"Lost in auction {loss}");
            }
            catch (Exception failure)
            {
                faults.Add(
                    stuck.IsCancellationRequested ? $"Auction {i} is stuck." : $"Auction {i}: {failure.Message}");
            }
        });

        var (kills, sharedBeforeKill) = await KillAsync(
            processes, () => moves, expected.Sum(e => e.Moves.Count), playing);
        await playing;
        var elapsed = clock.Elapsed;
        foreach (var process in processes)
            await process.KillAsync();
        return new FaultReport(
            [.. faults],
            kills,
            plan.Counts,
            sharedBeforeKill,
            waits.DefaultIfEmpty().Max(),
            elapsed,
            string.Concat(processes.Select(process => process.Log)));
    }

    /// <summary>The moments are counted in moves, so that they fall within the run on a machine of any speed.</summary>
    private async Task<(int Kills, int[] Activities)> KillAsync(
        List<ServiceProcess> processes, Func<int> moves, int allMoves, Task playing)
    {
        var random = new Random(Seed);
        var moments = Enumerable.Range(0, Kills).Select(_ => random.Next(allMoves / 5, allMoves * 4 / 5))
            .Order().ToList();
        var (kills, activities) = (0, Array.Empty<int>());
        foreach (var moment in moments)
        {
            while (moves() < moment && !playing.IsCompleted)
                await Task.Delay(10);
            await Task.Delay(random.Next(100));
            if (playing.IsCompleted)
                break;

            activities = [.. processes.Select(process => process.ActivitiesFinished)];
            await processes[0].KillAsync();
            kills++;
            if (!processes.Any(process => process.IsUp))
                await processes[0].StartAgainAsync();
        }
        return (kills, activities);
    }

    private Task ForEachAuctionAsync(Func<int, Task> play) =>
        Parallel.ForAsync(0, Auctions, new ParallelOptions { MaxDegreeOfParallelism = AtOnce }, (i, _) => new(play(i)));
}

/// <param name="Failures">
/// Each auction that was stuck, lost something, was refused or went otherwise than undisturbed.
/// </param>
/// <param name="ActivitiesByProcess">Finished before the last kill.</param>
/// <param name="LongestWait">Between two moves of one auction, kills and restarts included.</param>
internal sealed record FaultReport(
    IReadOnlyList<string> Failures,
    int Kills,
    IReadOnlyDictionary<Fault, int> Calls,
    IReadOnlyList<int> ActivitiesByProcess,
    TimeSpan LongestWait,
    TimeSpan Elapsed,
    string Log);
