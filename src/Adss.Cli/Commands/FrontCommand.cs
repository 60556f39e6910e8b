using System.CommandLine;
using System.Globalization;
using Adss.Cli.Commands.Awarding;
using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Cli.Commands;

/// <summary><c>adss front</c>: the nondominated combinations of some bids.</summary>
internal sealed class FrontCommand : ICommand
{
    private const double LongestLimit = 1_000_000;

    // Reading counts towards the limit, but leaves the search this much of it.
    private static readonly TimeSpan LeastSearch = TimeSpan.FromSeconds(1);

    private readonly TenderFiles files = new();
    private readonly FrontEvolutionOptions evolution = new();
    private readonly Option<string> format = Output.FormatOption();

    private readonly Option<string> method = new Option<string>("--method")
    {
        Description = "auto and epsilon are exact, and auto is far faster. evolve approximates the front by NSGA-II.",
        DefaultValueFactory = _ => "auto",
    }.AcceptOnlyFromAmong("auto", "epsilon", "evolve");

    private readonly Option<string> timeLimit = new("--time-limit")
    {
        Description = "Stop after this long and print what was found, marked as partial. Ctrl-C does the same.",
        HelpName = "SECONDS",
    };

    private readonly Option<string> plot = new("--plot") { Description = "Draw the front.", HelpName = "FILE.svg" };

    public Command Build()
    {
        var command = new Command("front", "List the combinations of bids that no other beats in every attribute.");
        files.AddTo(command);
        foreach (var option in new Option[] { method, timeLimit, plot, format })
            command.Add(option);
        evolution.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "adss front examples/thesis/bids/round-2.csv --coverage at-least-once",
            "adss front bids.csv --auction auction.json --format json",
            "adss front bids.csv --method evolve --seeding supported",
            "adss front bids.csv --time-limit 60 --plot front.svg");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupted)
    {
        var limit = Limit(parsed.GetValue(timeLimit));
        var chosen = Enum.Parse<FrontMethod>(parsed.GetRequiredValue(method), ignoreCase: true);
        var plan = evolution.Read(parsed, chosen);
        var plotPath = parsed.GetValue(plot);
        FrontPlot.CheckPath(plotPath);
        var clock = new TimeLimit(limit);
        var sheets = files.Read(parsed);
        var (auction, submissions) = sheets;
        foreach (var line in sheets.Summary)
            Console.Error.WriteLine(TextTable.Plain(line));
        WarningList.Write(Console.Error, sheets.Warnings);
        var bids = BidSet.Of(submissions);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        if ((limit, clock.Left) is ({ } whole, { } left))
            stop.CancelAfter(new[] { left, whole < LeastSearch ? whole : LeastSearch }.Max());
        var search = new FrontSearch(auction, bids) { Plan = plan };
        var result = await FrontProgressBar.ShowAsync(search, () => search.Run(chosen, stop.Token));
        if (result is { Points.Count: 0, IsPartial: false })
        {
            using var solver = new AwardSolver(auction, bids) { Limit = clock };
            throw new CommandFailedException(
                solver.Diagnose(interrupted)?.Message ?? "No allowed combination was found. Try --seeding extremes.");
        }

        FrontOutput.Write(result, auction, parsed.GetRequiredValue(format));
        if (plotPath is not null)
            FrontPlot.Draw(result, auction).Save(plotPath);
        return 0;
    }

    private static TimeSpan? Limit(string? text)
    {
        if (text is null)
            return null;
        return double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= LongestLimit
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException(
                "--time-limit",
                $"\"{text}\" is not a number of seconds above 0 and up to {LongestLimit}, such as 90 or 0.5.");
    }
}
