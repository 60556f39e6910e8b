using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Api;

internal sealed record RequestStart(DateTimeOffset At);

/// <summary>A request that changes something, read to its end.</summary>
/// <param name="ReceivedAt">When its last byte came, not counting the time that its token took to check.</param>
internal sealed record ApiRequest(
    ReadOnlyMemory<byte> Body, string? ContentType, DateTimeOffset ReceivedAt, string? IdempotencyKey, Requester By)
{
    public const string KeyHeader = "Idempotency-Key";

    private const int LongestKey = 255;

    public static async ValueTask<ApiRequest?> BindAsync(HttpContext http)
    {
        var request = http.Request;
        var key = request.Headers[KeyHeader] is { Count: > 0 } header ? header.ToString() : null;
        if (key is { Length: 0 or > LongestKey })
            throw new InputException(KeyHeader, $"It must have 1 to {LongestKey} characters.");

        var clock = http.RequestServices.GetRequiredService<TimeProvider>();
        var reading = clock.GetTimestamp();
        var body = await ReadAsync(http);
        var receivedAt = http.Features.GetRequiredFeature<RequestStart>().At + clock.GetElapsedTime(reading);

        var caller = http.Features.GetRequiredFeature<Caller>();
        var scope = $"{request.Method} {request.Path} {caller.Party?.ToString() ?? caller.Team}";
        var requestKey = key is null ? null : RequestKey.Of(scope, key, body.Span);
        return new(body, request.ContentType, receivedAt, key, new(caller.Actor, requestKey));
    }

    private static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpContext http)
    {
        // With its own limit the server would drop the connection, and the sender would never read which limit it was.
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serverLimit)
            serverLimit.MaxRequestBodySize = null;

        using var body = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (Math.Max(http.Request.ContentLength ?? 0, body.Length) <= Limits.FileBytes)
        {
            var read = await http.Request.Body.ReadAsync(buffer, http.RequestAborted);
            if (read == 0)
                return body.GetBuffer().AsMemory(0, (int)body.Length);
            body.Write(buffer, 0, read);
        }
        throw new InputException("body", $"A request may hold {Limits.FileBytes >> 20} MB.", tooLarge: true);
    }
}
