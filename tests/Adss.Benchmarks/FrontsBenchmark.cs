using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Adss.Cli.Commands;
using Adss.Core.Solving.Programs;

namespace Adss.Benchmarks;

/// <summary><c>--method auto</c> beside <c>--method epsilon</c> on every sheet of a folder, as Markdown tables.</summary>
internal sealed class FrontsBenchmark : ICommand
{
    private const double AutoCap = 600;

    private readonly Argument<DirectoryInfo> data = new Argument<DirectoryInfo>("FOLDER")
    {
        Description = "Sheets, in any subfolders, with NAME.front.csv beside NAME.csv where the front is known.",
    }.AcceptExistingOnly();

    private readonly Option<int> cap = new("--cap")
    {
        Description = "The most seconds that epsilon gets for a sheet.",
        DefaultValueFactory = _ => 40,
    };

    private readonly Option<string> only = new("--only") { Description = "Only sheets whose path matches this pattern." };

    private readonly Option<bool> backEnds = new("--back-ends") { Description = "Compare epsilon's back ends instead." };

    public Command Build()
    {
        var command = new Command("fronts", "Time exact fronts.") { data, cap, only, backEnds };
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(data).FullName;
            var sheets = Directory.GetFiles(root, "*.csv", SearchOption.AllDirectories)
                .Where(path => !path.EndsWith(".front.csv", StringComparison.Ordinal))
                .Where(path => Directory.GetFiles(Path.GetDirectoryName(path)!, "*.front.csv").Length > 0)
                .Where(path => Regex.IsMatch(path, parsed.GetValue(only) ?? ""))
                .Order(StringComparer.Ordinal).ToList();
            return parsed.GetValue(backEnds) ? CompareBackEnds(sheets, parsed.GetValue(cap)) : Compare(root, sheets, parsed.GetValue(cap));
        });
        return command;
    }

    private static int Compare(string root, List<string> sheets, int cap)
    {
        Print($"| sheet | points | auto, s | CPU s | MB | epsilon, s | CPU s | MB | speed-up | fronts |");
        Print($"|---|--:|--:|--:|--:|--:|--:|--:|--:|---|");
        var cases = sheets.ConvertAll(sheet =>
        {
            FrontRun auto = FrontCase.Measure(sheet, "auto", AutoCap), epsilon = FrontCase.Measure(sheet, "epsilon", cap);
            var (ratio, verdict) = (epsilon.Seconds / auto.Seconds, Verdict(sheet, auto, epsilon));
            Print($"| {Name(sheet)} | {auto.Points.Length} | {Cells(auto)} | {Cells(epsilon)} | {AtLeast(epsilon.IsCapped)}{ratio:0.0} | {verdict} |");
            return (Folder: Path.GetRelativePath(root, Path.GetDirectoryName(sheet)!), Ratio: ratio, epsilon.IsCapped, Verdict: verdict);
        });

        Print($"\n| folder | sheets | geometric mean speed-up | least |\n|---|--:|--:|--:|");
        foreach (var folder in cases.GroupBy(c => c.Folder))
        {
            var mean = Math.Exp(folder.Average(c => Math.Log(c.Ratio)));
            var least = folder.MinBy(c => c.Ratio);
            Print($"| {folder.Key} | {folder.Count()} | {AtLeast(folder.Any(c => c.IsCapped))}{mean:0.0} | {AtLeast(least.IsCapped)}{least.Ratio:0.0} |");
        }
        return cases.Exists(c => c.Verdict.Contains("DIFFER", StringComparison.Ordinal)) ? 1 : 0;
    }

    private static int CompareBackEnds(List<string> sheets, int cap)
    {
        var names = Enum.GetNames<BackEnd>();
        Print($"| sheet | {string.Join(" | ", names)} |\n|---|{string.Concat(names.Select(_ => "--:|"))}");
        foreach (var sheet in sheets)
        {
            var speeds = names.Select(name => FrontCase.Measure(sheet, name, cap))
                .Select(run => (run.Points.Length / run.CpuSeconds).ToString("0.0", CultureInfo.InvariantCulture));
            Print($"| {Name(sheet)} | {string.Join(" | ", speeds)} |");
        }
        Print($"\nPoints for each second of CPU time.");
        return 0;
    }

    // A stopped search may end on a point that only ties in price, so its points need only be matched in price.
    private static string Verdict(string sheet, FrontRun auto, FrontRun epsilon)
    {
        static string Price(string point) => point.Split(',')[0];
        var found = auto.Points.ToHashSet();
        var agree = !auto.IsCapped && (epsilon.IsCapped
            ? found.Select(Price).ToHashSet().IsSupersetOf(epsilon.Points.Select(Price))
            : found.SetEquals(epsilon.Points));
        var verdict = !agree ? "DIFFER" : epsilon.IsCapped ? $"agree on {epsilon.Points.Length}" : "agree";

        var stored = Path.ChangeExtension(sheet, ".front.csv");
        if (!File.Exists(stored))
            return verdict;
        var expected = File.ReadLines(stored).Skip(1)
            .Select(line => FrontCase.Text(line.Split(',').Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture))));
        return verdict + (found.SetEquals(expected) ? "; as stored" : "; DIFFERS from the stored");
    }

    private static string Name(string sheet) => Path.GetFileNameWithoutExtension(sheet);

    private static string Cells(FrontRun run) => FormattableString.Invariant(
        $"{(run.IsCapped ? "over " : "")}{run.Seconds:0.000} | {run.CpuSeconds:0.00} | {run.PeakBytes >> 20}");

    private static string AtLeast(bool isCapped) => isCapped ? "at least " : "";

    private static void Print(FormattableString line) => Console.WriteLine(FormattableString.Invariant(line));
}
