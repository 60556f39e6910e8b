using Azure;
using Microsoft.Extensions.Logging;

namespace Adss.Service;

/// <summary>What the service logs: ids and counts, never a token or a bid.</summary>
internal static partial class ServiceLog
{
    /// <summary>An exception's message may quote a bid or a link, so only its type and its trace are logged.</summary>
    public static void Fault(this ILogger log, string work, string? auctionId, Exception fault)
    {
        var type = fault is RequestFailedException refused
            ? $"{nameof(RequestFailedException)} {refused.Status} {refused.ErrorCode}"
            : fault.GetType().Name;
        log.Failed(work, auctionId, type, fault.StackTrace);
    }

    [LoggerMessage(LogLevel.Information, "Auction {AuctionId}: entry {Number}, {Kind}.")]
    public static partial void Recorded(this ILogger log, string auctionId, long number, string kind);

    [LoggerMessage(LogLevel.Warning, "{Work} failed for auction {AuctionId} with {Fault}.\n{Trace}")]
    private static partial void Failed(this ILogger log, string work, string? auctionId, string fault, string? trace);
}
