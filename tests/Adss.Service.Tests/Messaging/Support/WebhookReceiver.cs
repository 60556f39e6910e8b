using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using StandardWebhooks;

namespace Adss.Service.Tests.Messaging;

/// <summary>An HTTP server on 127.0.0.1 that keeps every request, and answers as the test tells it to.</summary>
internal sealed class WebhookReceiver : IAsyncDisposable
{
    private readonly ConcurrentQueue<Call> calls = new();
    private readonly WebApplication app;

    private WebhookReceiver(WebApplication app) => this.app = app;

    /// <summary>Runs after the request has been kept. Without it, the answer is 200.</summary>
    public Func<HttpContext, Task> Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<WebhookReceiver> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var receiver = new WebhookReceiver(builder.Build());
        receiver.app.Run(receiver.KeepAsync);
        await receiver.app.StartAsync();
        return receiver;
    }

    public string Url(string name) => $"{app.Urls.Single()}/{name}";

    public IReadOnlyList<Call> To(string name) => [.. calls.Where(call => call.Path == $"/{name}")];

    public async Task<Call> WaitForAsync(string name, string type, int skip = 0)
    {
        await Wait.UntilAsync(() => To(name).Count(call => call.Type == type) > skip, $"{type} at {name}");
        return To(name).Where(call => call.Type == type).ElementAt(skip);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task KeepAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var headers = new HeaderDictionary(context.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
        calls.Enqueue(new(context.Request.Path, headers, await reader.ReadToEndAsync()));
        await Answer(context);
    }

    internal sealed record Call(string Path, IHeaderDictionary Headers, string Body)
    {
        public string Id => Headers["webhook-id"];

        public string Type => (string)JsonNode.Parse(Body)["type"];

        public JsonNode Data => JsonNode.Parse(Body)["data"];

        /// <summary>Throws unless the StandardWebhooks library, which ADSS does not sign with, accepts it.</summary>
        public void Verify(string secret) =>
            new StandardWebhook(secret, WebhookConfigurationOptions.StandardWebhooks).Verify(Body, Headers);
    }
}
