using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Api;
using Adss.Service.Auctions;
using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Adss.Service.Messaging.Email;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Messaging.Webhooks;
using Adss.Service.Workflow;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service;

internal static partial class AdssService
{
    static partial void AddMessaging(IServiceCollection services, IConfiguration configuration)
    {
        var options = new MessagingOptions(configuration);
        services
            .AddSingleton(options).AddSingleton(new AddressGuard(options.WebhookAllow))
            .AddSingleton<IAuctionListener, MessagingListener>().AddSingleton<MessagePump>()
            .AddSingleton<Addressing>().AddSingleton<OutboxStore>().AddSingleton<DeliveryReport>()
            .AddSingleton<Courier>().AddSingleton<Attempts>().AddSingleton<Dispatcher>().AddSingleton<Notices>()
            .AddSingleton<MailSender>().AddSingleton<WebhookSender>().AddSingleton<BusConnection>()
            .AddSingleton<BidQueue>().AddSingleton<BidIntake>().AddSingleton<InboxStore>();
    }

    static partial void MapMessaging(IEndpointRouteBuilder api)
    {
        var one = api.MapGroup("/auctions/{id}").Allow(Role.Team);
        one.MapGet("/deliveries", (AuctionSnapshot auction, DeliveryReport report, CancellationToken cancel) =>
                report.ListAsync(auction, cancel))
            .WithSummary("Each email, webhook and reply, and what became of it");
        one.MapPost("/deliveries/retry", RetryAsync).WithSummary("Tries the failed ones again");
        one.MapGet("/secret", async (AuctionSnapshot auction, Caller caller, Links links, CancellationToken cancel) =>
                new OwnSecret(await links.SecretAsync(auction, caller.Party!, cancel)))
            .Allow(Role.Seller | Role.Buyer).WithSummary("What signs their webhooks and Service Bus messages");
    }

    static partial void CheckAuction(IServiceProvider services, Auction auction, List<InputError> errors)
    {
        var guard = services.GetRequiredService<AddressGuard>();
        var webhooks = auction.Sellers.Select((seller, index) => (Place: $"sellers[{index}].webhook", seller.Webhook));
        foreach (var (place, webhook) in webhooks.Append(("buyer.webhook", auction.Buyer?.Webhook)))
        {
            if (webhook is not null && guard.Objection(new(webhook)) is { } objection)
                errors.Add(new(place, objection));
        }
    }

    private static async Task<RetriedDeliveries> RetryAsync(
        AuctionSnapshot auction, DeliveryReport report, CancellationToken cancel) =>
        new(await report.RetryAsync(auction, cancel));

    internal sealed record RetriedDeliveries(int Retried);

    internal sealed record OwnSecret(string Secret);
}
