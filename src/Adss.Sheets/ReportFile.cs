using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Sheets.Writing;

namespace Adss.Sheets;

/// <summary>The award report, as JSON and as a workbook.</summary>
internal static class ReportFile
{
    public static JsonObject ToJson(AwardReport report)
    {
        var (auction, outcome) = (report.Auction, report.Outcome);
        return new()
        {
            ["name"] = auction.Name,
            ["currency"] = auction.Currency,
            ["strategy"] = auction.Formula is null ? auction.Strategy : null,
            ["round"] = outcome.Round,
            ["ending"] = PointJson.Node(outcome.Ending),
            ["award"] = PointJson.OfAward(outcome, auction, report.Bids, report.Warnings),
            ["score"] = Numbers.Trim(report.Score),
            ["savings"] = PointJson.Node(report.Savings),
            ["winners"] = PointJson.Node(
                report.Winners.Select(winner => winner with { Spend = Numbers.Trim(winner.Spend) })),
            ["cheapest"] = ToJson(report.Cheapest, auction),
            ["runnerUp"] = ToJson(report.RunnerUp, auction),
            ["rules"] = PointJson.ArrayOf(auction.Rules, rule => rule.Describe()),
            ["rates"] = PointJson.Node(outcome.Guidance.Rates),
            ["worth"] = PointJson.Node(outcome.Rates),
            ["findings"] = PointJson.Node(outcome.Findings),
            ["answers"] = ToJson(report.Answers, outcome, auction),
            ["gap"] = report.Gap,
        };
    }

    public static byte[] ToWorkbook(AwardReport report) =>
        SheetWriter.Write(SheetFormat.Xlsx, [.. ReportTabs.Of(report).Select(tab => tab.ForReading())]);

    /// <summary>
    /// Every question with its answer. Questions and options are numbered from 1, as people see them.
    /// </summary>
    public static JsonArray ToJson(IReadOnlyList<Answer> answers, RoundOutcome outcome, Auction auction) =>
        PointJson.ArrayOf(answers.Index(), answer => PointJson.Node(new
        {
            Question = answer.Index + 1,
            answer.Item.Round,
            Options = PointJson.ArrayOf(answer.Item.Options, option => PointJson.Values(option, auction)),
            Preferred = answer.Item.Preferred.Select(place => place + 1),
            Disagrees = outcome.Estimate.Disagreeing.Contains(answer.Index),
            LastLook = answer.Item.IsLastLook ? Wording.LastLook(answer.Item.Wish, auction) : null,
        }));

    private static JsonObject? ToJson(Alternative? alternative, Auction auction)
    {
        if (alternative is null)
            return null;
        var json = PointJson.Of(alternative.Combination, auction, withDetail: true);
        json["score"] = Numbers.Trim(alternative.Score);
        json["difference"] = PointJson.Values(alternative.Difference, auction);
        json["gap"] = alternative.Gap;
        return json;
    }
}
