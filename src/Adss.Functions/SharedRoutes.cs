using Adss.Service;
using Adss.Service.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Adss.Functions;

/// <summary>
/// The service's route table and pages, run on a request that the catch-all trigger has already matched.
/// </summary>
internal sealed class SharedRoutes(IServiceProvider services, Instruments instruments)
{
    private readonly RequestDelegate pipeline = new ApplicationBuilder(services)
        .UseRouting()
        .Use(instruments.MeasureRequestAsync)
        .UseEndpoints(endpoints => endpoints.MapAdss())
        .Build();

    public Task HandleAsync(HttpContext context)
    {
        // Routing would otherwise keep the trigger's own match.
        context.SetEndpoint(null);
        context.Request.RouteValues.Clear();
        return pipeline(context);
    }
}
