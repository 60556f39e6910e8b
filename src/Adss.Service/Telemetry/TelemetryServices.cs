using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Adss.Service.Telemetry;

/// <summary>Sets up logs, traces and metrics. Nothing is exported unless the settings say where to.</summary>
internal static class TelemetryServices
{
    public static void Add(IServiceCollection services, IConfiguration configuration)
    {
        // Below Warning the framework logs each address, and the address of a link or a webhook is a secret.
        services.AddLogging(logging => logging
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning)
            .AddFilter("System.Net.Http", LogLevel.Warning));
        services.AddMetrics().AddSingleton<Instruments>();

        var options = new TelemetryOptions(configuration);
        if (options is { OtlpEndpoint: null, ApplicationInsights: null })
            return;

        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("adss"))
            .WithTracing(traces => traces.AddSource(Instruments.Name))
            .WithMetrics(metrics => metrics.AddMeter(Instruments.Name));
        if (options.OtlpEndpoint is not null)
            telemetry.WithTracing(traces => traces.AddOtlpExporter()).WithMetrics(metrics => metrics.AddOtlpExporter());
        if (options.ApplicationInsights is { } connection)
        {
            telemetry
                .WithTracing(traces => traces.AddAzureMonitorTraceExporter(to => to.ConnectionString = connection))
                .WithMetrics(metrics => metrics.AddAzureMonitorMetricExporter(to => to.ConnectionString = connection));
        }
    }
}
