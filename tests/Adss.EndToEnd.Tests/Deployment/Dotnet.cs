namespace Adss.EndToEnd.Tests.Deployment;

internal static class Dotnet
{
    /// <summary>
    /// The collection of the tests that build, which would otherwise write to the same files at once.
    /// </summary>
    public const string Builds = "Builds";

    private static readonly Dictionary<string, string?> Quiet = new()
    {
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_NOLOGO"] = "1",
        // A build node that outlived the command would keep its output open.
        ["MSBUILDDISABLENODEREUSE"] = "1",
        // The build of the solution has run them already.
        ["RunAnalyzers"] = "false",
    };

    public static async Task RunAsync(string folder, params string[] arguments)
    {
        using var run = await AdssProcess.RunAsync(arguments, folder: folder, environment: Quiet, program: "dotnet");
        Assert.True(run.ExitCode == 0, run.ToString());
    }
}
