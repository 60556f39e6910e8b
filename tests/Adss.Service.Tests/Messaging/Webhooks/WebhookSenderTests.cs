using System.Text;
using Adss.Service.Messaging;
using Adss.Service.Messaging.Webhooks;
using StandardWebhooks.Diagnostics;

namespace Adss.Service.Tests.Messaging.Webhooks;

public sealed class WebhookSenderTests : IAsyncLifetime
{
    private static readonly string Secret = $"whsec_{Convert.ToBase64String(new byte[32])}";

    private WebhookReceiver receiver;

    public async ValueTask InitializeAsync() => receiver = await WebhookReceiver.StartAsync();

    public ValueTask DisposeAsync() => receiver.DisposeAsync();

    [Fact]
    public async Task The_StandardWebhooks_library_accepts_the_signature_and_no_altered_one()
    {
        await SendAsync("""{"name":"Käse 🧀"}""");

        var call = Assert.Single(receiver.To("hook"));
        call.Verify(Secret);
        Assert.Throws<WebhookVerificationException>(() => (call with { Body = """{"name":"Kase"}""" }).Verify(Secret));
        Assert.Throws<WebhookVerificationException>(() => call.Verify(Secret.Replace("_A", "_B")));
    }

    [Fact]
    public async Task Without_the_operators_leave_not_even_our_own_receiver_is_called()
    {
        var refusal = await Assert.ThrowsAsync<DeliveryException>(() => SendAsync(allow: ""));

        Assert.Contains("ADSS_WEBHOOK_ALLOW", refusal.Message);
        Assert.Empty(receiver.To("hook"));
    }

    [Theory]
    [InlineData(302, false)]
    [InlineData(307, false)]
    [InlineData(404, false)]
    [InlineData(410, true)]
    [InlineData(503, false)]
    public async Task Any_other_answer_than_success_fails_and_no_redirect_is_followed(int status, bool permanent)
    {
        receiver.Answer = async http =>
        {
            http.Response.StatusCode = status;
            http.Response.Headers.Location = receiver.Url("elsewhere");
            http.Response.Headers.RetryAfter = "120";
            await http.Response.CompleteAsync();
        };

        var failure = await Assert.ThrowsAsync<DeliveryException>(() => SendAsync());

        Assert.Contains($"answered {status}", failure.Message);
        Assert.Equal((permanent, TimeSpan.FromMinutes(2)), (failure.Permanent, failure.RetryAfter));
        Assert.Empty(receiver.To("elsewhere"));
    }

    private async Task SendAsync(string body = "{}", string allow = "127.0.0.1")
    {
        using var sender = new WebhookSender(
            new(Settings.Of(("ADSS_WEBHOOK_ALLOW", allow)).WebhookAllow), TimeProvider.System);
        await sender.SendAsync(
            receiver.Url("hook"), SigningSecret.Parse(Secret), "m1", Encoding.UTF8.GetBytes(body), default);
    }
}
