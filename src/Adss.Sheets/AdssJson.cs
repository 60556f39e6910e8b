using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Adss.Core.Model;
using Adss.Sheets.Json;

namespace Adss.Sheets;

/// <summary>
/// How ADSS writes JSON, and reads back what it wrote. What users write goes through <see cref="AuctionFile"/> and its
/// siblings instead, which name every fault.
/// </summary>
internal static class AdssJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        MaxDepth = Limits.JsonDepth,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        TypeInfoResolver = JsonSerializerOptions.Default.TypeInfoResolver,
        Converters =
        {
            new JsonStringEnumConverter<Coverage>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
            new IsoDuration(),
            new IsoInstant(),
        },
    };

    /// <summary>As it stands in JSON, such as <c>at-least-once</c> or <c>spendShare</c>.</summary>
    public static string NameOf<T>(T choice)
        where T : struct, Enum =>
        JsonSerializer.SerializeToElement(choice, Options).GetString()!;
}
