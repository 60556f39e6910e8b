using Adss.Service.Workflow;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Adss.Functions;

/// <summary>
/// Drives orchestrations through the client that the Functions host binds to an invocation. A trigger whose code may
/// need it calls <see cref="Bind"/> first.
/// </summary>
internal sealed class BoundWorkflowClient : IWorkflowClient
{
    private static readonly AsyncLocal<DurableTaskClient> Bound = new();

    private static DurableTaskClient Client =>
        Bound.Value ?? throw new InvalidOperationException("The trigger has not bound a durable client.");

    public static void Bind(DurableTaskClient client) => Bound.Value = client;

    public async Task StartAsync(string auctionId, CancellationToken cancel)
    {
        if (await IsRunningAsync(auctionId, cancel))
            return;
        try
        {
            var options = new StartOrchestrationOptions(auctionId) { Version = AuctionOrchestration.Version };
            await Client.ScheduleNewOrchestrationInstanceAsync(AuctionOrchestration.Name, null, options, cancel);
        }
        catch (Exception) when (!cancel.IsCancellationRequested)
        {
            // Another instance of the app may have started it in the meantime.
            if (!await IsRunningAsync(auctionId, cancel))
                throw;
        }
    }

    public async Task WakeAsync(string auctionId, CancellationToken cancel)
    {
        try
        {
            await Client.RaiseEventAsync(auctionId, AuctionOrchestration.WakeEvent, auctionId, cancel);
        }
        catch (Exception) when (!cancel.IsCancellationRequested)
        {
            // The host refuses an event for an instance that is missing or has finished.
            if (await IsRunningAsync(auctionId, cancel))
                throw;
        }
    }

    public async Task<bool> IsRunningAsync(string auctionId, CancellationToken cancel) =>
        await Client.GetInstanceAsync(auctionId, cancel) is { IsCompleted: false };

    public async Task PurgeAsync(string auctionId, CancellationToken cancel)
    {
        if (await IsRunningAsync(auctionId, cancel))
        {
            await Client.TerminateInstanceAsync(auctionId, cancel);
            await Client.WaitForInstanceCompletionAsync(auctionId, cancel);
        }
        await Client.PurgeInstanceAsync(auctionId, cancel);
    }
}
