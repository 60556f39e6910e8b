using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Adss.Cli.Commands;

/// <summary>The <c>--format</c> option, and the one JSON document that it can ask for.</summary>
internal static class Output
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Takes <c>text</c>, which is the default, <c>json</c> and any of <paramref name="others"/>.</summary>
    public static Option<string> FormatOption(params string[] others) =>
        new Option<string>("--format") { Description = "How to print the result.", DefaultValueFactory = _ => "text" }
            .AcceptOnlyFromAmong(["text", "json", .. others]);

    public static void WriteJson<T>(T document) => Console.Out.WriteLine(JsonSerializer.Serialize(document, Options));
}
