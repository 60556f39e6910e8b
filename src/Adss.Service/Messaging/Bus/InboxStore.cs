using Adss.Core.Model;
using Adss.Service.Storage;
using Azure.Data.Tables;

namespace Adss.Service.Messaging.Bus;

/// <summary>The verdict on each queued submission, and the parts of those that are not yet whole.</summary>
internal sealed class InboxStore(Tables tables)
{
    private const int PropertyBytes = 64 * 1024;

    // Bounds what a seller can leave lying about with submissions that they never finish.
    private const int MostWaitingParts = 3 * MessagePart.MostParts;

    private Task<TableClient> Table => tables.OpenAsync("inbox");

    public async Task<Verdict?> FindAsync(Envelope envelope, CancellationToken cancel)
    {
        var found = await (await Table)
            .GetEntityIfExistsAsync<TableEntity>(envelope.Auction, VerdictKey(envelope), cancellationToken: cancel);
        if (!found.HasValue || found.Value is not { } row)
            return null;
        var rejection = row.GetString("Reason") is { } reason ? new Rejection(reason, row.GetString("Detail")) : null;
        return new(row.GetString("Content"), row.GetInt64("Sequence")!.Value, row.GetString("Receipt"), rejection);
    }

    /// <returns>The verdict that stands, which is the first to be stored.</returns>
    public async Task<Verdict> KeepAsync(Envelope envelope, Verdict verdict, CancellationToken cancel)
    {
        var row = new TableEntity(envelope.Auction, VerdictKey(envelope))
        {
            ["Version"] = 1,
            ["Content"] = verdict.Content,
            ["Sequence"] = verdict.Sequence,
            ["Receipt"] = verdict.Receipt,
            ["Reason"] = verdict.Rejection?.Reason,
            ["Detail"] = verdict.Rejection?.Detail,
        };
        var added = await (await Table).AddEntityAsync(row, cancel).UnlessRaced();
        return added is null ? await FindAsync(envelope, cancel) ?? verdict : verdict;
    }

    /// <summary>Keeps one part.</summary>
    /// <returns>The whole content once every part is there, as of the part that was enqueued last.</returns>
    /// <exception cref="InputException">The parts pass a limit.</exception>
    public async Task<Queued?> JoinAsync(MessagePart part, Queued queued, CancellationToken cancel)
    {
        var table = await Table;
        var auction = part.Envelope.Auction;
        await table.AddEntityAsync(PartRow(part, queued), cancel).UnlessRaced();

        var waiting = await table
            .QueryAsync<TableEntity>(TableRows.Range(auction, SellerPrefix(part)), null, ["RowKey", "Size"], cancel)
            .ToListAsync(cancel);
        var prefix = PartPrefix(part);
        var own = waiting.FindAll(row => row.RowKey.StartsWith(prefix, StringComparison.Ordinal));
        if (own.Sum(row => row.GetInt32("Size")) > Limits.FileBytes)
            throw new InputException("Body", $"the parts hold more than {Limits.FileBytes >> 20} MB.", tooLarge: true);
        if (waiting.Count > MostWaitingParts)
            throw new InputException("Body", $"over {MostWaitingParts} parts are unfinished.", tooLarge: true);
        if (own.Count < part.Count)
            return null;

        var rows = await table.QueryAsync<TableEntity>(TableRows.Range(auction, prefix), cancellationToken: cancel)
            .ToListAsync(cancel);
        return rows.Count < part.Count ? null : Join(rows);
    }

    public async Task DropPartsAsync(MessagePart part, CancellationToken cancel) =>
        await (await Table).ClearAsync(part.Envelope.Auction, PartPrefix(part), cancel);

    public async Task DeleteAsync(string auctionId, CancellationToken cancel) =>
        await (await Table).ClearAsync(auctionId, "", cancel);

    private static string VerdictKey(Envelope envelope) => $"verdict-{TableRows.Key(envelope.Seller, envelope.Id)}";

    private static string SellerPrefix(MessagePart part) =>
        FormattableString.Invariant($"part-{TableRows.Key(part.Envelope.Seller)}-{part.Envelope.Round}-");

    private static string PartPrefix(MessagePart part) => FormattableString.Invariant(
        $"{SellerPrefix(part)}{TableRows.Key(part.Envelope.Id, Verdict.ContentOf(part))}-{part.Count}-");

    private static TableEntity PartRow(MessagePart part, Queued queued)
    {
        var key = FormattableString.Invariant($"{PartPrefix(part)}{part.Number:D3}");
        var row = new TableEntity(part.Envelope.Auction, key)
        {
            ["Version"] = 1,
            ["Size"] = part.Body.Length,
            ["Sequence"] = queued.Sequence,
            ["EnqueuedAt"] = queued.EnqueuedAt,
            ["SentAt"] = queued.SentAt,
        };
        foreach (var (index, bytes) in part.Body.ToArray().Chunk(PropertyBytes).Index())
            row[BodyProperty(index)] = bytes;
        return row;
    }

    private static Queued Join(List<TableEntity> rows)
    {
        using var content = new MemoryStream();
        foreach (var row in rows)
        {
            for (var index = 0; row.GetBinary(BodyProperty(index)) is { } bytes; index++)
                content.Write(bytes);
        }
        var last = rows.MaxBy(row => row.GetInt64("Sequence"))!;
        return new(
            content.ToArray(),
            last.GetInt64("Sequence")!.Value,
            last.GetDateTimeOffset("EnqueuedAt")!.Value,
            last.GetDateTimeOffset("SentAt")!.Value);
    }

    private static string BodyProperty(int index) => FormattableString.Invariant($"Body{index}");
}

/// <summary>Bytes, with the place and times of the message that brought them or that completed them.</summary>
internal sealed record Queued(
    ReadOnlyMemory<byte> Content, long Sequence, DateTimeOffset EnqueuedAt, DateTimeOffset SentAt);

/// <summary>What became of a submission: a receipt, in JSON, or a rejection.</summary>
/// <param name="Content">Tells a repeat from another submission under the same id.</param>
/// <param name="Sequence">Of the message that it was reached on.</param>
internal sealed record Verdict(string Content, long Sequence, string? Receipt, Rejection? Rejection)
{
    public static string ContentOf(MessagePart part) =>
        FormattableString.Invariant($"{part.Envelope.Round} {part.Envelope.Final} {part.Digest}");
}
