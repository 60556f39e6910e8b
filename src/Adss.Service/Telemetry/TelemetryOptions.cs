using Microsoft.Extensions.Configuration;

namespace Adss.Service.Telemetry;

/// <summary>Where traces and metrics go. With neither setting, none is collected.</summary>
internal sealed class TelemetryOptions(IConfiguration configuration)
{
    private const string OtlpSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string InsightsSetting = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    public static IReadOnlyList<string> Names { get; } = [OtlpSetting, InsightsSetting];

    public string? OtlpEndpoint => Text(OtlpSetting);

    public string? ApplicationInsights => Text(InsightsSetting);

    private string? Text(string name) => string.IsNullOrWhiteSpace(configuration[name]) ? null : configuration[name];
}
