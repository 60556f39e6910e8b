using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Adss.TestSupport;

namespace Adss.EndToEnd.Tests.Deployment;

public sealed class BicepTests
{
    private static readonly string Infra = Path.Combine(TestFiles.Root, "infra");

    /// <summary>Building runs the linter too. With no modules to restore, the compiler uses no network.</summary>
    [Fact]
    public async Task The_template_compiles_without_a_warning_and_takes_the_parameters_that_azd_gives()
    {
        Assert.SkipUnless(
            RuntimeInformation.RuntimeIdentifier == "linux-x64", "The compiler's package is for linux-x64.");
        var package = typeof(BicepTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "BicepPackage").Value;

        using var build = await AdssProcess.RunAsync(
            ["build", Path.Combine(Infra, "main.bicep"), "--no-restore", "--stdout"],
            program: Path.Combine(package, "tools", "bicep"));

        Assert.Equal("", build.Error);
        Assert.Equal(0, build.ExitCode);
        var given = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Infra, "main.parameters.json")));
        Assert.Equal(Names(build.Json["parameters"]), Names(given["parameters"]));
    }

    private static IEnumerable<string> Names(JsonNode parameters) => parameters.AsObject().Select(p => p.Key).Order();
}
