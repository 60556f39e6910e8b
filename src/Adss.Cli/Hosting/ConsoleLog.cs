using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Adss.Cli.Hosting;

internal static class ConsoleLog
{
    /// <summary>One line an entry, on standard error.</summary>
    public static void Add(IServiceCollection services, bool verbose) =>
        services.AddLogging(logging => logging
            .SetMinimumLevel(verbose ? LogLevel.Information : LogLevel.Warning)
            // The engine warns of races that it settles itself, and the host repeats failures that the command reports.
            .AddFilter("DurableTask", verbose ? LogLevel.Warning : LogLevel.Critical)
            .AddFilter("Microsoft.DurableTask", LogLevel.Error)
            .AddFilter("Microsoft.Hosting", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.UseUtcTimestamp = true;
                format.TimestampFormat = "yyyy-MM-dd'T'HH:mm:ss'Z' ";
            }));
}
