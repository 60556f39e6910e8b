using System.CommandLine;
using System.Text.RegularExpressions;
using Adss.Cli.Commands;
using static System.FormattableString;

namespace Adss.Benchmarks.Solving;

/// <summary>ADSS beside the plain integer program on its best back end, as a Markdown table.</summary>
internal sealed class TendersBenchmark : ICommand
{
    private static readonly BackEnd[] BackEnds = [BackEnd.Highs, BackEnd.Scip, BackEnd.Cbc, BackEnd.CpSat];

    private readonly Option<string> only = new("--only") { Description = "Only tenders that match this pattern." };
    private readonly Option<int> seed = new("--seed") { DefaultValueFactory = _ => 1 };

    private readonly Option<int> cap = new("--cap")
    {
        Description = "The most seconds for each solve. One that is stopped counts as this long.",
        DefaultValueFactory = _ => 10,
    };

    private readonly Option<string> without = new("--without")
    {
        Description = "Compare with ADSS without these shortcuts, joined by \"-\", in place of the plain program.",
    };

    public Command Build()
    {
        var command = new Command("tenders", "Time proven awards.") { only, seed, cap, without };
        command.SetAction(Compare);
        return command;
    }

    // Each back end gets no longer than the best before it took.
    private static (string Name, TenderRun Run) Fastest(string tender, int seed, double cap)
    {
        List<(string Name, TenderRun Run)> runs = [];
        foreach (var name in BackEnds.Select(backEnd => $"{backEnd}"))
        {
            runs.Add((name, TenderCase.Measure(tender, seed, name, cap)));
            cap = runs[^1].Run.Gap == 0 ? Math.Min(cap, runs[^1].Run.Seconds) : cap;
        }
        return runs.MinBy(own => (own.Run.Gap, own.Run.Gap == 0 ? own.Run.Seconds : own.Run.Price ?? double.MaxValue));
    }

    // Neither may have an award below what the other has proven.
    private static string Verdict(TenderRun own, TenderRun other)
    {
        const double Tolerance = 1e-8;
        static bool Beats(TenderRun a, TenderRun b) =>
            b.Gap < 1 && a.Price < (b.Price * (1 - b.Gap - Tolerance) ?? double.MaxValue);
        return Beats(own, other) || Beats(other, own) ? "DIFFERS"
            : other.Price is null ? "none"
            : Invariant($"{(other.Price / own.Price) - 1:+0.000%;-0.000%;same}");
    }

    private int Compare(ParseResult parsed)
    {
        var (most, from, left) = (parsed.GetValue(cap), parsed.GetValue(seed), parsed.GetValue(without));
        string Time(TenderRun run) => run.Gap == 0 ? Invariant($"{run.Seconds:0.00}") : $"over {most}";
        double Counted(TenderRun run) => run.Gap == 0 ? run.Seconds : most;
        Console.WriteLine("| Tender | ADSS, s | Last step | Baseline | Its time, s | Its price | Speed-up |");
        Console.WriteLine("|---|--:|---|---|--:|--:|--:|");
        List<(double Ratio, string Verdict)> rows = [];
        var tenders = left is null ? SampleTenders.Compared : SampleTenders.All;
        foreach (var tender in tenders.Keys.Where(t => Regex.IsMatch(t, parsed.GetValue(only) ?? "")))
        {
            var own = TenderCase.Measure(tender, from, TenderCase.Adss, most);
            var (name, other) = left is null
                ? Fastest(tender, from, most)
                : ($"no {left}", TenderCase.Measure(tender, from, $"{TenderCase.Adss}-{left}", most));
            rows.Add((Counted(other) / Counted(own), Verdict(own, other)));
            var last = own.Gap == 0 ? own.Path : Invariant($"gap {own.Gap:0.000%}");
            var (ratio, verdict) = rows[^1];
            Console.WriteLine(
                Invariant($"| {tender} | {Time(own)} | {last} | {name} | {Time(other)} | {verdict} | {ratio:0.0} |"));
        }
        var mean = Math.Exp(rows.Average(row => Math.Log(row.Ratio)));
        Console.WriteLine(Invariant($"\nGeometric mean {mean:0.0}, least {rows.Min(row => row.Ratio):0.00}"));
        return rows.Exists(row => row.Verdict == "DIFFERS") ? 1 : 0;
    }
}
