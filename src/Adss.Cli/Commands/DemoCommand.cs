using System.CommandLine;
using Adss.Cli.Demo;
using Adss.Cli.Hosting;
using Adss.Core.Model;
using Adss.Simulation;
using Spectre.Console;

namespace Adss.Cli.Commands;

/// <summary><c>adss demo</c>: one whole auction on the real service, which keeps nothing afterwards.</summary>
internal sealed class DemoCommand : ICommand
{
    private static readonly ValueFunction Preferences = new([0.55, 0.45]);

    // Time for the buyer's page to refresh itself and show the award.
    private static readonly TimeSpan LastLook = TimeSpan.FromSeconds(10);

    private readonly Option<string> format = Output.FormatOption();

    private readonly Option<bool> interactive = new("--interactive")
    {
        Description = "Print a link, and be the buyer yourself in a browser.",
    };

    public Command Build()
    {
        var command = new Command("demo", "Play a whole auction with simulated sellers through the HTTP API.")
        {
            interactive, format,
        };
        command.SetAction(RunAsync);
        return command.WithExamples("adss demo", "adss demo --interactive", "adss demo --format json");
    }

    private async Task RunAsync(ParseResult arguments, CancellationToken cancel)
    {
        Console.Error.WriteLine("Starting the service.");
        await using var azurite = await Azurite.StartAsync(report: Console.Error.WriteLine, cancel: cancel);
        var options = new LocalHostOptions(azurite.ConnectionString, DataFolder.NewKey())
        {
            ConfigureServices = services => ConsoleLog.Add(services, verbose: false),
        };
        await using var host = await LocalHost.StartAsync(options, cancel);
        using var http = AuctionClient.Connect(host.Address);

        var auction = Market.Thesis.ToAuction(Auction.DefaultStrategy) with { Name = "Demo auction" };
        var client = await AuctionClient.OpenAsync(http, options.ApiKey, auction, cancel);
        var isPerson = arguments.GetValue(interactive);
        await PlayAsync(client, isPerson, arguments.GetValue(format) == "json", cancel);
        if (isPerson)
            await Task.Delay(LastLook, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task PlayAsync(AuctionClient client, bool isPerson, bool asJson, CancellationToken cancel)
    {
        var market = Market.Thesis;
        var buyer = isPerson ? null : new SimulatedBuyer(Preferences, market.Space());
        // With JSON on standard output, the running account is progress.
        var writer = asJson ? Console.Error : Console.Out;
        var screen = new DemoScreen(AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer) }), client.Auction);
        screen.Introduce(isPerson
            ? "You are the buyer. Open this link to answer the questions:"
            : FormattableString.Invariant(
                $"The buyer minimises {Preferences.Weights[0]} x price + {Preferences.Weights[1]} x defect_rate. ADSS is not told so."));
        // Past the screen, which would break a long link over two lines.
        if (isPerson)
            writer.WriteLine(client.Invitations.Buyer.Link);

        var moves = new List<Move>();
        var play = new AuctionPlay(client, guidance => guidance is null ? market.Opening() : market.Respond(guidance), buyer);
        await foreach (var move in play.MovesAsync(cancel))
        {
            moves.Add(move);
            screen.Show(move);
        }

        var award = ((Move.Awarded)moves[^1]).Award;
        var value = buyer?.Value(client.PointOf(award.Values));
        if (value is not null)
            writer.WriteLine(FormattableString.Invariant($"Its value to the buyer, where less is better: {value:0.0000}"));
        if (asJson)
            Output.WriteJson(DemoDocument.Of(moves, value));
    }
}
