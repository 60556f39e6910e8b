using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.TestSupport;

namespace Adss.Service.Tests.Compatibility;

/// <summary>
/// What each release stored and promised. <c>scripts/update-snapshots</c> writes the files of the release being built,
/// and never those of another.
/// </summary>
public static class Snapshots
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Every release that has left files, and this one, which must.</summary>
    public static TheoryData<string> Releases =>
    [
        .. Directory.GetFiles(Folder, "*.json").Select(path => Path.GetFileNameWithoutExtension(path).Split('-')[1])
            .Append(AdssService.Release).Distinct().Order(),
    ];

    private static string Folder => Path.Combine(TestFiles.Root, "tests", "Adss.Service.Tests", "Compatibility");

    internal static async Task<JsonNode> ReadAsync(string kind, string release, Func<Task<JsonNode>> take)
    {
        var path = Path.Combine(Folder, $"{kind}-{release}.json");
        if (release == AdssService.Release && Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "true")
            await File.WriteAllTextAsync(path, (await take()).ToJsonString(Readable) + "\n");
        Assert.True(File.Exists(path), $"{path} is missing. For a new release, run scripts/update-snapshots.");
        return JsonNode.Parse(await File.ReadAllTextAsync(path))!;
    }

    /// <summary>The paths of what is gone or changed. An added field is no loss.</summary>
    /// <param name="inOrder">False lets an array's members move, and new ones join them.</param>
    internal static IEnumerable<string> Lost(JsonNode? was, JsonNode? now, bool inOrder = true) => (was, now) switch
    {
        (JsonObject fields, JsonObject others) => fields.SelectMany(field => others.ContainsKey(field.Key)
            ? Lost(field.Value, others[field.Key], inOrder)
            : [$"{fields.GetPath()}.{field.Key}"]),
        (JsonArray members, JsonArray others) when !inOrder => members.Index()
            .Where(member => others.All(other => Lost(member.Item, other, inOrder).Any()))
            .Select(member => $"{members.GetPath()}[{member.Index}]"),
        (JsonArray members, JsonArray others) when members.Count == others.Count =>
            members.Zip(others).SelectMany(pair => Lost(pair.First, pair.Second)),
        _ => JsonNode.DeepEquals(was, now) ? [] : [was?.GetPath() ?? "null"],
    };
}
