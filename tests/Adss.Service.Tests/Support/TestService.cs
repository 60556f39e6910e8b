using System.Text.Json.Nodes;
using Adss.Cli.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Tests.Support;

/// <summary>The whole service on the tests' Azurite, with tables and a task hub of its own.</summary>
internal sealed class TestService(LocalHost host, LocalHostOptions options) : IAsyncDisposable
{
    public const string Key = "key-of-the-default-team";
    public const string OtherTeamKey = "key-of-the-other-team";

    private readonly HttpClient http = new() { BaseAddress = new(host.Address, "/api/"), Timeout = Wait.Limit };

    public Uri Address => host.Address;

    public string TablePrefix => options.Settings["ADSS_TABLE_PREFIX"]!;

    public ApiClient Team => As(Key);

    public static async Task<TestService> StartAsync(
        Dictionary<string, string?>? settings = null, Action<IServiceCollection>? configure = null)
    {
        var all = new Dictionary<string, string?>(settings ?? []);
        all.TryAdd("ADSS_TABLE_PREFIX", $"t{Guid.NewGuid():N}"[..12]);
        all.TryAdd("ADSS_TEAM_KEYS", $"other={OtherTeamKey}");
        all.TryAdd("ADSS_CLOSE_GRACE", "PT0S");
        var options = new LocalHostOptions(await TestStorage.ConnectionAsync(), Key)
        {
            Settings = all,
            ConfigureServices = configure,
        };
        return new(await LocalHost.StartAsync(options), options);
    }

    public T Get<T>()
        where T : notnull =>
        host.Services.GetRequiredService<T>();

    public ApiClient As(string? token) => new(http, token);

    /// <param name="auction">JSON as text or as a node, or an object to be written as JSON.</param>
    public async Task<TestAuction> OpenAsync(object auction) =>
        Attach((await Team.PostAsync("auctions", auction)).Expect(201).Json);

    public TestAuction Attach(JsonNode opened) => new(this, opened);

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await host.DisposeAsync();
    }
}
