using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Adss.Cli.Commands;

namespace Adss.Benchmarks;

/// <summary>
/// <c>--method auto</c> beside <c>--method epsilon</c> on every sheet of a folder, as Markdown tables.
/// </summary>
internal sealed class FrontsBenchmark : ICommand
{
    private const double AutoCap = 600, Trial = 1.5;

    private readonly Argument<DirectoryInfo> data = new Argument<DirectoryInfo>("FOLDER")
    {
        Description = "Each NAME.csv in it or a subfolder that has its front in NAME.front.csv is a case.",
    }.AcceptExistingOnly();

    private readonly Option<int> cap = new("--cap")
    {
        Description = "The most seconds that epsilon gets for a sheet.",
        DefaultValueFactory = _ => 30,
    };

    private readonly Option<string> only =
        new("--only") { Description = "Only sheets whose path matches this pattern." };

    public Command Build()
    {
        var command = new Command("fronts", "Time exact fronts.") { data, cap, only };
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(data).FullName;
            var sheets = Directory.GetFiles(root, "*.csv", SearchOption.AllDirectories)
                .Where(path => File.Exists(Stored(path)))
                .Where(path => Regex.IsMatch(path, parsed.GetValue(only) ?? ""))
                .Order(StringComparer.Ordinal).ToList();
            return Compare(root, sheets, parsed.GetValue(cap));
        });
        return command;
    }

    private static int Compare(string root, List<string> sheets, int cap)
    {
        Row("sheet | points | auto, s | CPU s | MB | back end | epsilon, s | CPU s | MB | speed-up | fronts");
        Console.WriteLine("|---|--:|--:|--:|--:|---|--:|--:|--:|--:|---|");
        var cases = sheets.ConvertAll(sheet =>
        {
            var auto = FrontCase.Measure(sheet, "auto", AutoCap);
            var (backEnd, epsilon) = FastestEpsilon(sheet, cap);
            var (ratio, verdict) = (epsilon.Seconds / auto.Seconds, Verdict(sheet, auto, epsilon));
            var speedUp = SpeedUp(ratio, epsilon.IsCapped);
            Row(Name(sheet), $"{auto.Points.Length}", Cells(auto), backEnd, Cells(epsilon), speedUp, verdict);
            var folder = Path.GetRelativePath(root, Path.GetDirectoryName(sheet)!);
            return (Folder: folder, Ratio: ratio, epsilon.IsCapped, Verdict: verdict);
        });

        Console.WriteLine("\n| folder | sheets | geometric mean speed-up | least |\n|---|--:|--:|--:|");
        foreach (var folder in cases.GroupBy(c => c.Folder))
        {
            var mean = Math.Exp(folder.Average(c => Math.Log(c.Ratio)));
            var least = folder.MinBy(c => c.Ratio);
            var isCapped = folder.Any(c => c.IsCapped);
            Row(folder.Key, $"{folder.Count()}", SpeedUp(mean, isCapped), SpeedUp(least.Ratio, least.IsCapped));
        }
        return cases.Exists(c => c.Verdict.Contains("DIFFER", StringComparison.Ordinal)) ? 1 : 0;
    }

    // No back end is the fastest on every sheet, so each gets a short trial.
    private static (string BackEnd, FrontRun Run) FastestEpsilon(string sheet, int cap)
    {
        var fastest = Enum.GetNames<BackEnd>().Select(name => (Name: name, Run: FrontCase.Measure(sheet, name, Trial)))
            .MaxBy(trial => (trial.Run.Points.Length / trial.Run.CpuSeconds, -trial.Run.CpuSeconds));
        return fastest.Run.IsCapped ? (fastest.Name, FrontCase.Measure(sheet, fastest.Name, cap)) : fastest;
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
        var expected = File.ReadLines(Stored(sheet)).Skip(1).Select(line =>
            FrontCase.Text(line.Split(',').Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture))));
        return verdict + (found.SetEquals(expected) ? "; as stored" : "; DIFFERS from the stored");
    }

    private static string Stored(string sheet) => Path.ChangeExtension(sheet, ".front.csv");

    private static string Name(string sheet) => Path.GetFileNameWithoutExtension(sheet);

    private static string Cells(FrontRun run) => FormattableString.Invariant(
        $"{(run.IsCapped ? "over " : "")}{run.Seconds:0.000} | {run.CpuSeconds:0.00} | {run.PeakBytes >> 20}");

    private static string SpeedUp(double ratio, bool isCapped) =>
        FormattableString.Invariant($"{(isCapped ? "at least " : "")}{ratio:0.0}");

    private static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
