using System.Text.Json.Nodes;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Views;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Api;

/// <summary>Sheets to fill in or to file, and the reports and comparisons behind an award.</summary>
internal static class SheetRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var one = api.MapGroup("/auctions/{id}").Allow(Role.Team | Role.Buyer);
        one.MapGet("/template", TemplateAsync).Allow(Role.Seller)
            .WithSummary("A sheet with their bids and the targets");
        one.MapGet("/award/sheet", AwardSheetAsync).WithSummary("The award as a sheet");
        one.MapGet("/report", ReportAsync).WithSummary("The award report");
        one.MapGet("/report/workbook", WorkbookAsync).WithSummary("The award report as a workbook");
        one.MapPost("/scenarios", CompareAsync).Allow(Role.Team).Reads<ScenariosBody>()
            .WithSummary("The last sealed round's bids under other rules");
    }

    private static async Task<IResult> TemplateAsync(
        AuctionSnapshot auction, Caller caller, string? format, SellerViews views, CancellationToken cancel)
    {
        var kind = Query.Format(format);
        return Download("bids", kind, await views.TemplateAsync(auction, caller.Seller, kind, cancel));
    }

    private static async Task<IResult> AwardSheetAsync(
        AuctionSnapshot auction, string? format, Reports reports, CancellationToken cancel)
    {
        var kind = Query.Format(format);
        return Download("award", kind, await reports.AwardSheetAsync(auction, kind, cancel));
    }

    private static async Task<JsonObject> ReportAsync(
        AuctionSnapshot auction, Reports reports, CancellationToken cancel) =>
        ReportFile.ToJson(await reports.ReportAsync(auction, cancel));

    private static async Task<IResult> WorkbookAsync(
        AuctionSnapshot auction, Reports reports, CancellationToken cancel) =>
        Download("report", SheetFormat.Xlsx, ReportFile.ToWorkbook(await reports.ReportAsync(auction, cancel)));

    private static async Task<JsonObject> CompareAsync(
        AuctionSnapshot auction, ApiRequest request, Reports reports, CancellationToken cancel)
    {
        var (scenarios, rates) = ScenarioFile.Read(request.Body, auction.Auction);
        return ScenarioFile.ToJson(await reports.CompareAsync(auction, scenarios, rates, cancel), auction.Auction);
    }

    private static IResult Download(string name, SheetFormat format, byte[] sheet) =>
        Results.File(sheet, format.ContentType(), name + format.Extension());
}
