using System.CommandLine;
using Adss.Cli.Commands;
using Adss.EndToEnd.Tests.Faults;

namespace Adss.Benchmarks.Service;

/// <summary>The fault run at full size. It fails if any auction is stuck, loses anything or goes otherwise.</summary>
internal sealed class FaultsBenchmark : ICommand
{
    public Command Build()
    {
        var auctions = new Option<int>("--auctions") { DefaultValueFactory = _ => 100 };
        var kills = new Option<int>("--kills") { DefaultValueFactory = _ => 8 };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command("faults", "Auctions under kills, storage faults, and lost and repeated events.")
        {
            auctions, kills, seed,
        };
        command.SetAction(async arguments =>
        {
            var run = new FaultRun(arguments.GetValue(auctions), arguments.GetValue(seed))
            {
                Kills = arguments.GetValue(kills),
                CallShare = 0.02,
                EventShare = 0.1,
            };
            return Print(run, await run.RunAsync()) ? 0 : 1;
        });
        return command;
    }

    /// <summary>Says whether the run was free of failures.</summary>
    public static bool Print(FaultRun run, FaultReport report)
    {
        var calls = report.Calls.OrderBy(count => count.Key).Select(count => $"{count.Key} {count.Value}");
        Console.WriteLine($"""
            {run.Auctions} auctions, processes {run.Processes}, kills {report.Kills}: {report.Elapsed.TotalSeconds:0} s
              storage calls by fault: {string.Join(", ", calls)}
              activities by process at the last kill: {string.Join(", ", report.ActivitiesByProcess)}
              longest wait of any auction: {report.LongestWait.TotalSeconds:0.0} s
              stuck, lost or different: {report.Failures.Count}
            """);
        if (report.Failures.Count > 0)
            Console.Error.WriteLine(string.Join('\n', [.. report.Failures, report.Log]));
        return report.Failures.Count == 0;
    }
}
