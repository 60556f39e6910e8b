using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Adss.Sheets.Json;

/// <summary>ISO 8601 durations. Months and years have no fixed length, and P5M is usually a slip for PT5M.</summary>
internal sealed partial class IsoDuration : JsonConverter<TimeSpan>
{
    public const string Expected =
        "an ISO 8601 duration in weeks, days, hours, minutes or seconds, such as P1D, PT2H30M or PT5M";

    private static readonly int[] Seconds = [604_800, 86_400, 3_600, 60, 1];

    public static TimeSpan? Parse(string text)
    {
        var parts = Form().Match(text).Groups.Values.Skip(1).ToList();
        if (!parts.Any(part => part.Success) || text.EndsWith('T'))
            return null;
        var seconds = parts.Zip(Seconds, (part, unit) =>
            part.Success ? decimal.Parse(part.Value, CultureInfo.InvariantCulture) * unit : 0).Sum();
        return seconds < 9e11m ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond)) : null;
    }

    public override TimeSpan Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString() ?? "") ?? throw new JsonException($"This is not {Expected}.");

    public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options)
    {
        // XmlConvert writes days and smaller units only.
        writer.WriteStringValue(XmlConvert.ToString(value));
    }

    private const string Count = @"([0-9]{1,9}(?:\.[0-9]{1,7})?)";

    [GeneratedRegex($@"^P(?:{Count}W)?(?:{Count}D)?(?:T(?:{Count}H)?(?:{Count}M)?(?:{Count}S)?)?\z")]
    private static partial Regex Form();
}
