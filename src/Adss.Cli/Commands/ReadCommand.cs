using System.CommandLine;
using Adss.Cli.Commands.Awarding;
using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets;
using Adss.Sheets.Writing;

namespace Adss.Cli.Commands;

/// <summary><c>adss read</c>: how some sheets are understood, with no award.</summary>
internal sealed class ReadCommand : ICommand
{
    private const int MostRows = 40;

    private readonly TenderFiles files = new();
    private readonly Option<string> format = Output.FormatOption();

    private readonly Option<string> saved = new("--save-layout")
    {
        Description = "Write the layout as .json, for --layout.",
        HelpName = "FILE",
    };

    public Command Build()
    {
        var command = new Command("read", "Show how bid sheets are understood, and award nothing.");
        files.AddTo(command);
        command.Add(saved);
        command.Add(format);
        command.SetAction(Run);
        return command.WithExamples(
            "adss read examples/paving/bid-tab.csv",
            "adss read bids.xlsx --tab Tabulation --column \"Rate=unit price\" --save-layout layout.json");
    }

    private void Run(ParseResult parsed)
    {
        var path = new OutputFiles(parsed, files.Paths(parsed)).Reserve(saved, ".json");
        var isJson = parsed.GetValue(format) == "json";
        var reading = files.Read(parsed, refused: layouts => Print(isJson ? Console.Error : Console.Out, layouts));
        var bids = BidSet.Of(reading.Submissions);
        List<Warning> warnings = [.. reading.Warnings, .. BidWarnings.ForTeam(reading.Auction, bids)];
        if (isJson)
            WriteJson(reading, warnings);
        else
            WriteText(reading, warnings);
        if (path is not null)
            OutputFiles.Save(path, LayoutFile.Write(reading.Layouts));
    }

    private static void WriteJson(SheetReading reading, List<Warning> warnings) => Output.WriteJson(new
    {
        reading.Summary,
        reading.Layouts,
        Items = PointJson.Node(reading.Auction.Items),
        Submissions = reading.Submissions.ToDictionary(
            own => own.Seller, own => SubmissionFile.ToJson(own, reading.Auction)),
        Warnings = PointJson.Node(warnings),
    });

    private static void WriteText(SheetReading reading, List<Warning> warnings)
    {
        foreach (var line in reading.Summary)
            Console.WriteLine(TextTable.Plain(line));
        Console.WriteLine();
        Print(Console.Out, reading.Layouts);
        TextTable.Write(
            Console.Out, [["seller", "bids", "items", "sum of prices"], .. reading.Submissions.Select(Totals)]);
        WarningList.Write(Console.Out, warnings);
    }

    private static Entry[] Totals(Submission own) =>
    [
        own.Seller,
        own.Bids.Count,
        own.Bids.SelectMany(bid => bid.Items).Distinct().Count(),
        own.Bids.Sum(bid => bid.Price),
    ];

    private static void Print(TextWriter to, IReadOnlyList<SheetLayout> layouts)
    {
        foreach (var layout in layouts)
        {
            var tab = layout.Tab is null ? "" : $", tab \"{layout.Tab}\"";
            to.WriteLine(TextTable.Plain($"{layout.File}{tab}: the header ends in row {layout.Header}"));
            var columns = layout.Columns.Select(column =>
                new Entry[] { column.Letter, column.Header, column.Role, column.Seller ?? column.Item });
            TextTable.Write(to, [["column", "header", "read as", "of"], .. columns]);
            var rows = layout.Rows.Take(MostRows)
                .Select(row => new Entry[] { $"{row.Number}", row.Label, row.Role.ToString().ToLowerInvariant() });
            if (layout.Rows.Count > 0)
            {
                to.WriteLine();
                TextTable.Write(to, [["row", "words", "read as"], .. rows]);
            }
            if (layout.Rows.Count > MostRows)
                to.WriteLine($"  And {Wording.Amount(layout.Rows.Count - MostRows)} more, which --format json lists.");
            to.WriteLine();
        }
    }
}
