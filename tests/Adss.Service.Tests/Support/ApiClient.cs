using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Adss.Service.Tests.Support;

/// <summary>
/// Calls the API with one token. Paths are relative to <c>/api/</c>, or to <paramref name="under"/> in it.
/// </summary>
internal sealed class ApiClient(HttpClient http, string? token, string under = "")
{
    public ApiClient Under(string path) => new(http, token, path);

    public Task<Reply> GetAsync(string path = "") => SendAsync("GET", path);

    public async Task<JsonNode> ReadAsync(string path = "") => (await GetAsync(path)).Expect(200).Json;

    public Task<Reply> PostAsync(string path, object? body = null, string? key = null) =>
        SendAsync("POST", path, body, key);

    public Task<Reply> PutAsync(string path, object body, string? key = null) => SendAsync("PUT", path, body, key);

    public Task<Reply> DeleteAsync(string path = "") => SendAsync("DELETE", path);

    /// <param name="body">JSON as text, ready content, or an object to be written as JSON.</param>
    /// <param name="key">An idempotency key.</param>
    public async Task<Reply> SendAsync(string method, string path, object? body = null, string? key = null)
    {
        using var request = new HttpRequestMessage(new(method), $"{under}/{path}".Trim('/'));
        request.Content = body switch
        {
            null => null,
            HttpContent content => content,
            string json => new StringContent(json, Encoding.UTF8, "application/json"),
            _ => JsonContent.Create(body),
        };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        if (key is not null)
            request.Headers.Add("Idempotency-Key", key);
        using var response = await http.SendAsync(request);
        return new(
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response.Content.Headers.ContentType?.MediaType,
            response.Headers);
    }
}

internal sealed record Reply(int Status, byte[] Bytes, string? ContentType, HttpResponseHeaders Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    /// <summary>A refusal must also be problem details, and say <paramref name="saying"/> in its detail.</summary>
    public Reply Expect(int status, string saying = "")
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        if (status >= 400)
        {
            Assert.Equal("application/problem+json", ContentType);
            Assert.Equal(status, (int)Json["status"]!);
            Assert.Contains(saying, (string)Json["detail"]!, StringComparison.Ordinal);
        }
        return this;
    }
}
