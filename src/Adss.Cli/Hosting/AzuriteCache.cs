using System.Diagnostics;
using Adss.Cli.Commands;

namespace Adss.Cli.Hosting;

/// <summary>The user's one copy of Azurite, installed from npm on first use.</summary>
internal sealed class AzuriteCache(string folder)
{
    public const string Version = "3.37.0";
    public const string FolderSetting = "ADSS_CACHE";

    public static AzuriteCache OfUser => new(
        Environment.GetEnvironmentVariable(FolderSetting) is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen)
            : Path.Combine(UserCache(), "adss"));

    /// <summary>Azurite's main script.</summary>
    public string Entry => Path.Combine(Installation, "node_modules", "azurite", "dist", "src", "azurite.js");

    /// <summary>The script that runs <see cref="Entry"/> for as long as this process lives.</summary>
    public static string HostScript => Path.Combine(AppContext.BaseDirectory, "azurite-host.js");

    private string Installation => Path.Combine(folder, $"azurite-{Version}");

    /// <summary>Several processes may call this at once: one installs, and the others wait for it.</summary>
    public async Task EnsureInstalledAsync(Action<string>? report, CancellationToken cancel)
    {
        if (File.Exists(Entry))
            return;

        Directory.CreateDirectory(folder);
        report?.Invoke($"Installing Azurite {Version} into {folder}. This happens once, and takes about a minute.");
        await using var turn = await FileLock.TakeAsync(Installation + ".lock", cancel);
        if (File.Exists(Entry))
            return;

        // An installation that was cut short must never be taken for a whole one, so it is renamed into place.
        foreach (var remains in Directory.GetDirectories(folder, $"azurite-{Version}*"))
            Directory.Delete(remains, recursive: true);
        var staging = Directory.CreateDirectory($"{Installation}.{Guid.NewGuid():N}").FullName;
        await InstallAsync(staging, cancel);
        Directory.Move(staging, Installation);
    }

    private static async Task InstallAsync(string target, CancellationToken cancel)
    {
        // Without a package file of its own, npm would install into the nearest folder above that has one.
        await File.WriteAllTextAsync(Path.Combine(target, "package.json"), """{"private": true}""", cancel);
        var start = Node.StartInfo("npm", [
            "install", $"azurite@{Version}", "--save-exact", "--ignore-scripts", "--no-audit", "--no-fund",
            "--no-update-notifier", "--no-engine-strict", "--loglevel=error"]);
        start.WorkingDirectory = target;

        using var npm = Process.Start(start)!;
        await using var stopping = cancel.Register(() => npm.Kill(entireProcessTree: true));
        var output = await Task.WhenAll(
            npm.StandardOutput.ReadToEndAsync(cancel),
            npm.StandardError.ReadToEndAsync(cancel));
        await npm.WaitForExitAsync(cancel);
        if (npm.ExitCode != 0)
        {
            throw new CommandFailedException(
                $"npm could not install Azurite {Version}:\n{string.Concat(output).Trim()}");
        }
    }

    private static string UserCache()
    {
        if (OperatingSystem.IsWindows())
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } chosen && Path.IsPathRooted(chosen))
            return chosen;
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }
}
