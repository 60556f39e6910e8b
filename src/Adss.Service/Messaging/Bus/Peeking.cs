using System.Runtime.CompilerServices;
using Azure.Messaging.ServiceBus;

namespace Adss.Service.Messaging.Bus;

internal static class Peeking
{
    private const int PageSize = 32;

    /// <summary>The queue's messages in order from that sequence number, locked ones too. It takes no lock.</summary>
    public static async IAsyncEnumerable<ServiceBusReceivedMessage> PeekFromAsync(
        this ServiceBusReceiver queue, long from, [EnumeratorCancellation] CancellationToken cancel)
    {
        // A short page does not mean the end: large messages come a few at a time.
        while (await queue.PeekMessagesAsync(PageSize, from, cancel) is [.., var last] page)
        {
            // A scheduled message is not in the queue yet, and its time is whatever its sender chose.
            foreach (var message in page.Where(message => message.State != ServiceBusMessageState.Scheduled))
                yield return message;
            from = last.SequenceNumber + 1;
        }
    }
}
