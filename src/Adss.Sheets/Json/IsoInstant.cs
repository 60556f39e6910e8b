using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Adss.Sheets.Json;

/// <summary>ISO 8601 instants. One with no offset is refused: it would mean another moment on each machine.</summary>
internal sealed partial class IsoInstant : JsonConverter<DateTimeOffset>
{
    public const string Expected =
        "an ISO 8601 time with an offset, such as 2027-03-01T17:00:00+05:30 or 2027-03-01T11:30:00Z";

    public static DateTimeOffset? Parse(string text) =>
        Form().IsMatch(text) && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
            ? instant
            : null;

    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString() ?? "") ?? throw new JsonException($"This is not {Expected}.");

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);

    [GeneratedRegex(
        @"^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d(:?\d\d)?)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
