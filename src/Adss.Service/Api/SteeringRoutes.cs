using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Analysis;
using Adss.Service.Auctions;
using Adss.Service.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Api;

/// <summary>The team's changes to an auction that answer 202 with its status.</summary>
internal static class SteeringRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var one = api.MapGroup("/auctions/{id}").Allow(Role.Team);
        one.MapPost("/rounds/{n:int}/close", CloseAsync).Changes<ReasonBody>("Closes the round before its deadline");
        one.MapPost("/rounds/{n:int}/extend", ExtendAsync).Changes<ExtendBody>("Sets a later deadline");
        one.MapPost("/rounds/{n:int}/reopen", ReopenAsync).Changes<ReopenBody>("Reopens a round that is not decided");
        one.MapPost("/pause", PauseAsync).Changes<ReasonBody>("Stops the round's clock");
        one.MapPost("/resume", ResumeAsync).Changes<ReasonBody>("Restarts the clock, or tries a failed step again");
        one.MapPost("/stop", StopAsync).Changes<ReasonBody>("Awards on the bids at hand");
        one.MapPost("/cancel", CancelAsync).Changes<ReasonBody>("Ends with no award");

        one.MapPut("/rules", ChangeRulesAsync).Changes<AwardRule[]>("Replaces the rules");
        one.MapPut("/items", ChangeItemsAsync).Changes<ItemsBody>("Replaces the items");
        one.MapPost("/items/drop", DropAsync).Changes<DropBody>("Drops items");
        one.MapPost("/bids/strike", StrikeAsync).Changes<StrikeBody>("Takes a bid out");
        one.MapPost("/sellers/{seller}/disqualify", DisqualifyAsync).Changes<ReasonBody>("Takes a seller's bids out");

        one.MapPost("/approve", ApproveAsync).Changes<ApproveBody>("Goes on from a review");
        one.MapPost("/scenarios/{comparison}/adopt", AdoptAsync).Changes<AdoptBody>("Awards as a kept scenario does");
        one.MapPost("/reaward", ReawardAsync).Changes<ReawardBody>("Gives some winners' items to others");
        one.MapPost("/reaward/withdraw", WithdrawReawardAsync).Changes<ReasonBody>("Keeps the earlier award after all");
    }

    private static void Changes<TBody>(this RouteHandlerBuilder route, string summary) =>
        route.Reads<TBody>().Produces<AuctionView>(StatusCodes.Status202Accepted).WithSummary(summary);

    private static async Task<Changed> CloseAsync(
        AuctionSnapshot auction, int n, TeamRequest request, Steering steering) =>
        new(await steering.CloseAsync(auction, n, request.By));

    private static async Task<Changed> ExtendAsync(
        AuctionSnapshot auction, int n, TeamRequest request, Steering steering) =>
        new(await steering.ExtendAsync(auction, n, request.Read(ExtendBody.Read).Deadline, request.By));

    private static async Task<Changed> ReopenAsync(
        AuctionSnapshot auction, int n, TeamRequest request, Steering steering) =>
        new(await steering.ReopenAsync(auction, n, request.Read(ReopenBody.Read).Deadline, request.By));

    private static async Task<Changed> PauseAsync(AuctionSnapshot auction, TeamRequest request, Steering steering) =>
        new(await steering.PauseAsync(auction, request.By));

    private static async Task<Changed> ResumeAsync(AuctionSnapshot auction, TeamRequest request, Steering steering) =>
        new(await steering.ResumeAsync(auction, request.By));

    private static async Task<Changed> StopAsync(AuctionSnapshot auction, TeamRequest request, Steering steering) =>
        new(await steering.StopAsync(auction, request.By));

    private static async Task<Changed> CancelAsync(AuctionSnapshot auction, TeamRequest request, Steering steering) =>
        new(await steering.CancelAsync(auction, request.By));

    private static async Task<Changed> ChangeRulesAsync(AuctionSnapshot auction, TeamRequest request, Amending amending)
    {
        var (rules, unawarded) = request.Read(root => RulesBody.Read(root, auction.Auction));
        return new(await amending.ChangeRulesAsync(auction, rules, request.By, unawarded));
    }

    private static async Task<Changed> ChangeItemsAsync(AuctionSnapshot auction, TeamRequest request, Amending amending)
    {
        var (items, deadline) = request.Read(ItemsBody.Read);
        return new(await amending.ChangeItemsAsync(auction, items, deadline, request.By));
    }

    private static async Task<Changed> DropAsync(AuctionSnapshot auction, TeamRequest request, Amending amending) =>
        new(await amending.DropItemsAsync(auction, request.Read(DropBody.Read).Items, request.By));

    private static async Task<Changed> StrikeAsync(
        AuctionSnapshot auction, TeamRequest request, Excluding excluding, CancellationToken cancel)
    {
        var (seller, bid, round) = request.Read(StrikeBody.Read);
        return new(await excluding.StrikeAsync(auction, seller, bid, round, request.By, cancel));
    }

    private static async Task<Changed> DisqualifyAsync(
        AuctionSnapshot auction, string seller, TeamRequest request, Excluding excluding) =>
        new(await excluding.DisqualifyAsync(auction, PartyRoutes.SellerIn(auction, seller), request.By));

    private static async Task<Changed> ApproveAsync(
        AuctionSnapshot auction, TeamRequest request, Awarding awarding, CancellationToken cancel) =>
        new(await awarding.ApproveAsync(auction, request.Read(ApproveBody.Read).Review, request.By, cancel));

    private static async Task<Changed> AdoptAsync(
        AuctionSnapshot auction,
        string comparison,
        TeamRequest request,
        Comparisons comparisons,
        TeamChanges changes,
        Awarding awarding,
        CancellationToken cancel)
    {
        var name = request.Read(AdoptBody.Read).Name;
        var found = comparisons.ScenarioAsync(auction, comparison, name, cancel);
        await ((Task)found).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // An adoption outdates its comparison, and a repeat of its idempotency key must not be refused for that.
        if (found.Exception?.InnerException is RefusedException refusal)
            return new(await changes.MakeAsync(auction, request.By, _ => throw refusal));
        var (scenario, rates, _) = await found;
        return new(await awarding.AdoptAsync(auction, scenario, rates, request.By));
    }

    private static async Task<Changed> ReawardAsync(
        AuctionSnapshot auction, TeamRequest request, Reawarding reawarding, CancellationToken cancel)
    {
        var (without, unawarded) = request.Read(ReawardBody.Read);
        return new(await reawarding.ReawardAsync(auction, without, unawarded == Unawarded.Allow, request.By, cancel));
    }

    private static async Task<Changed> WithdrawReawardAsync(
        AuctionSnapshot auction, TeamRequest request, Reawarding reawarding, CancellationToken cancel) =>
        new(await reawarding.WithdrawAsync(auction, request.By, cancel));

    private sealed class Changed(AuctionState state) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            var status = httpContext.RequestServices.GetRequiredService<TeamViews>().Summary(state);
            return TypedResults.Accepted(TeamRoutes.PathOf(state.Id), status).ExecuteAsync(httpContext);
        }
    }
}
