using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.TestSupport;

namespace Adss.Service.Tests.Compatibility;

/// <summary>What release 1 stored and promised. <c>scripts/update-snapshots</c> writes these files anew.</summary>
internal static class Snapshots
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static async Task<JsonNode> ReadAsync(string name, Func<Task<JsonNode>> take)
    {
        var path = Path.Combine(TestFiles.Root, "tests", "Adss.Service.Tests", "Compatibility", name);
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "true")
            await File.WriteAllTextAsync(path, (await take()).ToJsonString(Readable) + "\n");
        return JsonNode.Parse(await File.ReadAllTextAsync(path))!;
    }
}
