using System.CommandLine;
using Adss.Cli.Commands.Awarding;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Core.Warnings;
using Adss.Sheets;

namespace Adss.Cli.Commands;

/// <summary><c>adss award</c>: one sealed round in the terminal.</summary>
internal sealed class AwardCommand : ICommand
{
    private const double ShareBeforeReport = 0.75;

    private readonly RoundOptions round = new();
    private readonly Option<string> format = Output.FormatOption();

    private readonly Option<string> sheet = new("--out")
    {
        Description = "Write the winning bids, as .csv or .xlsx.",
        HelpName = "FILE",
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Write the award report, as .xlsx or .json.",
        HelpName = "FILE",
    };

    private readonly Option<string> formula = new("--save-formula")
    {
        Description = "Write the rates as .json, for --formula or as an auction's \"formula\".",
        HelpName = "FILE",
    };

    private readonly Option<string> templates = new("--templates")
    {
        Description = "Write a workbook for each seller, with their bids and the targets for a further round.",
        HelpName = "DIR",
    };

    private readonly Option<bool> lastLook = new("--last-look")
    {
        Description = "Ask whether you accept the award also when answers are piped in. A terminal always asks.",
    };

    public Command Build()
    {
        var command = new Command("award", "Ask which awards you prefer, and print the best. Answers may be piped in.");
        round.AddTo(command);
        foreach (var option in new Option[] { sheet, report, formula, templates, lastLook, format })
            command.Add(option);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "adss award bids.csv",
            "adss award Acme.xlsx Bolt.xlsx --auction auction.json --report report.xlsx",
            "adss award samples.csv --auction auction.json --save-formula formula.json",
            "adss award bids.csv --rate defect_rate=1200 --format json");
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (input, sheets, clock) = round.Read(parsed);
        var auction = input.Auction;
        var files = new OutputFiles(parsed, round.Paths(parsed));
        var sheetPath = files.Reserve(sheet, ".csv", ".xlsx");
        var reportPath = files.Reserve(report, ".xlsx", ".json");
        var formulaPath = files.Reserve(formula, ".json");
        var templatePaths = files.ReserveTemplates(templates, auction, SheetFormat.Xlsx);

        var isJson = parsed.GetValue(format) == "json";
        var bids = RoundBids.Of(input);
        Preamble.BeforeSolving(auction, bids, sheets, isJson);
        if (reportPath is not null)
        {
            clock.KeepTimeForReport();
            clock.AwardShare = ShareBeforeReport;
        }
        input = input with { GuidesAtAward = templatePaths.Count > 0 };
        var buyer = new TerminalBuyer(input, clock) { WantsLastLook = parsed.GetValue(lastLook) };
        var outcome = await buyer.DecideAsync(cancel);
        List<Warning> warnings =
            [.. sheets.Warnings, .. BidWarnings.ForTeam(auction, bids, outcome.Choice, outcome.Guidance.Rates)];
        var printout = new AwardPrintout(auction, bids, outcome, buyer.Answers, warnings);
        if (isJson)
            printout.AsJson();
        else
            printout.AsText(sheets);

        if (sheetPath is not null)
        {
            OutputFiles.Save(
                sheetPath, AwardSheet.Write(auction, bids, outcome.Choice, OutputFiles.FormatOf(sheetPath)));
        }
        if (formulaPath is not null)
        {
            OutputFiles.SaveJson(formulaPath, new Formula(outcome.Guidance.Rates));
            buyer.WarnOfGuesses(outcome);
        }
        OutputFiles.SaveTemplates(templatePaths, auction, input.Submissions, outcome);
        if (reportPath is not null)
        {
            var made = AwardReport.Of(auction, bids, outcome, buyer.Answers, clock.Current, cancel);
            SaveReport(reportPath, made with { Warnings = warnings });
        }
    }

    private static void SaveReport(string path, AwardReport report)
    {
        if (OutputFiles.HasExtension(path, ".json"))
            OutputFiles.SaveJson(path, ReportFile.ToJson(report));
        else
            OutputFiles.Save(path, ReportFile.ToWorkbook(report));
    }
}
