using System.Text.Json.Serialization;
using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Api;
using Adss.Service.Auctions;
using Adss.Service.Audit;
using Adss.Service.Storage;
using Adss.Service.Views;
using Adss.Service.Workflow;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Adss.Service;

/// <summary>The whole service, for a host to add. The host brings an <see cref="IWorkflowClient"/>.</summary>
internal static partial class AdssService
{
    public static string Release { get; } = typeof(AdssService).Assembly.GetName().Version!.ToString(3);

    public static IServiceCollection AddAdss(this IServiceCollection services, IConfiguration configuration)
    {
        var options = new ServiceOptions(configuration);
        services.AddSingleton(options).AddRouting().AddOpenApi(OpenApiDescription.Configure);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(_ => Tables.Connect(options));
        services.ConfigureHttpJsonOptions(
            json => ServiceJson.Configure(json.SerializerOptions).NumberHandling = JsonNumberHandling.Strict);

        // Below this level ASP.NET logs each request's path, and a page's path holds a token.
        services.AddLogging(logging => logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning));

        services
            .AddSingleton<Tables>().AddSingleton<AuctionTable>().AddSingleton<AuctionIndex>()
            .AddSingleton<AuctionStore>().AddSingleton<Committer>()
            .AddSingleton<TeamKeys>().AddSingleton<Links>().AddSingleton<RateLimits>().AddSingleton<Gatekeeper>()
            .AddSingleton<Opening>().AddSingleton<Bidding>().AddSingleton<BidsInFlight>().AddSingleton<Answering>()
            .AddSingleton<Steering>().AddSingleton<Deletion>().AddSingleton<SealedRounds>()
            .AddSingleton<AuctionActivities>().AddSingleton<Sealing>().AddSingleton<Deciding>()
            .AddSingleton<Announcing>().AddSingleton<RoundEngines>().AddSingleton<Waker>()
            .AddSingleton<Housekeeping>().AddSingleton<Readiness>()
            .AddSingleton<TeamViews>().AddSingleton<BuyerViews>().AddSingleton<SellerViews>()
            .AddSingleton<Reports>().AddSingleton<TrailExport>().AddSingleton<ApiGate>();
        AddMessaging(services, configuration);
        AddPages(services, configuration);
        AddTelemetry(services, configuration);
        return services;
    }

    public static void MapAdss(this IEndpointRouteBuilder endpoints)
    {
        var api = endpoints.MapGroup("/api");
        endpoints.ServiceProvider.GetRequiredService<ApiGate>().Guard(api);
        ServiceRoutes.Map(api);
        TeamRoutes.Map(api);
        AccessRoutes.Map(api);
        SellerRoutes.Map(api);
        BuyerRoutes.Map(api);
        SheetRoutes.Map(api);
        MapMessaging(api);
        MapPages(endpoints);
    }

    /// <summary>Adds a fault for each address of the auction that no message may be sent to.</summary>
    public static void CheckAddresses(IServiceProvider services, Auction auction, List<InputError> errors) =>
        CheckAuction(services, auction, errors);

    static partial void CheckAuction(IServiceProvider services, Auction auction, List<InputError> errors);

    static partial void AddMessaging(IServiceCollection services, IConfiguration configuration);

    static partial void AddPages(IServiceCollection services, IConfiguration configuration);

    static partial void AddTelemetry(IServiceCollection services, IConfiguration configuration);

    static partial void MapMessaging(IEndpointRouteBuilder api);

    static partial void MapPages(IEndpointRouteBuilder endpoints);
}
