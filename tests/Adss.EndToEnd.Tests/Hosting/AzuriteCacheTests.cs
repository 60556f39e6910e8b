using System.Runtime.Versioning;
using Adss.Cli.Hosting;

namespace Adss.EndToEnd.Tests.Hosting;

/// <summary>
/// These use a stand-in for npm, which links to the user's real installation in place of fetching another.
/// </summary>
[UnsupportedOSPlatform("windows")]
public sealed class AzuriteCacheTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Two_copies_that_start_at_once_install_once_and_both_run()
    {
        await AzuriteCache.OfUser.EnsureInstalledAsync(null, default);
        var modules = Path.GetFullPath(Path.Combine(AzuriteCache.OfUser.Entry, "../../../.."));
        var settings = WithNpm($"echo \"$2\" >> '{folder["calls"]}'; sleep 2; ln -s '{modules}' node_modules");

        var servers = await Task.WhenAll(
            AdssServer.StartAsync(folder["one"], settings: settings),
            AdssServer.StartAsync(folder["two"], settings: settings));
        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));

        Assert.Equal([$"azurite@{AzuriteCache.Version}"], await File.ReadAllLinesAsync(folder["calls"]));
    }

    [Fact]
    public async Task A_failed_installation_says_why_and_is_not_taken_for_a_whole_one()
    {
        var settings = WithNpm(
            "mkdir -p node_modules/azurite/dist/src; touch node_modules/azurite/dist/src/azurite.js; "
                + "echo no network >&2; exit 1");

        using var run = await AdssProcess.RunAsync(["demo"], environment: settings);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("npm could not install Azurite", run.Error, StringComparison.Ordinal);
        Assert.Contains("no network", run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(new AzuriteCache(folder["cache"]).Entry));
    }

    private Dictionary<string, string> WithNpm(string script)
    {
        File.WriteAllText(folder["npm"], $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(folder["npm"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return new()
        {
            [AzuriteCache.FolderSetting] = folder["cache"],
            ["PATH"] = $"{folder.Path}:{Environment.GetEnvironmentVariable("PATH")}",
        };
    }
}
