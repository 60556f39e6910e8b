using Microsoft.Playwright;

namespace Adss.EndToEnd.Tests.Browser;

/// <summary>Finds and starts a Chromium that can reach nothing but 127.0.0.1.</summary>
internal static class Chromium
{
    // The shell has the same engine, and spends no time on a window around each page.
    private static readonly string[] Names =
        ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("ADSS_TEST_BROWSER") is { Length: > 0 } given
            ? given
            : FindOnPath() ?? Install(playwright),
        Args =
        [
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--disable-gpu",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ],
    });

    private static string FindOnPath()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Names.SelectMany(name => folders.Select(path => Path.Combine(path, name))).FirstOrDefault(File.Exists);
    }

    private static string Install(IPlaywright playwright) =>
        Microsoft.Playwright.Program.Main(["install", "--no-shell", "chromium"]) == 0
            ? playwright.Chromium.ExecutablePath
            : throw new InvalidOperationException("Install a Chromium, or name one in ADSS_TEST_BROWSER.");
}
