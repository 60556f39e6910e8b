using Adss.TestSupport;

namespace Adss.EndToEnd.Tests.Deployment;

/// <summary>
/// What a user builds from a clone. All of it comes from one copy of the files that git does not ignore, so the
/// libraries are compiled once, and the copy is gone before anything runs.
/// </summary>
public sealed class Releases : IDisposable
{
    public const string Collection = "Releases";

    /// <summary>Names an app that is already published, to run the Functions tests often without building.</summary>
    private const string PublishedApp = "ADSS_TEST_FUNCTIONS_APP";

    private static readonly Dictionary<string, string?> Quiet = new()
    {
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_NOLOGO"] = "1",
        // A build node that outlived the command would keep its output open.
        ["MSBUILDDISABLENODEREUSE"] = "1",
        // The build of the solution has run them already.
        ["RunAnalyzers"] = "false",
    };

    private readonly TempFolder built = new();
    private readonly Lazy<Task> building;

    public Releases() => building = new(BuildAsync);

    public Task<string> ToolAsync() => FindAsync("tools/adss");

    /// <summary>For this platform alone.</summary>
    public Task<string> PublishedAsync() => FindAsync("published/adss");

    public async Task<string> FunctionsAppAsync() =>
        Environment.GetEnvironmentVariable(PublishedApp) ?? await FindAsync("app");

    public void Dispose() => built.Dispose();

    private static async Task<string> RunAsync(string folder, string program, params string[] arguments)
    {
        using var run = await AdssProcess.RunAsync(arguments, folder: folder, environment: Quiet, program: program);
        Assert.True(run.ExitCode == 0, run.ToString());
        return run.Output;
    }

    private async Task<string> FindAsync(string name)
    {
        await building.Value;
        return built[name];
    }

    private async Task BuildAsync()
    {
        using var clone = new TempFolder();
        var files =
            await RunAsync(TestFiles.Root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        foreach (var file in files.Split('\0').Where(file => File.Exists(Path.Combine(TestFiles.Root, file))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(clone[file]));
            File.Copy(Path.Combine(TestFiles.Root, file), clone[file]);
        }

        // Each project needs the one before it, so a second build process would only add its start.
        Task DotnetAsync(params string[] arguments) => RunAsync(clone.Path, "dotnet", [.. arguments, "-maxCpuCount:1"]);

        await DotnetAsync("pack", "src/Adss.Cli", "-o", built["feed"]);
        await RunAsync(
            built.Path, "dotnet", "tool", "install", "adss", "--source", built["feed"], "--tool-path", built["tools"]);
        await DotnetAsync("publish", "src/Adss.Cli", "--use-current-runtime", "-o", built["published"]);
        await DotnetAsync("publish", "src/Adss.Functions", "-o", built["app"]);
    }
}

[CollectionDefinition(Releases.Collection)]
public sealed class TestsOfReleases : ICollectionFixture<Releases>;
