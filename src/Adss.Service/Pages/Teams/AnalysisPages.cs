using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Service.Auctions;
using Adss.Service.Audit;
using Adss.Service.Pages.Charts;
using Adss.Service.Pages.Forms;
using Adss.Service.Views;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams;

/// <summary>An auction's charts, scenarios and downloads. None of them changes it.</summary>
internal sealed class AnalysisPages(SealedRounds rounds, Reports reports, TrailExport trail)
{
    public const string CompareForm = "compare";
    public const string CompareFile = "compare-file";

    /// <summary>The scenarios compared so far, so that each new one stands beside them.</summary>
    public const string EarlierField = "earlier";

    private static readonly TimeSpan ChartTime = TimeSpan.FromSeconds(10);

    public static Field ScenarioName { get; } = new("scenario-name", "Scenario's name");

    public static Field ScenarioUpload { get; } = new("scenario-file", "Scenario file", FieldKind.File)
    {
        Hint = "The JSON that adss compare takes",
    };

    public void Map(IEndpointRouteBuilder one)
    {
        one.MapPage(TeamPaths.Charts, ChartsAsync);
        one.MapPage(TeamPaths.Scenarios, (AuctionSnapshot auction, Form form) => Show(auction, form, null));
        one.MapPost(TeamPaths.Scenarios, CompareAsync);
        one.MapPage("/report", ReportAsync);
        one.MapPage("/award", AwardSheetAsync);
        one.MapPage("/definition", (AuctionSnapshot auction) => Results.File(
            JsonSerializer.SerializeToUtf8Bytes(auction.Auction, AdssJson.Options),
            "application/json",
            "auction.json"));
        one.MapPage("/trail", (AuctionSnapshot auction, CancellationToken cancel) => Results.Stream(
            body => trail.WriteAsync(auction.State, body, cancel), "application/json", $"auction-{auction.Id}.json"));
    }

    private static Page Show(AuctionSnapshot auction, Form form, ScenarioComparison? comparison) =>
        TeamFrame.Tab(auction, TeamPaths.Scenarios, form, ScenarioPage.Of(auction, form, comparison));

    private async Task<Page> ChartsAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        var state = auction.State;
        var outcomes =
            await Task.WhenAll(state.Outcomes.Select((_, index) => rounds.OutcomeAsync(state, index + 1, cancel)));
        if (outcomes is not [.., var last])
            return TeamFrame.Tab(auction, TeamPaths.Charts, form, ChartsPage.Empty());

        var input = await rounds.InputAsync(auction, last.Round, cancel);
        using var outOfTime = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        outOfTime.CancelAfter(ChartTime);
        var (curves, isWhole) = await Task.Factory.StartNew(
            () => TradeOffCurves.Find(input, last, outOfTime.Token),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return TeamFrame.Tab(auction, TeamPaths.Charts, form, ChartsPage.Of(auction, outcomes, curves, isWhole));
    }

    private async Task<Page> CompareAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        if (RuleFields.New.Grow(form) || ScenariosOf(form, auction.Auction) is not { } file)
            return Show(auction, form, null);

        ScenarioComparison? comparison = null;
        await form.TryAsync(async () =>
        {
            var (scenarios, rates) = ScenarioFile.Read(file, auction.Auction);
            comparison = await reports.CompareAsync(auction, scenarios, rates, cancel);
            form.Clear();
            form[EarlierField] = JsonSerializer.Serialize(scenarios, AdssJson.Options);
        });
        return Show(auction, form, comparison);
    }

    // As a scenario file, whose reader checks names and numbers.
    private static ReadOnlyMemory<byte>? ScenariosOf(Form form, Auction auction)
    {
        if (form.Action == CompareFile)
        {
            if (!form.Uploads.ContainsKey(ScenarioUpload.Name))
                form.Fault(ScenarioUpload.Name, "Choose a file first.");
            return form.Uploads.GetValueOrDefault(ScenarioUpload.Name)?.Content;
        }
        if (RuleFields.ReadAll(form, auction) is not { } rules)
            return default(ReadOnlyMemory<byte>?);

        var scenarios = form.Carried(EarlierField);
        if (!rules.SequenceEqual(auction.Rules))
        {
            var added = JsonSerializer.SerializeToNode(rules, AdssJson.Options);
            scenarios.Add(new JsonObject { ["name"] = form.Text(ScenarioName.Name), ["rules"] = added });
        }
        return JsonSerializer.SerializeToUtf8Bytes(new JsonObject { ["scenarios"] = scenarios });
    }

    private async Task<IResult> ReportAsync(AuctionSnapshot auction, CancellationToken cancel) =>
        PageRoutes.Download(
            "report", SheetFormat.Xlsx, ReportFile.ToWorkbook(await reports.ReportAsync(auction, cancel)));

    private async Task<IResult> AwardSheetAsync(AuctionSnapshot auction, string? format, CancellationToken cancel)
    {
        var kind = PageRoutes.FormatOf(format);
        return PageRoutes.Download("award", kind, await reports.AwardSheetAsync(auction, kind, cancel));
    }
}
