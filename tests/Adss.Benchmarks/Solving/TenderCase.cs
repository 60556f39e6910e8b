using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Adss.Cli.Commands;
using Adss.Core.Solving;
using Adss.Core.Solving.Searches;

namespace Adss.Benchmarks.Solving;

/// <param name="Price">Null if no award was found.</param>
/// <param name="Gap">Zero if it is proven. For a baseline it is otherwise 1.</param>
internal sealed record TenderRun(double Seconds, double? Price, double Gap, string Path = "");

/// <summary>
/// One solve of one tender, in a process of its own. The time runs from the bids in memory to the award, after about a
/// second of the same work has loaded and compiled the code. Nothing else is kept from that.
/// </summary>
internal sealed class TenderCase : ICommand
{
    /// <summary>The method that is ADSS. Names of shortcuts to leave out may follow, each after a minus.</summary>
    public const string Adss = "adss";

    private const string Name = "tender-case";

    private const int WarmUp = 1000;

    // Some back ends overrun their limit, and are then stopped.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(4);

    private readonly Argument<string> tender = new("TENDER"), method = new("METHOD");
    private readonly Argument<int> seed = new("SEED"), milliseconds = new("MILLISECONDS");
    private readonly Option<bool> trace = new("--trace") { Description = "Print each step of the search." };

    /// <param name="method"><see cref="Adss"/>, or the name of a back end for the plain program.</param>
    public static TenderRun Measure(string tender, int seed, string method, double seconds)
    {
        string[] arguments =
            ["exec", typeof(TenderCase).Assembly.Location, Name, tender, method, $"{seed}", $"{(int)(1000 * seconds)}"];
        using var child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = child.StandardOutput.ReadToEndAsync();
        if (!method.StartsWith(Adss, StringComparison.Ordinal)
            && !child.WaitForExit(TimeSpan.FromSeconds(seconds) + Overrun))
        {
            child.Kill();
            return new(seconds, null, 1);
        }
        child.WaitForExit();
        return child.ExitCode == 0
            ? JsonSerializer.Deserialize<TenderRun>(output.Result[output.Result.LastIndexOf('{')..])!
            : throw new InvalidOperationException($"{method} on {tender} ended with status {child.ExitCode}.");
    }

    public Command Build()
    {
        var command = new Command(Name, "Solve one generated tender.") { tender, method, seed, milliseconds, trace };
        command.SetAction(parsed =>
        {
            var (how, limit) = (parsed.GetRequiredValue(method), parsed.GetValue(milliseconds));
            var sample = SampleTenders.All[parsed.GetRequiredValue(tender)](parsed.GetValue(seed));
            var warming = Stopwatch.StartNew();
            do
                Run(sample, how, WarmUp / 2, null);
            while (warming.ElapsedMilliseconds < WarmUp && how.StartsWith(Adss, StringComparison.Ordinal));
            var run = Run(sample, how, limit, parsed.GetValue(trace) ? Print : null);
            Console.WriteLine(JsonSerializer.Serialize(run));
        });
        return command;
    }

    private static void Print(Search search, string step, TimeSpan time) => Console.WriteLine(string.Create(
        CultureInfo.InvariantCulture,
        $"{(search.IsPart ? "    " : "")}{step}{(search.IsQuick ? ", quickly" : "")}: {time.TotalMilliseconds:0} ms, "
        + $"{search.Bids.Length} bids left, gap {Solution.RelativeGap(search.Value, search.Bound):0.0000%}"));

    private static TenderRun Run(SampleTender sample, string method, int milliseconds, StepWatch? watch)
    {
        var (auction, bids, _) = sample;
        var limit = new TimeLimit(TimeSpan.FromMilliseconds(milliseconds));
        if (Enum.TryParse<BackEnd>(method, out var backEnd))
        {
            using var program = new PlainProgram(auction, bids, backEnd);
            var (price, isProven) = program.Solve(limit.IsUp ? TimeSpan.Zero : limit.Left!.Value);
            return new(limit.Elapsed.TotalSeconds, price, isProven ? 0 : 1);
        }
        using var solver = new AwardSolver(auction, bids)
        {
            Limit = limit,
            Shortcuts = [.. ShortcutTable.All.Where(shortcut => !method.Split('-').Contains(shortcut.Name))],
            AfterStep = watch,
        };
        var found = solver.Solve(new RateQuery(new Dictionary<string, decimal>()));
        return new(limit.Elapsed.TotalSeconds, found.Award is null ? null : found.Value, found.Gap, found.Path);
    }
}
