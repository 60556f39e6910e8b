using System.Text.Json.Nodes;
using Adss.Service.Messaging;
using Adss.Service.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Tests.Messaging;

/// <summary>A service with a mail server, a webhook receiver and, if asked, a Service Bus, all on loopback.</summary>
public class Rig : IAsyncLifetime
{
    private int auctions;

    internal LoopbackSmtp Smtp { get; } = new();

    internal TestClock Clock { get; } = new();

    internal WebhookReceiver Receiver { get; private set; }

    internal TestService Service { get; private set; }

    /// <summary>False leaves it to the test to move messages.</summary>
    protected virtual bool RunsLoop => true;

    public virtual async ValueTask InitializeAsync()
    {
        Receiver = await WebhookReceiver.StartAsync();
        Dictionary<string, string> settings = new()
        {
            ["ADSS_SMTP_URL"] = Smtp.Url,
            ["ADSS_WEBHOOK_ALLOW"] = "127.0.0.1",
        };
        AddSettings(settings);
        Service = await TestService.StartAsync(settings, Configure);
    }

    public virtual async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await Receiver.DisposeAsync();
        await Smtp.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    /// <summary>Leaves a service's messages where they are until the test runs the pump.</summary>
    internal static void RemoveLoop(IServiceCollection services) =>
        services.Remove(services.Single(service => service.ImplementationType == typeof(MessageLoop)));

    /// <summary>A name that no other test on this rig uses, for a mailbox or a webhook.</summary>
    internal string Unique(string name) => $"{name}{Interlocked.Increment(ref auctions)}";

    /// <summary>Waits until the outbox holds that many deliveries in that state, and gives all that it holds.</summary>
    internal static async Task<JsonArray> DeliveriesAsync(TestAuction auction, int count, string status)
    {
        JsonArray all = null;
        await Wait.UntilAsync(
            async () => (all = (await auction.Team.ReadAsync("deliveries")).AsArray())
                .Count(delivery => (string)delivery["status"] == status) >= count,
            $"{count} deliveries to be {status}");
        return all;
    }

    protected virtual void AddSettings(Dictionary<string, string> settings)
    {
    }

    protected virtual void Configure(IServiceCollection services)
    {
        Clock.Register(services);
        if (!RunsLoop)
            RemoveLoop(services);
    }
}
