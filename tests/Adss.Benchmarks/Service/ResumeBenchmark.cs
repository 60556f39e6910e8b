using System.CommandLine;
using Adss.Cli.Commands;
using Adss.EndToEnd.Tests.Faults;

namespace Adss.Benchmarks.Service;

/// <summary>How long one SIGKILL holds up the auction that it holds up longest. It fails past 45 s.</summary>
internal sealed class ResumeBenchmark : ICommand
{
    private static readonly TimeSpan Target = TimeSpan.FromSeconds(45);

    public Command Build()
    {
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command(
            "resume", "One kill: with a restart, and with a second process that takes over.") { seed };
        command.SetAction(async arguments =>
        {
            var passed = true;
            foreach (var processes in new[] { 1, 2 })
            {
                var run = new FaultRun(Auctions: 20, arguments.GetValue(seed)) { Kills = 1, Processes = processes };
                var report = await run.RunAsync();
                passed &= FaultsBenchmark.Print(run, report) && report.Kills == 1 && report.LongestWait <= Target;
            }
            return passed ? 0 : 1;
        });
        return command;
    }
}
