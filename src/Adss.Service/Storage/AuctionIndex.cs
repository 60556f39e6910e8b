using Azure;
using Azure.Data.Tables;

namespace Adss.Service.Storage;

/// <summary>
/// What lies across auctions: each team's list, and marks on the auctions that are being opened or deleted. A mark is
/// set before that work and cleared after it, so whatever a killed process left half done can be found.
/// </summary>
internal sealed class AuctionIndex(Tables tables, TimeProvider clock)
{
    private const string Marks = "unfinished";

    public Task<TableClient> OpenAsync() => tables.OpenAsync("index");

    public Task MarkAsync(string team, string auctionId, CancellationToken cancel) =>
        PutAsync(Marks, team, auctionId, cancel);

    public Task UnmarkAsync(string auctionId, CancellationToken cancel) => DeleteAsync(Marks, auctionId, cancel);

    public Task<IReadOnlyList<IndexedAuction>> MarkedAsync(CancellationToken cancel) => ReadAsync(Marks, cancel);

    public Task AddAsync(string team, string auctionId, CancellationToken cancel) =>
        PutAsync(ListOf(team), team, auctionId, cancel);

    public Task RemoveAsync(string team, string auctionId, CancellationToken cancel) =>
        DeleteAsync(ListOf(team), auctionId, cancel);

    /// <summary>Newest first. It may name an auction that is not stored yet.</summary>
    public Task<IReadOnlyList<IndexedAuction>> ListAsync(string team, CancellationToken cancel) =>
        ReadAsync(ListOf(team), cancel);

    private static string ListOf(string team) => $"team-{team}";

    private async Task PutAsync(string partition, string team, string auctionId, CancellationToken cancel)
    {
        var row = new TableEntity(partition, auctionId)
        {
            ["Format"] = AuctionTable.Format,
            ["Team"] = team,
            ["At"] = clock.GetUtcNow(),
        };
        await (await OpenAsync()).UpsertEntityAsync(row, TableUpdateMode.Replace, cancel);
    }

    private async Task DeleteAsync(string partition, string auctionId, CancellationToken cancel) =>
        await (await OpenAsync()).DeleteEntityAsync(partition, auctionId, ETag.All, cancel);

    private async Task<IReadOnlyList<IndexedAuction>> ReadAsync(string partition, CancellationToken cancel) =>
        await (await OpenAsync())
            .QueryAsync<TableEntity>(row => row.PartitionKey == partition, cancellationToken: cancel)
            .Select(row => new IndexedAuction(row.RowKey, row.GetString("Team"), row.GetDateTimeOffset("At")!.Value))
            .OrderByDescending(auction => auction.At)
            .ToListAsync(cancel);
}

internal sealed record IndexedAuction(string Id, string Team, DateTimeOffset At);
