using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Adss.Cli.Demo;
using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Adss.Service.Tests.Messaging;
using Azure.Messaging.ServiceBus;

namespace Adss.EndToEnd.Tests.Hosting;

/// <summary>Shows that a host runs the outbox and the receiver of the bid queue.</summary>
internal sealed class MessageChannels : IDisposable
{
    private readonly AmqpListener bus = new();

    public Dictionary<string, string?> Settings => new()
    {
        ["ADSS_SERVICEBUS_CONNECTION"] = bus.ConnectionString,
        ["ADSS_SERVICEBUS_SELLERS"] = "Queued",
    };

    public void Dispose() => bus.Dispose();

    /// <summary>An invitation becomes a file in the mail folder, and a queued bid is stored and answered.</summary>
    /// <param name="tick">Lets the host do some more of its work on the auction with that id.</param>
    public async Task AssertMessagesMoveAsync(HttpClient http, string mailFolder, Func<string, Task> tick)
    {
        var auction = new SeededTender(seed: 0).Auction with { Sellers = [new("Queued", "bids@queued.example")] };
        var client = await AuctionClient.OpenAsync(http, AdssServer.Key, auction);
        await SendBidAsync(http, client.Invitations);

        bool IsInvited() => Directory.EnumerateFiles(mailFolder, "*.eml")
            .Any(file => File.ReadAllText(file).Contains("To: bids@queued.example", StringComparison.Ordinal));
        bool IsAnswered() => bus["replies-queued"].Messages.Any(reply => reply.Properties?.CorrelationId == "first");
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (!(IsInvited() && IsAnswered()))
        {
            Assert.False(limit.IsCancellationRequested, $"Invited: {IsInvited()}. Answered: {IsAnswered()}.");
            await tick(client.Invitations.Id);
        }
        Assert.Equal(123, (int?)(await client.SubmissionAsync(1, "Queued"))?["bids"]?[0]?["values"]?["price"]);
    }

    private async Task SendBidAsync(HttpClient http, Invitations invitations)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"api/auctions/{invitations.Id}/secret");
        request.Headers.Authorization = new("Bearer", invitations.Sellers[0].Token);
        var reply = await (await http.SendAsync(request)).Content.ReadFromJsonAsync<JsonNode>();
        var envelope = new Envelope(Envelope.Submission, invitations.Id, 1, "Queued", "first", "text/csv")
        {
            SentAt = DateTimeOffset.UtcNow,
        };
        var sheet = Encoding.UTF8.GetBytes("items,price,defect_rate\nI1,123,1");

        await using var sender = new ServiceBusClient(bus.ConnectionString);
        await sender.CreateSender("bids")
            .SendMessageAsync(envelope.Seal(sheet, SigningSecret.Parse((string)reply["secret"])).Single());
    }
}
