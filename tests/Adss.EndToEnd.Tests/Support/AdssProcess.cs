using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Adss.EndToEnd.Tests;

/// <summary>The built <c>adss</c>, or another program, run as a user would run it. Disposing kills it.</summary>
internal sealed class AdssProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task reading;

    /// <param name="environment">
    /// Variables to set, or with null to remove. No <c>ADSS_</c> setting is inherited.
    /// </param>
    /// <param name="program">Another program than the <c>adss</c> that was built beside the tests.</param>
    public AdssProcess(
        IEnumerable<string> arguments,
        string? folder = null,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? program = null)
    {
        var start = new ProcessStartInfo(program ?? Path.Combine(AppContext.BaseDirectory, "adss"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
            start.Environment[name] = value;

        process = Process.Start(start)!;
        reading = Task.WhenAll(CopyAsync(process.StandardOutput, output), CopyAsync(process.StandardError, error));
    }

    public int Id => process.Id;

    public int ExitCode => process.ExitCode;

    /// <summary>Standard output so far.</summary>
    public string Output => Read(output);

    /// <summary>Standard error so far.</summary>
    public string Error => Read(error);

    public JsonNode Json => JsonNode.Parse(Output)!;

    public long PeakMemory
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    /// <summary>Runs to the end, with <paramref name="input"/> as all of standard input.</summary>
    public static async Task<AdssProcess> RunAsync(
        IEnumerable<string> arguments,
        string input = "",
        string? folder = null,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? program = null)
    {
        var run = new AdssProcess(arguments, folder, environment, program);
        try
        {
            await run.process.StandardInput.WriteAsync(input);
            run.process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading its input.
        }
        await run.WaitForExitAsync();
        return run;
    }

    public async Task WaitForExitAsync()
    {
        try
        {
            await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(Patience);
        }
        catch (TimeoutException)
        {
            process.Kill();
            throw new TimeoutException($"The process did not end.\n{this}");
        }
    }

    /// <summary>Waits until either stream holds the text, and fails if the process ends first.</summary>
    public async Task WaitForTextAsync(string text)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var ended = reading.IsCompleted;
            if (ToString().Contains(text, StringComparison.Ordinal))
                return;
            if (ended || waited.Elapsed > Patience)
                throw new InvalidOperationException($"The process never printed \"{text}\".\n{this}");
            await Task.Delay(20);
        }
    }

    /// <param name="signal"><c>INT</c>, <c>TERM</c> or <c>KILL</c>.</param>
    public async Task SignalAsync(string signal)
    {
        if (process.HasExited)
            return;
        var id = process.Id.ToString(CultureInfo.InvariantCulture);
        using var kill = Process.Start("sh", ["-c", "kill -s \"$0\" \"$1\"", signal, id]);
        await kill.WaitForExitAsync();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    public override string ToString() => Output + Error;

    private static bool IsSetting(string name) =>
        name != "ADSS_CACHE"
        && name.Split('_')[0] is "ADSS" or "OTEL" or "APPLICATIONINSIGHTS";

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }

    private static async Task CopyAsync(StreamReader from, StringBuilder to)
    {
        var buffer = new char[4096];
        while (await from.ReadAsync(buffer) is > 0 and var count)
        {
            lock (to)
                to.Append(buffer, 0, count);
        }
    }
}
