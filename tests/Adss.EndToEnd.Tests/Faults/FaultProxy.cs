using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Adss.EndToEnd.Tests.Faults;

/// <summary>Stands between a service process and Azurite, and spoils the calls that a plan picks.</summary>
internal sealed partial class FaultProxy(FaultPlan plan) : IAsyncDisposable
{
    private const string Enqueued = """
        <QueueMessagesList><QueueMessage><MessageId>lost</MessageId><PopReceipt>lost</PopReceipt>
        <InsertionTime>Mon, 01 Jan 2024 00:00:00 GMT</InsertionTime>
        <ExpirationTime>Mon, 01 Jan 2024 00:00:00 GMT</ExpirationTime>
        <TimeNextVisible>Mon, 01 Jan 2024 00:00:00 GMT</TimeNextVisible></QueueMessage></QueueMessagesList>
        """;

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<WebApplication> servers = [];
    private int activitiesFinished;

    /// <summary>
    /// By the process behind this proxy, which takes an activity's message off its queue when it is done.
    /// </summary>
    public int ActivitiesFinished => activitiesFinished;

    /// <summary>Gives the connection string that leads through this proxy.</summary>
    public async Task<string> StartAsync(string connection)
    {
        var targets = new Dictionary<string, string>();
        foreach (var target in Origin().Matches(connection).Select(match => match.Value))
        {
            var server = Loopback.Server().Build();
            servers.Add(server);
            server.Run(context => HandleAsync(context, target));
            await server.StartAsync();
            targets[target] = server.Urls.Single();
        }
        return Origin().Replace(connection, match => targets[match.Value]);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var server in servers)
            await server.DisposeAsync();
        http.Dispose();
    }

    private async Task HandleAsync(HttpContext context, string target)
    {
        using var received = new MemoryStream();
        await context.Request.Body.CopyToAsync(received);
        var body = received.ToArray();
        var path = context.Request.Path.Value!;
        var isEvent = HttpMethods.IsPost(context.Request.Method)
            && path.Contains("-control-", StringComparison.Ordinal)
            && body.AsSpan().IndexOf("EventRaised"u8) >= 0;
        if (HttpMethods.IsDelete(context.Request.Method) && path.Contains("-workitems/", StringComparison.Ordinal))
            Interlocked.Increment(ref activitiesFinished);

        var fault = plan.Next(isEvent);
        if (fault is Fault.EventRepeated)
            (await ForwardAsync(context, target, body)).Dispose();
        using var reply = fault is Fault.Refused or Fault.EventLost ? null : await ForwardAsync(context, target, body);
        await AnswerAsync(context, fault, reply);
    }

    private static async Task AnswerAsync(HttpContext context, Fault fault, HttpResponseMessage? reply)
    {
        switch (fault)
        {
            case Fault.Refused:
                context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
                break;
            case Fault.FailedAfterEffect:
                context.Response.StatusCode = StatusCodes.Status500InternalServerError;
                break;
            case Fault.CutAfterEffect:
                context.Abort();
                break;
            case Fault.TimedOutAfterEffect:
                await Task.Delay(Timeout.Infinite, context.RequestAborted)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                break;
            case Fault.EventLost:
                context.Response.StatusCode = StatusCodes.Status201Created;
                await context.Response.WriteAsync(Enqueued);
                break;
            default:
                context.Response.StatusCode = (int)reply!.StatusCode;
                foreach (var (name, value) in reply.Headers.NonValidated.Concat(reply.Content.Headers.NonValidated))
                {
                    if (name is not ("Transfer-Encoding" or "Connection" or "Keep-Alive"))
                        context.Response.Headers[name] = value.ToString();
                }
                if (await reply.Content.ReadAsByteArrayAsync() is { Length: > 0 } content)
                    await context.Response.Body.WriteAsync(content);
                break;
        }
    }

    private async Task<HttpResponseMessage> ForwardAsync(HttpContext context, string target, byte[] body)
    {
        // The signature covers the address exactly as it was sent.
        var address = new Uri(
            target + context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget,
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using var request = new HttpRequestMessage(new(context.Request.Method), address)
        {
            Content = new ByteArrayContent(body),
        };
        foreach (var (name, value) in context.Request.Headers)
        {
            if (!request.Headers.TryAddWithoutValidation(name, value.ToString()))
                request.Content.Headers.TryAddWithoutValidation(name, value.ToString());
        }
        return await http.SendAsync(request);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Origin();
}
