using Xunit;

namespace Adss.TestSupport;

/// <summary>Finds the checkout, and the published test sets that may not be copied into it.</summary>
internal static class TestFiles
{
    public static string Root { get; } = FindRoot();

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>A path under <c>../shared/data</c>. Without that folder the test is skipped, or fails in CI.</summary>
    public static string Shared(string name)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        if (!Directory.Exists(folder))
        {
            Assert.False(Environment.GetEnvironmentVariable("CI") == "true", $"CI needs the test sets in {folder}.");
            Assert.Skip($"The test sets are not in {folder}.");
        }
        return Path.Combine(folder, name);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AdssFunctions.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
