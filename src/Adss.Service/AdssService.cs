using System.Text.Json.Serialization;
using Adss.Service.Access;
using Adss.Service.Analysis;
using Adss.Service.Api;
using Adss.Service.Auctions;
using Adss.Service.Audit;
using Adss.Service.Briefing;
using Adss.Service.Messaging;
using Adss.Service.Pages;
using Adss.Service.Storage;
using Adss.Service.Telemetry;
using Adss.Service.Views;
using Adss.Service.Workflow;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Adss.Service;

/// <summary>The whole service, for a host to add. The host brings an <c>IWorkflowClient</c>.</summary>
internal static class AdssService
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

        services
            .AddSingleton<Tables>().AddSingleton<AuctionTable>().AddSingleton<AuctionIndex>()
            .AddSingleton<AuctionStore>().AddSingleton<Committer>()
            .AddSingleton<TeamKeys>().AddSingleton<Links>().AddSingleton<RateLimits>().AddSingleton<Gatekeeper>()
            .AddSingleton<Opening>().AddSingleton<Bidding>().AddSingleton<Answering>()
            .AddSingleton<Steering>().AddSingleton<Deletion>().AddSingleton<SealedRounds>()
            .AddSingleton<TeamChanges>().AddSingleton<Amending>().AddSingleton<Inviting>()
            .AddSingleton<Excluding>().AddSingleton<Awarding>().AddSingleton<Reawarding>().AddSingleton<Reviewing>()
            .AddSingleton<Outages>().AddHostedService(provider => provider.GetRequiredService<Outages>())
            .AddSingleton<BidViews>().AddSingleton<TeamHistory>().AddSingleton<Reports>()
            .AddSingleton<TeamViews>().AddSingleton<BuyerViews>().AddSingleton<SellerViews>()
            .AddSingleton<TrailExport>().AddSingleton<ApiGate>();
        WorkflowServices.Add(services);
        BriefingRoutes.Add(services);
        AnalysisServices.Add(services);
        MessagingServices.Add(services, configuration);
        Site.Add(services);
        TelemetryServices.Add(services, configuration);
        return services;
    }

    public static void MapAdss(this IEndpointRouteBuilder endpoints)
    {
        var api = endpoints.MapGroup("/api");
        endpoints.ServiceProvider.GetRequiredService<ApiGate>().Guard(api);
        ServiceRoutes.Map(api);
        TeamRoutes.Map(api);
        SteeringRoutes.Map(api);
        PartyRoutes.Map(api);
        AccessRoutes.Map(api);
        SellerRoutes.Map(api);
        BuyerRoutes.Map(api);
        SheetRoutes.Map(api);
        BriefingRoutes.Map(api);
        MessageRoutes.Map(api);
        Site.Map(endpoints);
    }
}
