using System.CommandLine;
using Adss.Core.Model;
using Adss.Sheets;
using Adss.Sheets.Tables;

namespace Adss.Cli.Commands;

/// <summary>The <c>SHEET...</c> arguments with <c>--auction</c> and <c>--coverage</c>, and the files they name.</summary>
internal sealed class TenderFiles
{
    private readonly Argument<string[]> sheets = new("SHEET")
    {
        Description = "Bids as CSV or XLSX. A sheet with no seller column is named after its seller, as in Acme.xlsx.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> auction = new("--auction")
    {
        Description = "The auction as JSON. Without it, items are those named and attributes are minimised and summed.",
        HelpName = "FILE",
    };

    private readonly Option<string> coverage =
        new Option<string>("--coverage") { Description = "How often each item is awarded. The default is once." }
            .AcceptOnlyFromAmong("once", "at-least-once");

    public void AddTo(Command command)
    {
        command.Add(sheets);
        command.Add(auction);
        command.Add(coverage);
    }

    public (Auction Auction, IReadOnlyList<Submission> Submissions) Read(ParseResult parsed) =>
        BidSheets.Read(
            [.. parsed.GetRequiredValue(sheets).Select(path => (path, Load(path)))],
            parsed.GetValue(auction) is { } path ? Load(path, json => AuctionFile.Read(json)) : null,
            parsed.GetValue(coverage) switch
            {
                null => null,
                "once" => Coverage.Once,
                _ => Coverage.AtLeastOnce,
            });

    /// <summary>Reads a file, and puts its name before each of its faults.</summary>
    public static T Load<T>(string path, Func<ReadOnlyMemory<byte>, T> read)
    {
        var content = Load(path);
        try
        {
            return read(content);
        }
        catch (InputException refused)
        {
            throw new InputException(
                [.. refused.Errors.Select(error => error with { Place = $"{path}: {error.Place}" })], refused.TooLarge);
        }
    }

    /// <summary>Stops at the size limit, since a pipe or a device tells no length.</summary>
    public static ReadOnlyMemory<byte> Load(string path) => WithFile(path, "read", () =>
    {
        // Excel keeps an open workbook locked for writing.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = file.Read(buffer)) > 0;)
        {
            TextFile.CheckSize(content.Length + read, path);
            content.Write(buffer, 0, read);
        }
        return content.GetBuffer().AsMemory(0, (int)content.Length);
    });

    private static T WithFile<T>(string path, string verb, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path == "" ? "\"\"" : path, failure switch
            {
                _ when Directory.Exists(path) => "This is a folder. Name a file.",
                FileNotFoundException or ArgumentException => "There is no such file.",
                DirectoryNotFoundException => "There is no such folder.",
                _ => $"The file cannot be {verb}. {failure.Message}",
            });
        }
    }
}
