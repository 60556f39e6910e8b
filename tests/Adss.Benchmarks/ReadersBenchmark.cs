using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Adss.Cli.Commands;
using Adss.Core.Model;
using Adss.EndToEnd.Tests;
using Adss.Sheets;
using Adss.Sheets.Tests;
using Adss.TestSupport;

namespace Adss.Benchmarks;

/// <summary>
/// Times the readers on large and on oversized files, each in a process of its own with a heap of 1 GB.
/// </summary>
internal sealed class ReadersBenchmark : ICommand
{
    private static readonly OversizedInput[] Inputs =
    [
        Readable("20,000 bids in CSV", () => OversizedInputs.Csv(20_000)),
        Readable("200,000 bids in CSV", () => OversizedInputs.Csv(200_000)),
        Readable("20,000 bids in XLSX", () => Workbook(20_000)),
        Readable("200,000 bids in XLSX", () => Workbook(200_000)),
        .. OversizedInputs.PastLimits,
        .. OversizedInputs.Exhausting,
    ];

    private readonly Option<string[]> child = new("--child") { Hidden = true, AllowMultipleArgumentsPerToken = true };

    public Command Build()
    {
        var command = new Command("readers", "Read large and oversized files under a memory cap of 1 GB.") { child };
        command.SetAction(parsed =>
            parsed.GetValue(child) is [var name, var path] ? Task.FromResult(Measure(name, path)) : RunAllAsync());
        return command;
    }

    private static async Task<int> RunAllAsync()
    {
        using var folder = new TempFolder();
        var cap = new Dictionary<string, string?> { ["DOTNET_GCHeapHardLimit"] = "0x40000000" };
        var status = 0;
        Console.WriteLine("| input | result | seconds | CPU seconds | peak MB |\n|---|---|---|---|---|");
        foreach (var input in Inputs)
        {
            await File.WriteAllBytesAsync(folder["input"], input.Make());
            using var run = await AdssProcess.RunAsync(
                ["readers", "--child", input.Name, folder["input"]],
                environment: cap,
                program: Environment.ProcessPath);
            Console.Write(run);
            status |= run.ExitCode;
        }
        return status;
    }

    private static int Measure(string name, string path)
    {
        var input = Inputs.Single(known => known.Name == name);
        var (started, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        string? cause = null;
        try
        {
            input.Read(TenderFiles.Load(path));
        }
        catch (InputException refused)
        {
            cause = refused.Errors[^1].Cause;
        }
        var (time, cpuTime) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - cpu);
        using var self = Process.GetCurrentProcess();
        var peak = self.PeakWorkingSet64 >> 20;
        var expected = input.Cause == ""
            ? cause is null
            : cause?.Contains(input.Cause, StringComparison.Ordinal) == true;
        var result = !expected ? $"WRONG: {cause}" : cause is null ? "read" : $"refused: {input.Cause}";
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {name} | {result} | {time.TotalSeconds:F2} | {cpuTime.TotalSeconds:F2} | {peak} |"));
        return expected ? 0 : 1;
    }

    private static OversizedInput Readable(string name, Func<byte[]> make) =>
        new(name, "", make, content => BidSheets.Read([("bids", content)], null));

    private static byte[] Workbook(int bids) =>
        RawWorkbook.Of(Encoding.UTF8.GetString(OversizedInputs.Csv(bids)).Split('\n').Select(line =>
            $"<row>{string.Concat(line.Split(',').Select(cell => char.IsAsciiDigit(cell[0])
                ? $"<c><v>{cell}</v></c>"
                : $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"))}</row>"));
}
