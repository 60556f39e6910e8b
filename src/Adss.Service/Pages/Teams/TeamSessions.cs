using System.Security.Cryptography;
using System.Text;
using Adss.Service.Storage;
using Azure.Data.Tables;
using Microsoft.AspNetCore.Http;

namespace Adss.Service.Pages.Teams;

/// <summary>
/// Keeps the team signed in, in every process. The cookie is random, and its row holds the team's key encrypted with
/// it: neither gives the key alone, signing out ends the session for good, and so does revoking the key.
/// </summary>
internal sealed class TeamSessions(Tables tables, ServiceOptions options, TimeProvider clock)
{
    public const string Cookie = "adss_session";

    private const string Partition = "sessions";
    private const int CookieLength = 64;
    private const int TagLength = 16;

    // A cookie encrypts one key, once, so the nonce need not vary.
    private static readonly byte[] Nonce = new byte[12];

    public static TimeSpan Lifetime { get; } = TimeSpan.FromHours(12);

    public static string? CookieOf(HttpContext http) =>
        http.Request.Cookies[Cookie] is { Length: CookieLength } cookie ? cookie : null;

    /// <summary>A cookie that is signed in to nothing yet. The sign-in form's proof is derived from it.</summary>
    public string SetCookie(HttpContext http)
    {
        var cookie = Hashes.Random();
        http.Response.Cookies.Append(Cookie, cookie, new()
        {
            Path = http.Root() + TeamPaths.Home,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = http.Request.IsHttps || options.PublicUrl?.Scheme == Uri.UriSchemeHttps,
        });
        return cookie;
    }

    public async Task SignInAsync(HttpContext http, string key)
    {
        var (table, cancel, now) = (await OpenAsync(), http.RequestAborted, clock.GetUtcNow());
        var expired = TableClient.CreateQueryFilter($"PartitionKey eq {Partition} and ExpiresAt lt {now}");
        await foreach (var row in table.QueryAsync<TableEntity>(expired, cancellationToken: cancel))
            await table.DeleteEntityAsync(Partition, row.RowKey, cancellationToken: cancel);

        var cookie = SetCookie(http);
        var plain = Encoding.UTF8.GetBytes(key);
        var locked = new byte[TagLength + plain.Length];
        using var cipher = CipherOf(cookie);
        cipher.Encrypt(Nonce, plain, locked.AsSpan(TagLength), locked.AsSpan(0, TagLength));
        var session = new TableEntity(Partition, Hashes.Of(cookie))
        {
            ["Format"] = AuctionTable.Format,
            ["Key"] = locked,
            ["ExpiresAt"] = now + Lifetime,
        };
        await table.UpsertEntityAsync(session, TableUpdateMode.Replace, cancel);
    }

    public async Task SignOutAsync(HttpContext http)
    {
        if (CookieOf(http) is { } cookie)
        {
            var table = await OpenAsync();
            await table.DeleteEntityAsync(Partition, Hashes.Of(cookie), cancellationToken: http.RequestAborted);
        }
    }

    /// <summary>The key that the browser signed in with, while its session lasts.</summary>
    public async Task<string?> FindKeyAsync(HttpContext http)
    {
        if (CookieOf(http) is not { } cookie)
            return null;
        var row = await (await OpenAsync())
            .GetEntityIfExistsAsync<TableEntity>(Partition, Hashes.Of(cookie), cancellationToken: http.RequestAborted);
        if (!row.HasValue || row.Value!.GetDateTimeOffset("ExpiresAt") < clock.GetUtcNow())
            return null;

        var locked = row.Value.GetBinary("Key");
        var plain = new byte[locked.Length - TagLength];
        using var cipher = CipherOf(cookie);
        cipher.Decrypt(Nonce, locked.AsSpan(TagLength), locked.AsSpan(0, TagLength), plain);
        return Encoding.UTF8.GetString(plain);
    }

    private static AesGcm CipherOf(string cookie) => new(Convert.FromHexString(Hashes.Keyed(cookie, "key")), TagLength);

    private Task<TableClient> OpenAsync() => tables.OpenAsync(Partition);
}
