using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets;

namespace Adss.Cli.Commands.Awarding;

/// <summary>What a person should see before answering a question or reading an award.</summary>
internal static class Preamble
{
    /// <summary>On standard error, so that a command which fails prints no result.</summary>
    /// <param name="isJson">The result then has no room for how the sheets were read.</param>
    public static void BeforeSolving(Auction auction, BidSet bids, SheetReading sheets, bool isJson)
    {
        // Questions about a misread sheet or a mistyped bid would be wasted.
        var mayAsk = auction is { Formula: null, Attributes.Count: > 1 };
        if (mayAsk || isJson)
            WriteSummary(Console.Error, sheets);
        if (mayAsk && BidWarnings.CouldWin(auction, bids) is [_, ..] doubtful)
        {
            WarningList.Write(Console.Error, [.. doubtful.Select(flagged => flagged.Warning)]);
            Console.Error.WriteLine();
        }
    }

    public static void AboveResult(SheetReading sheets) => WriteSummary(Console.Out, sheets);

    private static void WriteSummary(TextWriter to, SheetReading sheets)
    {
        foreach (var line in sheets.Summary)
            to.WriteLine(TextTable.Plain(line));
        to.WriteLine();
    }
}
