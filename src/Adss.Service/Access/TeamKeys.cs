using System.Collections.Concurrent;
using Adss.Service.Storage;
using Azure.Data.Tables;

namespace Adss.Service.Access;

/// <param name="CreatedAt">Null for a key from the settings.</param>
/// <param name="Key">Shown only when the key is made.</param>
internal sealed record TeamKey(string Id, DateTimeOffset? CreatedAt, string? Key = null);

/// <summary>
/// The operator names the teams and their first keys in the settings. A team rotates a key by making another and
/// revoking the old one, even one from the settings. Only hashes are stored.
/// </summary>
internal sealed class TeamKeys(AuctionIndex index, ServiceOptions options, TimeProvider clock)
{
    private const string Partition = "keys";
    private const string Prefix = "team_";
    private const int IdLength = 12;

    // How long a key that another process revoked may still be taken here.
    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, string> configured =
        options.TeamKeys.ToDictionary(key => Hashes.Of(key.Key), key => key.Team);

    private readonly ConcurrentDictionary<string, (string Team, DateTimeOffset Until)> recent = new();

    public static string IdOf(string key) => Hashes.Of(key)[..IdLength];

    public async Task<string?> FindTeamAsync(string key, CancellationToken cancel)
    {
        var hash = Hashes.Of(key);
        if (recent.TryGetValue(hash, out var known) && clock.GetUtcNow() < known.Until)
            return known.Team;
        if (!configured.TryGetValue(hash, out var team) && !key.StartsWith(Prefix, StringComparison.Ordinal))
            return null;

        var row = await FindRowAsync(hash, cancel);
        team ??= row?.GetString("Team");
        if (team is null || row?.GetBoolean("Revoked") == true || !configured.ContainsValue(team))
            return null;
        recent[hash] = (team, clock.GetUtcNow() + Trusted);
        return team;
    }

    public async Task<IReadOnlyList<TeamKey>> ListAsync(string team, CancellationToken cancel) =>
        [.. (await ValidKeysAsync(team, cancel)).Select(key => new TeamKey(key.Hash[..IdLength], key.CreatedAt))];

    /// <summary>The same idempotency key from the same caller gives the same key, which is nowhere stored.</summary>
    public async Task<TeamKey> CreateAsync(Caller caller, string? idempotencyKey, CancellationToken cancel)
    {
        var key = Prefix + Hashes.Keyed(caller.Token, $"key/{idempotencyKey ?? Hashes.Random()}");
        var row = await FindRowAsync(Hashes.Of(key), cancel)
            ?? await PutAsync(Hashes.Of(key), caller.Team, revoked: false, cancel);
        return new(IdOf(key), row.GetDateTimeOffset("At"), key);
    }

    public async Task RevokeAsync(Caller caller, string id, CancellationToken cancel)
    {
        if (id == IdOf(caller.Token))
            throw RefusedException.Conflict("A key cannot revoke itself. Make another, and revoke this one with it.");

        var keys = await ValidKeysAsync(caller.Team, cancel);
        var hash = keys.Select(key => key.Hash).FirstOrDefault(hash => hash[..IdLength] == id)
            ?? throw RefusedException.NotFound("The team has no such key.");
        await PutAsync(hash, caller.Team, revoked: true, cancel);
        recent.TryRemove(hash, out _);
    }

    private async Task<List<(string Hash, DateTimeOffset? CreatedAt)>> ValidKeysAsync(
        string team, CancellationToken cancel)
    {
        var rows = await (await index.OpenAsync())
            .QueryAsync<TableEntity>(row => row.PartitionKey == Partition, cancellationToken: cancel)
            .ToDictionaryAsync(row => row.RowKey, cancellationToken: cancel);
        return
        [
            .. configured.Where(key => key.Value == team && !rows.ContainsKey(key.Key))
                .Select(key => (key.Key, default(DateTimeOffset?))),
            .. rows.Values.Where(row => row.GetString("Team") == team && row.GetBoolean("Revoked") == false)
                .Select(row => (row.RowKey, At: row.GetDateTimeOffset("At"))).OrderBy(key => key.At),
        ];
    }

    private async Task<TableEntity?> FindRowAsync(string hash, CancellationToken cancel)
    {
        var table = await index.OpenAsync();
        var row = await table.GetEntityIfExistsAsync<TableEntity>(Partition, hash, cancellationToken: cancel);
        return row.HasValue ? row.Value : null;
    }

    private async Task<TableEntity> PutAsync(string hash, string team, bool revoked, CancellationToken cancel)
    {
        var row = new TableEntity(Partition, hash)
        {
            ["Format"] = AuctionTable.Format,
            ["Team"] = team,
            ["At"] = clock.GetUtcNow(),
            ["Revoked"] = revoked,
        };
        await (await index.OpenAsync()).UpsertEntityAsync(row, TableUpdateMode.Replace, cancel);
        return row;
    }
}
