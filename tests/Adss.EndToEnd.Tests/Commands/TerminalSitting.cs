using System.Globalization;
using System.Text.Json.Nodes;
using Adss.TestSupport;

namespace Adss.EndToEnd.Tests.Commands;

/// <summary>Runs the commands for one tender, on the examples.</summary>
internal static class TerminalSitting
{
    /// <summary>More answers than any strategy asks for, and not all alike.</summary>
    public static string Answers { get; } = string.Concat(Enumerable.Repeat("1\n2\n2\n1\n1\n", 40));

    public static string Thesis { get; } = TestFiles.Example("thesis/bids/round-1.csv");

    /// <summary>The bid sheets of an example, and its auction file as the last argument.</summary>
    public static string[] Tender(string name) =>
    [
        .. Directory.GetFiles(TestFiles.Example(name), "*.csv", SearchOption.AllDirectories),
        "--auction",
        TestFiles.Example($"{name}/auction.json"),
    ];

    public static async Task<JsonNode> JsonAsync(string[] arguments, string input = "")
    {
        using var run = await AdssProcess.RunAsync([.. arguments, "--format", "json"], input);
        Assert.True(run.ExitCode == 0, run.ToString());
        return run.Json;
    }

    public static async Task AssertFailsAsync(int status, string message, string[] arguments, string input = "")
    {
        using var run = await AdssProcess.RunAsync(arguments, input);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Equal((status, ""), (run.ExitCode, run.Output));
    }

    public static string Bids(JsonNode? point) =>
        string.Join(", ", point!["bids"]!.AsArray().Select(bid => $"{bid!["seller"]} {bid["bid"]}"));

    public static decimal Number(JsonNode? node) =>
        decimal.Parse(node!.ToJsonString(), NumberStyles.Float, CultureInfo.InvariantCulture);
}
