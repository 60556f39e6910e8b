using System.Diagnostics;
using Adss.Core.Model;
using Adss.Service;
using Adss.Service.Auctions;
using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Azure.Messaging.ServiceBus;

namespace Adss.Cli.Commands;

/// <summary>A queue, and the connection string that reaches it.</summary>
internal sealed record QueueAccess(string Connection, string Name);

/// <summary>Signs a submission, sends it to the queue, and looks for its answer on the seller's reply queue.</summary>
internal sealed class BidByQueue(SigningSecret secret, string auction, int round, string seller)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public required QueueAccess Queue { get; init; }

    public QueueAccess? ReplyQueue { get; init; }

    /// <returns>Null without a reply queue.</returns>
    public async Task<Receipt?> SendAsync(BidFile bids, CancellationToken cancel)
    {
        var envelope = new Envelope(Envelope.Submission, auction, round, seller, bids.Id, bids.ContentType)
        {
            SentAt = TimeProvider.System.GetUtcNow(),
            Final = bids.Final,
        };
        var parts = envelope.Seal(bids.Load(), secret);
        await using var client = new ServiceBusClient(Queue.Connection, BusConnection.ClientOptions);
        await using var listener =
            ReplyQueue is null ? null : new ServiceBusClient(ReplyQueue.Connection, BusConnection.ClientOptions);
        try
        {
            // Replies are only peeked, since the queue also holds guidance that the seller's own system must get.
            // Those that are there already may answer another sheet under the same id.
            var replies = listener?.CreateReceiver(ReplyQueue!.Name);
            var end = replies is null ? 0 : await EndAsync(replies, cancel);

            var sender = client.CreateSender(Queue.Name);
            foreach (var part in parts)
                await sender.SendMessageAsync(part, cancel);
            return replies is null ? null : await AwaitAsync(replies, end, bids, cancel);
        }
        catch (Exception failure) when (failure is ServiceBusException or System.Net.Sockets.SocketException)
        {
            throw new CommandFailedException($"Service Bus failed: {failure.Message}", failure);
        }
    }

    private static async Task<long> EndAsync(ServiceBusReceiver replies, CancellationToken cancel)
    {
        long end = 0;
        await foreach (var message in replies.PeekFromAsync(0, cancel))
            end = message.SequenceNumber + 1;
        return end;
    }

    private async Task<Receipt> AwaitAsync(
        ServiceBusReceiver replies, long from, BidFile bids, CancellationToken cancel)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; await Task.Delay(250, cancel))
        {
            await foreach (var message in replies.PeekFromAsync(from, cancel))
            {
                from = message.SequenceNumber + 1;
                if (message.CorrelationId != bids.Id || Verified(message) is not { } part)
                    continue;
                var (receipt, refusal) = ServiceJson.Read<Reply>(part.Body.Span).Data;
                return receipt ?? throw bids.Refusal(
                    refusal!.Detail, isBadInput: refusal.Reason is Rejection.InvalidSubmission or Rejection.TooLarge);
            }
        }
        throw new CommandFailedException(
            $"Submission {bids.Id} is queued and may count, but no reply came in {Patience.TotalMinutes} minutes. "
            + "None comes if the auction, the seller or the secret is wrong.");
    }

    private MessagePart? Verified(ServiceBusReceivedMessage message)
    {
        try
        {
            return MessagePart.Read(message) is { Envelope.Type: Topics.Accepted or Topics.Refused } part
                && part.IsSignedWith(secret) ? part : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private sealed record Reply(ReplyData Data);

    private sealed record ReplyData(Receipt? Receipt, Rejection? Refusal);
}
