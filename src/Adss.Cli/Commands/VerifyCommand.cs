using System.CommandLine;
using Adss.Service.Audit;

namespace Adss.Cli.Commands;

/// <summary>Checks an exported audit trail, with no service and no storage.</summary>
internal sealed class VerifyCommand : ICommand
{
    private readonly Argument<FileInfo> file =
        new Argument<FileInfo>("FILE") { Description = "What adss export wrote." }.AcceptExistingOnly();

    private readonly Option<string[]> receipts = new("--receipt")
    {
        Description = "The hash on a receipt, which the trail must hold. May be repeated.",
    };

    private readonly Option<string> format = Output.FormatOption();

    public Command Build()
    {
        var command =
            new Command("verify", "Check an audit trail's hashes, and work out every question and the award again.")
        {
            file, receipts, format,
        };
        command.SetAction(RunAsync);
        return command.WithExamples("adss verify dairy.json", "adss verify dairy.json --format json");
    }

    private static void Print(Verification result)
    {
        Console.WriteLine($"Auction {result.Auction} is verified.");
        Console.WriteLine($"Entries in an unbroken chain: {result.Entries}, ending in {result.Hash}");
        Console.WriteLine($"Questions worked out again: {result.Questions}");
        Console.WriteLine($"Rounds worked out again: {result.Rounds}");
        Console.WriteLine(result.Awarded ? "The trail holds the award." : "The trail holds no award.");
        if (result.Unproven > 0)
            Console.WriteLine(
                $"Steps cut short by a time limit, only checked against bids and rules: {result.Unproven}");
        if (result.Withheld > 0)
            Console.WriteLine($"Submissions that are still sealed, only checked by hash: {result.Withheld}");
    }

    private async Task<int> RunAsync(ParseResult arguments, CancellationToken cancel)
    {
        var trail = await File.ReadAllBytesAsync(arguments.GetRequiredValue(file).FullName, cancel);
        var result = TrailVerifier.Verify(trail, arguments.GetValue(receipts) ?? [], cancel);
        if (arguments.GetValue(format) == "json")
            Output.WriteJson(result);
        else if (result.Valid)
            Print(result);

        // A damaged file's text must not steer the terminal.
        foreach (var fault in result.Faults)
            await Console.Error.WriteLineAsync(string.Concat(fault.ToString().Where(c => !char.IsControl(c))));
        return result.Valid ? 0 : 1;
    }
}
