using Microsoft.Extensions.Configuration;

namespace Adss.Service.Telemetry;

/// <summary>Where traces and metrics go. With neither setting, none is collected.</summary>
internal sealed class TelemetryOptions(IConfiguration configuration)
{
    public string? OtlpEndpoint => Text("OTEL_EXPORTER_OTLP_ENDPOINT");

    public string? ApplicationInsights => Text("APPLICATIONINSIGHTS_CONNECTION_STRING");

    private string? Text(string name) => string.IsNullOrWhiteSpace(configuration[name]) ? null : configuration[name];
}
