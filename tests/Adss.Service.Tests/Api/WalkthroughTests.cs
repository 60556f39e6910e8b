using System.Diagnostics;
using System.Text.RegularExpressions;
using Adss.Service.Tests.Support;
using Adss.TestSupport;

namespace Adss.Service.Tests.Api;

/// <summary>Runs the docs' shell commands as they stand, with curl, jq and the built <c>adss</c>.</summary>
public sealed partial class WalkthroughTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("adss-docs-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task The_auction_in_the_docs_is_played_exported_and_verified()
    {
        var page = await File.ReadAllTextAsync(Path.Combine(TestFiles.Root, "docs", "api.md"));
        var commands = string.Concat(ShellBlock().Matches(page).Select(block => block.Groups[1].Value));

        var played = await RunAsync(commands);

        Assert.True(played.Status == 0, played.Error);
        Assert.Contains(PrintedBlock().Match(page).Groups[1].Value, played.Output, StringComparison.Ordinal);
        Assert.Contains("is verified", played.Output, StringComparison.Ordinal);

        var changed = await RunAsync("sed 's/4100/4101/' trail.json > changed.json; adss verify changed.json");
        Assert.Equal(1, changed.Status);
        Assert.StartsWith("Entry 2 (submission): Its data was changed", changed.Error, StringComparison.Ordinal);

        var missing = await RunAsync("adss export 00000000000000000000 --url $ADSS_URL --output none.json");
        Assert.Equal((2, "AUCTION: There is no such auction.\n"), (missing.Status, missing.Error));
        Assert.Empty(folder.GetFiles("none*"));
    }

    private async Task<(int Status, string Output, string Error)> RunAsync(string commands)
    {
        if (OperatingSystem.IsWindows())
            Assert.Skip("The docs' commands are for a POSIX shell.");

        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", commands])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["ADSS_URL"] = (await TestStorage.SharedServiceAsync()).Address.AbsoluteUri.TrimEnd('/'),
                ["ADSS_API_KEY"] = TestService.Key,
                ["PATH"] = $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}",
                ["no_proxy"] = "127.0.0.1",
            },
        };
        using var shell = Process.Start(start)!;
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        try
        {
            await shell.WaitForExitAsync().WaitAsync(Wait.Limit);
            return (shell.ExitCode, await output, await error);
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("```text\n(.+?)```", RegexOptions.Singleline)]
    private static partial Regex PrintedBlock();
}
