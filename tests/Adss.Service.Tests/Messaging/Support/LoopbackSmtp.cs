using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using Adss.Service.Tests.Support;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Adss.Service.Tests.Messaging;

/// <summary>
/// A real SMTP server on 127.0.0.1 that keeps what it receives. Set ADSS_SMTP_URL to its <see cref="Url"/>.
/// </summary>
internal sealed class LoopbackSmtp : MessageStore, IAsyncDisposable
{
    /// <summary>Mail to this user, at any domain, is refused for good.</summary>
    public const string UnknownUser = "nobody";

    private readonly ConcurrentQueue<MimeMessage> messages = new();
    private readonly CancellationTokenSource stop = new();
    private readonly TaskCompletionSource<int> port = new();
    private readonly Task running;
    private int toDefer;

    /// <param name="password">When given, the server takes mail only after a login with it.</param>
    public LoopbackSmtp(string password = null)
    {
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint => endpoint
            .Endpoint(new(IPAddress.Loopback, 0))
            .AllowUnsecureAuthentication()
            .AuthenticationRequired(password is not null));
        var listeners = new EndpointListenerFactory();
        listeners.EndpointStarted += (_, started) => port.SetResult(((IPEndPoint)started.LocalEndPoint).Port);
        var services = new ServiceProvider();
        services.Add(this);
        services.Add(listeners);
        services.Add(new DelegatingUserAuthenticator((_, given) => given == password));
        services.Add(new DelegatingMailboxFilter((_, to, _) => to.User != UnknownUser));
        running = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
    }

    public string Url => $"smtp://127.0.0.1:{port.Task.Result}";

    public IReadOnlyList<MimeMessage> Messages => [.. messages];

    /// <summary>The personal link in an email.</summary>
    public static string Link(MimeMessage message) =>
        message.TextBody.Split('\n').Single(line => line.StartsWith("http", StringComparison.Ordinal)).Trim();

    /// <summary>Answers the next emails with "try again later".</summary>
    public void Defer(int count) => toDefer = count;

    public IReadOnlyList<MimeMessage> To(string address) =>
        [.. messages.Where(message => message.To.Mailboxes.Any(mailbox => mailbox.Address == address))];

    /// <summary>Waits for the first email to that address whose subject holds the words.</summary>
    public async Task<MimeMessage> WaitForAsync(string address, string subject = "")
    {
        bool Matches(MimeMessage message) => message.Subject.Contains(subject, StringComparison.OrdinalIgnoreCase);
        await Wait.UntilAsync(() => To(address).Any(Matches), $"an email to {address} about \"{subject}\"");
        return To(address).First(Matches);
    }

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken)
    {
        if (Interlocked.Decrement(ref toDefer) >= 0)
            return new(SmtpReplyCode.Aborted, "Try again later");
        messages.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
        return SmtpResponse.Ok;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }
}
