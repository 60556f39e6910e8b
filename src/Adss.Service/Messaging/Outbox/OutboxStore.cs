using Adss.Service.Storage;
using Azure;
using Azure.Data.Tables;

namespace Adss.Service.Messaging.Outbox;

/// <summary>
/// Deliveries, by auction, and beside them a small table of alarms: one for each auction that has something to send.
/// Looking for work reads only the alarms.
/// </summary>
internal sealed class OutboxStore(Tables tables)
{
    private const string AlarmPartition = "alarm";

    private TaskCompletionSource alarmSet = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when this process next sets an alarm.</summary>
    public Task AlarmSet => Volatile.Read(ref alarmSet).Task;

    private Task<TableClient> Deliveries => tables.OpenAsync("outbox");

    private Task<TableClient> Alarms => tables.OpenAsync("outboxalarms");

    /// <summary>Adds those of one auction's deliveries that are not there yet.</summary>
    public async Task AddAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancel)
    {
        if (deliveries.Count == 0)
            return;
        var table = await Deliveries;
        foreach (var batch in deliveries.Chunk(Tables.TransactionRows))
        {
            var additions = batch.Select(row => new TableTransactionAction(TableTransactionActionType.Add, row));
            if (batch.Length > 1 && await table.SubmitTransactionAsync(additions, cancel).UnlessRaced() is not null)
                continue;
            foreach (var row in batch)
                await table.AddEntityAsync(row, cancel).UnlessRaced();
        }
        await RingAsync(deliveries[0].PartitionKey, cancel);
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<Delivery>> ListAsync(string auctionId, DeliveryStatus? status, CancellationToken cancel)
    {
        var filter = status is { } only
            ? TableClient.CreateQueryFilter($"PartitionKey eq {auctionId} and Status eq {only.ToString()}")
            : TableClient.CreateQueryFilter($"PartitionKey eq {auctionId}");
        return await (await Deliveries).QueryAsync<Delivery>(filter, cancellationToken: cancel)
            .OrderBy(delivery => delivery.CreatedAt).ThenBy(delivery => delivery.Number).ToListAsync(cancel);
    }

    /// <returns>The row as stored, or null if it changed since it was read.</returns>
    public async Task<Delivery?> ReplaceAsync(Delivery delivery, CancellationToken cancel)
    {
        var stored = await (await Deliveries)
            .UpdateEntityAsync(delivery, delivery.ETag, TableUpdateMode.Replace, cancel)
            .UnlessRaced();
        return stored?.Headers.ETag is { } tag ? delivery with { ETag = tag } : null;
    }

    /// <summary>Makes the auction due at once.</summary>
    public async Task RingAsync(string auctionId, CancellationToken cancel)
    {
        await (await Alarms).UpsertEntityAsync(Row(auctionId, Delivery.AtOnce), TableUpdateMode.Replace, cancel);
        Announce();
    }

    public async Task<List<Alarm>> AlarmsAsync(DateTimeOffset until, CancellationToken cancel)
    {
        var filter = TableClient.CreateQueryFilter($"PartitionKey eq {AlarmPartition} and DueAt le {until}");
        return await (await Alarms).QueryAsync<TableEntity>(filter, cancellationToken: cancel)
            .Select(row => new Alarm(row.RowKey, row.GetDateTimeOffset("DueAt")!.Value, row.ETag)).ToListAsync(cancel);
    }

    /// <returns>Null if someone else has set the alarm since it was read.</returns>
    public async Task<Alarm?> MoveAsync(Alarm alarm, DateTimeOffset dueAt, CancellationToken cancel)
    {
        var stored = await (await Alarms)
            .UpdateEntityAsync(Row(alarm.AuctionId, dueAt), alarm.ETag, TableUpdateMode.Replace, cancel).UnlessRaced();
        return stored?.Headers.ETag is { } tag ? new(alarm.AuctionId, dueAt, tag) : null;
    }

    /// <summary>Does nothing if someone else has set the alarm since it was read.</summary>
    public async Task RemoveAsync(Alarm alarm, CancellationToken cancel) =>
        await (await Alarms).DeleteEntityAsync(AlarmPartition, alarm.AuctionId, alarm.ETag, cancel).UnlessRaced();

    public async Task DeleteAsync(string auctionId, CancellationToken cancel)
    {
        await (await Deliveries).ClearAsync(auctionId, "", cancel);
        await RemoveAsync(new(auctionId, default, ETag.All), cancel);
    }

    /// <summary>Has this process look at the alarms again.</summary>
    public void Announce() =>
        Interlocked.Exchange(ref alarmSet, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    private static TableEntity Row(string auctionId, DateTimeOffset dueAt) =>
        new(AlarmPartition, auctionId) { ["Version"] = 1, ["DueAt"] = dueAt.ToUniversalTime() };
}

/// <summary>When an auction's deliveries are next to be looked at.</summary>
internal sealed record Alarm(string AuctionId, DateTimeOffset DueAt, ETag ETag);
