using Adss.Service.Workflow;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Adss.Service;

/// <summary>The whole service, for a host to add. The host brings an <see cref="IWorkflowClient"/>.</summary>
internal static partial class AdssService
{
    public static IServiceCollection AddAdss(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddLogging().AddRouting().AddSingleton(new ServiceOptions(configuration));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<AuctionActivities>().AddSingleton<Housekeeping>();
        AddMessaging(services, configuration);
        AddPages(services, configuration);
        AddTelemetry(services, configuration);
        return services;
    }

    public static void MapAdss(this IEndpointRouteBuilder endpoints)
    {
        var api = endpoints.MapGroup("/api");
        api.MapGet("/health", () => new { Status = "ok" });
        MapMessaging(api);
        MapPages(endpoints);
    }

    static partial void AddMessaging(IServiceCollection services, IConfiguration configuration);

    static partial void AddPages(IServiceCollection services, IConfiguration configuration);

    static partial void AddTelemetry(IServiceCollection services, IConfiguration configuration);

    static partial void MapMessaging(IEndpointRouteBuilder api);

    static partial void MapPages(IEndpointRouteBuilder endpoints);
}
