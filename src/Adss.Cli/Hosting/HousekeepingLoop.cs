using Adss.Service.Workflow;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Adss.Cli.Hosting;

/// <summary>Runs <see cref="Housekeeping"/> at the start and then at intervals, as a Timer does on Azure.</summary>
internal sealed partial class HousekeepingLoop(Housekeeping housekeeping, ILogger<HousekeepingLoop> log)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(30));
        do
        {
            try
            {
                await housekeeping.RunAsync(stoppingToken);
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                LogFailure(failure.GetType().Name);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "Housekeeping failed with {Failure}, and will be tried again.")]
    private partial void LogFailure(string failure);
}
