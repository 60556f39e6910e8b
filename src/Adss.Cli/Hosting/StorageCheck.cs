using Adss.Cli.Commands;
using Adss.Core.Model;
using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace Adss.Cli.Hosting;

/// <summary>
/// Tries a connection string before the service relies on it. No message repeats it, as it holds a key.
/// </summary>
internal static class StorageCheck
{
    public static async Task RunAsync(string connection, CancellationToken cancel)
    {
        var tables = Parse(connection);
        try
        {
            await using var first = tables.QueryAsync(maxPerPage: 1, cancellationToken: cancel)
                .GetAsyncEnumerator(cancel);
            await first.MoveNextAsync();
        }
        catch (Exception failure) when (failure is RequestFailedException or AggregateException)
        {
            var cause = failure is RequestFailedException { Status: > 0 } refusal
                ? $"It answered {refusal.Status} {refusal.ErrorCode}"
                : failure.GetBaseException().Message;
            throw new CommandFailedException($"The storage at {tables.Uri.Authority} cannot be used. {cause}", failure);
        }
    }

    private static TableServiceClient Parse(string connection)
    {
        try
        {
            _ = new BlobServiceClient(connection);
            _ = new QueueServiceClient(connection);
            var options = new TableClientOptions();
            options.Retry.Delay = TimeSpan.FromMilliseconds(200);
            options.Retry.NetworkTimeout = TimeSpan.FromSeconds(5);
            return new TableServiceClient(connection, options);
        }
        catch (Exception bad) when (bad is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new InputException(
                "--storage", "This is not an Azure Storage connection string with blob, queue and table endpoints.");
        }
    }
}
