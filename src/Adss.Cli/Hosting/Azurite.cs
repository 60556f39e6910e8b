using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Adss.Cli.Commands;

namespace Adss.Cli.Hosting;

/// <summary>
/// A running Azurite, the Azure Storage emulator, on free loopback ports. It saves its data and exits when this object
/// is disposed, and also when this process dies.
/// </summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    private const string Account = "devstoreaccount1";
    private const int KeptLines = 20;
    private static readonly string[] Services = ["blob", "queue", "table"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    // With Azurite's well-known key, any other user of the machine could read the bids.
    private readonly string key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private readonly ConcurrentDictionary<string, string> addresses = new();
    private readonly ConcurrentQueue<string> lastOutput = new();
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process process;

    private Azurite(AzuriteCache cache, string? dataFolder)
    {
        var start = Node.StartInfo("node", [AzuriteCache.HostScript, .. Arguments(dataFolder)]);
        start.WorkingDirectory = dataFolder ?? Path.GetTempPath();
        foreach (var name in start.Environment.Keys.Where(IsOursOrAzurites).ToList())
            start.Environment.Remove(name);
        start.Environment["AZURITE_ACCOUNTS"] = $"{Account}:{key}";
        start.Environment["AZURITE_ENTRY"] = cache.Entry;
        if (dataFolder is not null)
            start.Environment["AZURITE_PID_FILE"] = PidFile(dataFolder);

        process = Process.Start(start)!;
        process.OutputDataReceived += OnOutput;
        process.ErrorDataReceived += OnOutput;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Exited = process.WaitForExitAsync();
    }

    public string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={key};"
        + string.Join(';', addresses.Select(address => $"{address.Key}Endpoint={address.Value}/{Account}"));

    public Task Exited { get; }

    /// <summary>The end of what Azurite printed, which says why it stopped.</summary>
    public string LastOutput => string.Join('\n', lastOutput);

    /// <param name="dataFolder">Where it keeps its data; null keeps them in memory only.</param>
    /// <param name="report">Told of anything that takes long.</param>
    public static async Task<Azurite> StartAsync(
        string? dataFolder = null, Action<string>? report = null, CancellationToken cancel = default)
    {
        var cache = AzuriteCache.OfUser;
        await cache.EnsureInstalledAsync(report, cancel);
        if (dataFolder is not null)
        {
            dataFolder = Directory.CreateDirectory(dataFolder).FullName;
            await WaitForEarlierCopyAsync(dataFolder, report, cancel);
        }

        var azurite = new Azurite(cache, dataFolder);
        try
        {
            if (await Task.WhenAny(azurite.listening.Task, azurite.Exited, Task.Delay(Patience, cancel))
                == azurite.listening.Task)
            {
                return azurite;
            }
            cancel.ThrowIfCancellationRequested();
            throw new CommandFailedException($"Azurite did not start:\n{azurite.LastOutput}");
        }
        catch
        {
            await azurite.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        process.StandardInput.Close();
        if (await Task.WhenAny(Exited, Task.Delay(Patience)) != Exited)
            process.Kill(entireProcessTree: true);
        await Exited;
        process.Dispose();
    }

    private static IEnumerable<string> Arguments(string? dataFolder) =>
    [
        "--silent", "--disableTelemetry",
        .. dataFolder is null ? ["--inMemoryPersistence"] : new[] { "--location", dataFolder },
        // Node would close idle connections after 5 s, just as the storage clients reuse them.
        .. Services.SelectMany(service => new[]
        {
            $"--{service}Host", "127.0.0.1", $"--{service}Port", "0", $"--{service}KeepAliveTimeout", "600",
        }),
    ];

    private static bool IsOursOrAzurites(string variable) =>
        variable.StartsWith("ADSS_", StringComparison.Ordinal)
        || variable.StartsWith("AZURITE_", StringComparison.Ordinal);

    private static string PidFile(string dataFolder) => Path.Combine(dataFolder, "azurite.pid");

    /// <summary>After a SIGKILL of adss, its Azurite may still be saving to the folder.</summary>
    private static async Task WaitForEarlierCopyAsync(
        string dataFolder, Action<string>? report, CancellationToken cancel)
    {
        var waited = Stopwatch.StartNew();
        while (Holder(PidFile(dataFolder)) is { } id)
        {
            if (waited.Elapsed > Patience)
                throw new CommandFailedException($"An earlier Azurite, process {id}, still uses {dataFolder}.");
            report?.Invoke("Waiting for the last run's Azurite to save its data.");
            report = null;
            await Task.Delay(100, cancel);
        }
    }

    private static int? Holder(string pidFile)
    {
        try
        {
            if (!int.TryParse(File.ReadAllText(pidFile), out var id))
                return null;
            using var holder = Process.GetProcessById(id);
            // The id may since have gone to another process, or belong to a dead one that nobody has reaped.
            var wroteIt = (File.GetLastWriteTime(pidFile) - holder.StartTime).Duration() < TimeSpan.FromSeconds(30);
            return wroteIt && id != Environment.ProcessId && holder.WorkingSet64 > 0 ? id : null;
        }
        catch (Exception gone)
            when (gone is IOException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    private void OnOutput(object sender, DataReceivedEventArgs output)
    {
        if (output.Data is null)
            return;
        lastOutput.Enqueue(output.Data);
        if (lastOutput.Count > KeptLines)
            lastOutput.TryDequeue(out _);

        if (ListeningLine().Match(output.Data) is { Success: true } line)
            addresses[line.Groups["service"].Value] = line.Groups["address"].Value;
        if (addresses.Count == Services.Length)
            listening.TrySetResult();
    }

    [GeneratedRegex(@"Azurite (?<service>\w+) service is successfully listening at (?<address>\S+)")]
    private static partial Regex ListeningLine();
}
