using System.Net;
using System.Text.RegularExpressions;
using Adss.Cli.Demo;
using Adss.Cli.Hosting;
using Adss.EndToEnd.Tests.Hosting;

namespace Adss.EndToEnd.Tests.Commands;

public sealed class ServeCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_made_key_is_shown_and_outlives_a_restart_and_two_copies_keep_apart()
    {
        var noKey = new Dictionary<string, string> { ["ADSS_API_KEY"] = null };
        await using var other = await AdssServer.StartAsync(folder["other"], settings: noKey);
        string key;
        await using (var first = await AdssServer.StartAsync(folder["data"], settings: noKey))
        {
            key = Regex.Match(first.Process.Error, @"Team key +(\S+)").Groups[1].Value;
            Assert.Contains(folder["data/mail"], first.Process.Error, StringComparison.Ordinal);
            using var intruder = await AdssProcess.RunAsync(["serve", "--port", "0", "--data", folder["data"]]);
            AssertPlainFailure(intruder, 1, "is already in use by another adss");
        }

        await using var second = await AdssServer.StartAsync(folder["data"], settings: noKey);

        Assert.Equal(HttpStatusCode.OK, await ListAuctionsAsync(second, key));
        Assert.Equal(HttpStatusCode.Unauthorized, await ListAuctionsAsync(other, key));
    }

    [Fact]
    public async Task Emails_are_written_to_the_data_folder_and_queued_bids_are_taken()
    {
        using var channels = new MessageChannels();
        await using var server = await AdssServer.StartAsync(folder.Path, settings: channels.Settings);
        using var http = AuctionClient.Connect(server.Address);

        await channels.AssertMessagesMoveAsync(http, folder["mail"], _ => Task.Delay(100));
    }

    [Fact]
    public async Task A_busy_port_is_named()
    {
        using var taken = LoopbackPort.Listen(0);
        var port = ((IPEndPoint)taken.LocalEndPoint).Port;

        using var run = await AdssProcess.RunAsync(["serve", "--port", $"{port}", "--data", folder.Path]);

        AssertPlainFailure(run, 1, $"Port {port} is already in use");
    }

    [Fact]
    public async Task A_missing_node_is_named()
    {
        using var run = await ServeAsync([], new() { ["PATH"] = folder.Path });

        AssertPlainFailure(run, 1, "Install Node.js");
    }

    [Fact]
    public async Task A_bad_setting_is_bad_input()
    {
        using var run = await ServeAsync([], new() { ["ADSS_RECHECK"] = "soon" });

        AssertPlainFailure(run, 2, "ADSS_RECHECK");
    }

    [Fact]
    public async Task Storage_that_is_malformed_or_gone_is_named_without_its_key()
    {
        string gone;
        await using (var azurite = await Azurite.StartAsync())
            gone = azurite.ConnectionString;

        using var malformed = await ServeAsync(["--storage", "AccountKey=secret"], []);
        using var unreachable = await ServeAsync(["--storage", gone], []);

        AssertPlainFailure(malformed, 2, "not an Azure Storage connection string");
        AssertPlainFailure(unreachable, 1, "cannot be used");
        Assert.DoesNotContain("AccountKey", malformed.Error + unreachable.Error, StringComparison.Ordinal);
    }

    private static void AssertPlainFailure(AdssProcess run, int status, string message)
    {
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", run.Error, StringComparison.Ordinal);
        Assert.Equal((status, ""), (run.ExitCode, run.Output));
    }

    private static async Task<HttpStatusCode> ListAuctionsAsync(AdssServer server, string key)
    {
        using var http = AuctionClient.Connect(server.Address);
        http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        return (await http.GetAsync("api/auctions")).StatusCode;
    }

    private Task<AdssProcess> ServeAsync(string[] arguments, Dictionary<string, string> environment) =>
        AdssProcess.RunAsync(["serve", "--port", "0", "--data", folder.Path, .. arguments], environment: environment);
}
