using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Audit;
using Adss.Service.Views;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Api;

internal static class TeamRoutes
{
    private const int PageSize = 200;

    public static void Map(IEndpointRouteBuilder api)
    {
        var all = api.MapGroup("/auctions").Allow(Role.Team);
        all.MapPost("", OpenAsync).Reads<Auction>().WithSummary("Opens an auction and its first round");
        all.MapGet("", ListAsync).WithSummary("The team's auctions, newest first");

        var one = all.MapGroup("/{id}");
        one.MapGet("", (AuctionSnapshot auction, TeamViews views, CancellationToken cancel) =>
            views.StatusAsync(auction, cancel)).WithSummary("The status, who has bid, and why it is blocked or failed");
        one.MapGet("/definition", (AuctionSnapshot auction) => Results.Json(auction.Auction, AdssJson.Options))
            .Produces<Auction>().WithSummary("The auction file, as it now stands");
        one.MapGet("/rounds", (AuctionSnapshot auction, TeamViews views, CancellationToken cancel) =>
            views.RoundsAsync(auction, cancel)).WithSummary("Each decided round's choice and guidance");
        one.MapGet("/preferences", (AuctionSnapshot auction, TeamViews views, CancellationToken cancel) =>
            views.PreferencesAsync(auction, cancel)).WithSummary("Each decided round's weights, bounds and cones");
        one.MapGet("/export", Export).Produces<JsonElement>().WithSummary("The audit trail, for adss verify");

        one.MapPost("/rounds/{n:int}/close", CloseAsync).WithSummary("Closes the round before its deadline");
        one.MapPost("/stop", StopAsync).WithSummary("Awards on the bids at hand");
        one.MapPost("/cancel", CancelAsync).WithSummary("Ends with no award");
        one.MapPost("/resume", ResumeAsync).WithSummary("Tries a failed auction's step again");
        one.MapPut("/rules", ChangeRulesAsync).Reads<AwardRule[]>().WithSummary("Replaces a blocked auction's rules");
        one.MapPost("/items/drop", DropAsync).Reads<DropBody>().WithSummary("Drops items of a blocked auction");
        one.MapPost("/rounds/{n:int}/reopen", ReopenAsync).Reads<ReopenBody>().WithSummary("Reopens a blocked round");
        one.MapDelete("", DeleteAsync).WithSummary("Deletes an ended auction with all its rows and history");
    }

    private static async Task<Created<OpenedAuction>> OpenAsync(
        Caller team, ApiRequest request, Opening opening, CancellationToken cancel)
    {
        var auction = AuctionFile.Read(request.Body, needsSellers: true);
        var opened = await opening.OpenAsync(team, auction, request.IdempotencyKey, cancel);
        return TypedResults.Created(StatusPath(opened.Id), opened);
    }

    private static Task<IReadOnlyList<AuctionView>> ListAsync(
        Caller team, string? offset, string? limit, TeamViews views, CancellationToken cancel) =>
        views.ListAsync(
            team.Team,
            Query.Number(nameof(offset), offset, 0, int.MaxValue),
            Query.Number(nameof(limit), limit, PageSize, 1_000),
            cancel);

    private static PushStreamHttpResult Export(AuctionSnapshot auction, TrailExport export, CancellationToken cancel) =>
        TypedResults.Stream(
            body => export.WriteAsync(auction.State, body, cancel), "application/json", $"auction-{auction.Id}.json");

    private static async Task<Accepted<AuctionView>> CloseAsync(
        AuctionSnapshot auction, int n, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.CloseAsync(auction, n, request.By));

    private static async Task<Accepted<AuctionView>> StopAsync(
        AuctionSnapshot auction, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.StopAsync(auction, request.By));

    private static async Task<Accepted<AuctionView>> CancelAsync(
        AuctionSnapshot auction, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.CancelAsync(auction, request.By));

    private static async Task<Accepted<AuctionView>> ResumeAsync(
        AuctionSnapshot auction, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.ResumeAsync(auction, request.By));

    private static async Task<Accepted<AuctionView>> ChangeRulesAsync(
        AuctionSnapshot auction, ApiRequest request, Steering steering, TeamViews views)
    {
        var rules = AuctionFile.ReadRules(request.Body, auction.Auction);
        return Accepted(views, await steering.ChangeRulesAsync(auction, rules, request.By));
    }

    private static async Task<Accepted<AuctionView>> DropAsync(
        AuctionSnapshot auction, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.DropItemsAsync(auction, DropBody.Read(request).Items, request.By));

    private static async Task<Accepted<AuctionView>> ReopenAsync(
        AuctionSnapshot auction, int n, ApiRequest request, Steering steering, TeamViews views) =>
        Accepted(views, await steering.ReopenAsync(auction, n, ReopenBody.Read(request).Deadline, request.By));

    private static async Task<NoContent> DeleteAsync(
        AuctionSnapshot auction, Deletion deletion, CancellationToken cancel)
    {
        await deletion.DeleteAsync(auction, cancel);
        return TypedResults.NoContent();
    }

    private static Accepted<AuctionView> Accepted(TeamViews views, AuctionState state) =>
        TypedResults.Accepted(StatusPath(state.Id), views.Summary(state));

    private static string StatusPath(string auctionId) => $"/api/auctions/{auctionId}";
}
