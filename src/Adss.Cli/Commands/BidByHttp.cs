using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Adss.Service;
using Adss.Service.Access;
using Adss.Service.Api;
using Adss.Service.Auctions;

namespace Adss.Cli.Commands;

/// <summary>Puts a submission to the service that a seller's link names.</summary>
internal sealed class BidByHttp(Uri auction, string token, int? round)
{
    private const int Attempts = 4;

    /// <returns>Null when the text is not a seller's link.</returns>
    public static BidByHttp? From(string? link, int? round) =>
        Uri.TryCreate(link, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", Segments: [.., "seller/", var token] }
        && Links.AuctionOf(token) is { } id
            ? new(new(url, $"../api/auctions/{id}/"), token, round)
            : null;

    public async Task<Receipt> SendAsync(BidFile bids, CancellationToken cancel)
    {
        var content = bids.Load();
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { BaseAddress = auction };
        http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        http.DefaultRequestHeaders.Add(ApiRequest.KeyHeader, bids.Id);

        var number = round ?? (await CallAsync<OpenRound>(bids, () => http.GetAsync("tender", cancel), cancel)).Round;
        var path = FormattableString.Invariant($"rounds/{number}/bids{(bids.Final ? "?final=true" : "")}");
        HttpContent Body() => new ReadOnlyMemoryContent(content) { Headers = { ContentType = new(bids.ContentType) } };
        return await CallAsync<Receipt>(bids, () => http.PutAsync(path, Body(), cancel), cancel);
    }

    /// <summary>Tries again while the service is busy, which the idempotency key makes safe.</summary>
    private async Task<T> CallAsync<T>(BidFile bids, Func<Task<HttpResponseMessage>> send, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            using var response = await send();
            if (response.IsSuccessStatusCode)
                return await ReadAsync<T>(response, cancel);
            var isBusy = response.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable;
            if (!isBusy || attempt == Attempts)
            {
                var problem = await ReadAsync<Problem>(response, cancel);
                throw bids.Refusal(problem.Detail, isBadInput: problem.Status is 400 or 413);
            }
            await Task.Delay(TimeSpan.FromSeconds(attempt), cancel);
        }
    }

    private async Task<T> ReadAsync<T>(HttpResponseMessage response, CancellationToken cancel)
    {
        // A page from a proxy must not pass for a receipt with empty fields.
        var strict = new JsonSerializerOptions(ServiceJson.Options) { RespectRequiredConstructorParameters = true };
        try
        {
            return await response.Content.ReadFromJsonAsync<T>(strict, cancel) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new CommandFailedException(
                $"{auction.Authority} answered {(int)response.StatusCode}, but not as ADSS does.");
        }
    }

    private sealed record OpenRound(int Round);
}
