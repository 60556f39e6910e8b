using System.Diagnostics;
using Adss.Service.Messaging.Bus;
using Adss.Service.Messaging.Outbox;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Messaging;

/// <summary>Moves messages in from the bid queue and out from the outbox. Any number may run at once.</summary>
internal sealed partial class MessagePump(
    MessagingOptions options, BidQueue bids, Courier courier, ILogger<MessagePump> log)
{
    private static readonly TimeSpan TickBudget = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);

    /// <summary>For a Timer trigger: does what is there to do, and starts nothing new after 45 seconds.</summary>
    public async Task RunOnceAsync(CancellationToken cancel)
    {
        await Task.WhenAll(courier.DeliverAsync(TickBudget, cancel), ReceiveAndReplyAsync());

        async Task ReceiveAndReplyAsync()
        {
            var watch = Stopwatch.StartNew();
            var hasReceived = false;
            while (options.HasBus && watch.Elapsed < TickBudget && await ReceiveAsync(TimeSpan.FromSeconds(2), cancel))
                hasReceived = true;
            if (hasReceived)
                await courier.DeliverAsync(TickBudget - watch.Elapsed, cancel);
        }
    }

    /// <summary>For a host that stays up: the same work, begun as soon as there is any, until cancelled.</summary>
    public async Task RunAsync(CancellationToken cancel)
    {
        await Task.WhenAll(courier.DeliverAsync(budget: null, cancel), KeepReceivingAsync());

        async Task KeepReceivingAsync()
        {
            while (options.HasBus && !cancel.IsCancellationRequested)
                await ReceiveAsync(TimeSpan.FromSeconds(30), cancel);
        }
    }

    private async Task<bool> ReceiveAsync(TimeSpan wait, CancellationToken cancel)
    {
        try
        {
            return await bids.ReceiveAsync(wait, cancel);
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            LogUnreachable(options.BusQueue, (fault as ServiceBusException)?.Reason.ToString() ?? fault.GetType().Name);
            await Task.Delay(PauseAfterFault, cancel);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The queue {Queue} could not be read, and will be tried again: {Cause}")]
    private partial void LogUnreachable(string queue, string cause);
}
