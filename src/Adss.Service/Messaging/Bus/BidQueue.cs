using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Messaging.Bus;

/// <summary>
/// Reads the queue of submissions. Messages take effect in the order in which they were enqueued, whoever holds their
/// locks: an earlier one that another process has locked, or died with, is peeked and taken in first. That is safe
/// because taking a message in twice has one effect.
/// </summary>
internal sealed partial class BidQueue(BusConnection bus, BidIntake intake, ILogger<BidQueue> log)
{
    private const int BatchSize = 16;

    // After this many, a message waits out its lock, so that an outage of storage cannot use up its deliveries.
    private const int QuickRetries = 3;

    /// <summary>Takes in and settles one batch.</summary>
    /// <returns>False when no message came within <paramref name="wait"/>.</returns>
    public async Task<bool> ReceiveAsync(TimeSpan wait, CancellationToken cancel)
    {
        var held = await bus.Bids.ReceiveMessagesAsync(BatchSize, wait, cancel);
        if (held.Count == 0)
            return false;

        var last = held.Max(message => message.SequenceNumber);
        var earlier = await bus.Bids.PeekFromAsync(0, cancel).TakeWhile(m => m.SequenceNumber < last)
            .ToListAsync(cancel);
        HashSet<string?> stalledAuctions = [];
        foreach (var message in held.UnionBy(earlier, m => m.SequenceNumber).OrderBy(m => m.SequenceNumber))
        {
            var auction = MessagePart.AuctionOf(message);
            var (isTaken, rejection) =
                stalledAuctions.Contains(auction) ? default : await TryTakeAsync(message, cancel);
            if (!isTaken)
                stalledAuctions.Add(auction);

            // A batch holds a message twice if its first lock ran out, and then only the later copy can be settled.
            if (held.LastOrDefault(m => m.SequenceNumber == message.SequenceNumber) is { } locked)
                await SettleAsync(locked, isTaken, rejection, cancel);
        }
        return true;
    }

    /// <summary>
    /// Takes in every message for the auction that was enqueued by the cutoff, without waiting for locks.
    /// </summary>
    public async Task DrainAsync(string auctionId, DateTimeOffset cutoff, CancellationToken cancel)
    {
        await foreach (var message in bus.Bids.PeekFromAsync(0, cancel).TakeWhile(m => m.EnqueuedTime <= cutoff))
        {
            if (MessagePart.AuctionOf(message) == auctionId)
                await intake.TakeAsync(message, cancel);
        }
    }

    private async Task<(bool IsTaken, Rejection?)> TryTakeAsync(
        ServiceBusReceivedMessage message, CancellationToken cancel)
    {
        try
        {
            return (true, await intake.TakeAsync(message, cancel));
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            log.Fault("Taking in a queued message", auctionId: null, fault);
            return default;
        }
    }

    private async Task SettleAsync(
        ServiceBusReceivedMessage message, bool isTaken, Rejection? rejection, CancellationToken cancel)
    {
        try
        {
            if (rejection is not null)
                await bus.Bids.DeadLetterMessageAsync(message, rejection.Reason, Summary(rejection), cancel);
            else if (isTaken)
                await bus.Bids.CompleteMessageAsync(message, cancel);
            else if (message.DeliveryCount <= QuickRetries)
                await bus.Bids.AbandonMessageAsync(message, cancellationToken: cancel);
        }
        catch (ServiceBusException fault)
        {
            LogNotSettled(message.SequenceNumber, fault.Reason);
        }
    }

    private static string Summary(Rejection rejection) => string.Concat(rejection.Detail.EnumerateRunes().Take(1_000));

    [LoggerMessage(LogLevel.Information, "Message {Sequence} was not settled ({Reason}), and will come again.")]
    private partial void LogNotSettled(long sequence, ServiceBusFailureReason reason);
}
