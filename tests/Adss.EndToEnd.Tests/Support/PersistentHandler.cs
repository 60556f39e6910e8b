using System.Net;

namespace Adss.EndToEnd.Tests;

/// <summary>
/// A client that takes turns among a service's processes, and repeats a request, with its idempotency key, until one
/// of them accepts or refuses it.
/// </summary>
internal sealed class PersistentHandler(Func<IReadOnlyList<Uri>> addresses)
    : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
{
    private int turn;

    public static HttpClient Client(Func<IReadOnlyList<Uri>> addresses) =>
        new(new PersistentHandler(addresses)) { BaseAddress = addresses()[0], Timeout = TimeSpan.FromMinutes(10) };

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        while (true)
        {
            var known = addresses();
            request.RequestUri = new Uri(
                known[Interlocked.Increment(ref turn) % known.Count], request.RequestUri!.PathAndQuery);
            try
            {
                var response = await base.SendAsync(request, cancellationToken);
                await response.Content.LoadIntoBufferAsync(cancellationToken);
                // A 500 is not repeated: a fault of storage must be reported as passing.
                if (response.StatusCode is not (HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests))
                    return response;
                response.Dispose();
            }
            catch (Exception lost) when (lost is HttpRequestException or IOException)
            {
                // The process was killed, or is not up yet.
            }
            await Task.Delay(500, cancellationToken);
        }
    }
}
