using System.Collections.Concurrent;
using Adss.Core.Model;
using Azure;
using Azure.Data.Tables;
using Azure.Identity;

namespace Adss.Service.Storage;

/// <summary>The deployment's tables, each created when it is first used.</summary>
internal sealed class Tables(TableServiceClient service, ServiceOptions options)
{
    public const int TransactionRows = 100;

    private readonly ConcurrentDictionary<string, Lazy<Task<TableClient>>> opened = new();

    public static TableServiceClient Connect(ServiceOptions options)
    {
        var client = new TableClientOptions
        {
            Retry =
                { Delay = TimeSpan.FromMilliseconds(100), MaxRetries = 4, NetworkTimeout = TimeSpan.FromSeconds(30) },
        };
        var storage = options.Storage
            ?? throw new InputException("ADSS_STORAGE", "Set it to a connection string or a table endpoint.");
        if (!storage.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
            return new(storage, client);

        var identity = options.ClientId is { } id
            ? ManagedIdentityId.FromUserAssignedClientId(id)
            : ManagedIdentityId.SystemAssigned;
        return new(new Uri(storage), new ManagedIdentityCredential(identity), client);
    }

    /// <summary>Whether a call may succeed if repeated. It may also have taken effect already.</summary>
    public static bool IsPassing(Exception fault) => fault switch
    {
        RequestFailedException refused => refused.Status is 0 or 408 or 429 or >= 500,
        AggregateException retries => retries.InnerExceptions.All(IsPassing),
        _ => fault is IOException or HttpRequestException or TimeoutException or OperationCanceledException,
    };

    public async Task<TableClient> OpenAsync(string name)
    {
        var table = opened.GetOrAdd(name, _ => new(() => CreateAsync(name)));
        try
        {
            return await table.Value;
        }
        catch
        {
            opened.TryRemove(KeyValuePair.Create(name, table));
            throw;
        }
    }

    private async Task<TableClient> CreateAsync(string name)
    {
        var table = service.GetTableClient(options.TablePrefix + name);
        await table.CreateIfNotExistsAsync();
        return table;
    }
}
