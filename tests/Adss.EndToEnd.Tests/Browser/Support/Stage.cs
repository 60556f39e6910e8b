using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Adss.Cli.Demo;
using Adss.Service.Tests.Messaging;
using Microsoft.Playwright;

namespace Adss.EndToEnd.Tests.Browser;

[CollectionDefinition(nameof(Stage))]
public sealed class OnStage : ICollectionFixture<Stage>;

/// <summary>One <c>adss serve</c>, one mail server and one Chromium, for all of the browser tests.</summary>
public sealed class Stage : IAsyncLifetime, IDisposable
{
    private readonly TempFolder data = new();
    private AdssServer server;
    private IPlaywright playwright;
    private IBrowser browser;

    internal LoopbackSmtp Smtp { get; } = new();

    internal Uri Address => server.Address;

    /// <summary>What the service has logged so far.</summary>
    internal string Log => server.Process.ToString();

    public async ValueTask InitializeAsync()
    {
        var settings = new Dictionary<string, string> { ["ADSS_SMTP_URL"] = Smtp.Url, ["ADSS_CLOSE_GRACE"] = "PT0S" };
        server = await AdssServer.StartAsync(data.Path, settings: settings);
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.LaunchAsync(playwright);
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
        if (server is not null)
            await server.DisposeAsync();
        await Smtp.DisposeAsync();
    }

    public void Dispose() => data.Dispose();

    /// <summary>Someone with a browser of their own, who opens that address.</summary>
    internal async Task<Person> VisitAsync(string address, int width = Person.Desktop, string zone = "UTC")
    {
        var context = await browser.NewContextAsync(
            new() { ViewportSize = new() { Width = width, Height = 800 }, TimezoneId = zone, Locale = "en-US" });
        var person = new Person(await context.NewPageAsync());
        await person.Page.GotoAsync(address);
        return person;
    }

    internal async Task<Person> SignInAsync(string zone = "UTC")
    {
        var team = await VisitAsync(Address.AbsoluteUri, zone: zone);
        await team.Field("Team key").FillAsync(AdssServer.Key);
        await team.PressAsync("Sign in");
        return team;
    }

    /// <summary>For the tests that are about one page, and need an auction to show on it.</summary>
    /// <param name="token">By default the team's key.</param>
    internal async Task<JsonNode> CallAsync(HttpMethod method, string path, object body = null, string token = null)
    {
        using var http = AuctionClient.Connect(Address);
        using var request = new HttpRequestMessage(method, $"api/auctions{path}");
        request.Content = body is null ? null : JsonContent.Create(body);
        request.Headers.Authorization = new("Bearer", token ?? AdssServer.Key);
        using var response = await http.SendAsync(request);
        var reply = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, reply);
        return reply == "" ? null : JsonNode.Parse(reply);
    }
}
