using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Adss.Service;
using Adss.TestSupport;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.EndToEnd.Tests.Deployment;

public sealed partial class SettingsTests
{
    private const string Name = "(?<name>(ADSS|AZURE|OTEL|APPLICATIONINSIGHTS)_[A-Z_]+)";

    /// <summary>
    /// On Azure there is no folder to keep email in, and the identity takes the place of a connection string.
    /// </summary>
    private static readonly string[] NotOnAzure = ["ADSS_MAIL_FOLDER", "ADSS_SERVICEBUS_CONNECTION"];

    private static readonly SortedSet<string> ReadByCode = NamesIn("src/Adss.Service", "*.cs", QuotedName());

    [Fact]
    public void The_sample_has_exactly_the_settings_that_the_code_reads()
    {
        Assert.Contains("ADSS_API_KEY", ReadByCode);
        Assert.Equal(ReadByCode, NamesIn("", "local.settings.sample.json", QuotedName()));
    }

    [Fact]
    public void The_template_sets_or_offers_exactly_the_settings_that_the_code_reads() =>
        Assert.Equal(ReadByCode.Except(NotOnAzure), NamesIn("infra", "*.bicep", PropertyName()));

    [Fact]
    public void The_manual_explains_every_setting() =>
        Assert.Empty(ReadByCode.Except(NamesIn("docs", "operations.md", NameInTable())));

    [Fact]
    public void The_service_accepts_the_samples_values()
    {
        var sample = JsonNode.Parse(File.ReadAllText(Path.Combine(TestFiles.Root, "local.settings.sample.json")));
        var settings = sample["Values"].Deserialize<Dictionary<string, string>>();

        using var services = new ServiceCollection()
            .AddAdss(new ConfigurationBuilder().AddInMemoryCollection(settings).Build())
            .BuildServiceProvider();

        Assert.Equal(settings["ADSS_STORAGE"], services.GetRequiredService<ServiceOptions>().Storage);
    }

    private static SortedSet<string> NamesIn(string folder, string files, Regex name)
    {
        var depth = folder == "" ? SearchOption.TopDirectoryOnly : SearchOption.AllDirectories;
        return new(
            Directory.EnumerateFiles(Path.Combine(TestFiles.Root, folder), files, depth)
                .SelectMany(file => name.Matches(File.ReadAllText(file)))
                .Select(match => match.Groups["name"].Value),
            StringComparer.Ordinal);
    }

    [GeneratedRegex($"\"{Name}\"")]
    private static partial Regex QuotedName();

    [GeneratedRegex($@"\b{Name}:")]
    private static partial Regex PropertyName();

    [GeneratedRegex($@"\| `{Name}`")]
    private static partial Regex NameInTable();
}
