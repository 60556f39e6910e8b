using Adss.Service.Storage;
using Azure;
using Azure.Data.Tables;

namespace Adss.Service.Messaging;

/// <summary>Table operations for rows that two processes may write at once.</summary>
internal static class TableRows
{
    /// <summary>A row key for any texts, since a key may not hold every character that an id may.</summary>
    public static string Key(params string?[] texts)
    {
        var unambiguous = string.Concat(texts.Select(text => FormattableString.Invariant($"{text?.Length}:{text}")));
        return Hashes.Of(unambiguous)[..32];
    }

    /// <returns>Null when someone else had already added, changed or removed the row.</returns>
    public static async Task<T?> UnlessRaced<T>(this Task<T> write) where T : class
    {
        try
        {
            return await write;
        }
        catch (RequestFailedException raced) when (raced.Status is 404 or 409 or 412)
        {
            return null;
        }
    }

    /// <summary>Removes a partition's rows whose keys start with the prefix.</summary>
    public static async Task ClearAsync(
        this TableClient table, string partition, string prefix, CancellationToken cancel)
    {
        var rows = await table
            .QueryAsync<TableEntity>(Range(partition, prefix), null, ["PartitionKey", "RowKey"], cancel)
            .ToListAsync(cancel);
        foreach (var batch in rows.Chunk(Tables.TransactionRows))
        {
            var deletions = batch.Select(
                row => new TableTransactionAction(TableTransactionActionType.Delete, row, ETag.All));
            if (await table.SubmitTransactionAsync(deletions, cancel).UnlessRaced() is not null)
                continue;
            foreach (var row in batch)
                await table.DeleteEntityAsync(partition, row.RowKey, ETag.All, cancel);
        }
    }

    /// <summary>The filter for a partition's rows whose keys start with the prefix.</summary>
    public static string Range(string partition, string prefix) =>
        TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey ge {prefix} and RowKey lt {prefix + "~"}");
}
