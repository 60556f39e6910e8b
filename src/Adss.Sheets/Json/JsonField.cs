using System.Text;
using System.Text.Json;
using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Json;

/// <summary>
/// A value in a user's JSON, with its path. A value of the wrong kind adds a fault and reads as absent, so that one
/// pass finds every fault. Null means absent.
/// </summary>
internal readonly record struct JsonField(JsonElement Value, string Path, Faults Faults)
{
    private const string Root = "The JSON";

    private static readonly JsonDocumentOptions Lenient = new()
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public bool IsAbsent => Value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public JsonField this[string name] => new(
        Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(name, out var child) ? child : default,
        Child(name),
        Faults);

    /// <summary>Parses the document, reads it, and throws with every fault that the reading found.</summary>
    public static T Read<T>(ReadOnlyMemory<byte> json, Func<JsonField, T> read)
    {
        using var document = Parse(TextFile.ToUtf8(json, Root));
        var faults = new Faults();
        var result = read(new JsonField(document.RootElement, "", faults).Required());
        faults.ThrowIfAny();
        return result;
    }

    public void Fault(string? cause) => Faults.AddIf(Path == "" ? Root : Path, cause);

    public JsonField Required()
    {
        if (IsAbsent)
            Fault(Value.ValueKind == JsonValueKind.Null ? "This cannot be null." : "This field is required.");
        return this;
    }

    /// <summary>An object with no other fields than these, so that a misspelt one is not silently ignored.</summary>
    public JsonField Object(params IReadOnlyList<string> known)
    {
        foreach (var (name, field) in Fields())
        {
            if (known.Contains(name))
                continue;
            var meant = known.FirstOrDefault(candidate => Names.Key(candidate) == Names.Key(name));
            field.Fault(meant is null
                ? $"There is no such field. The fields here are {Faults.List(known)}."
                : $"There is no such field. Write {Faults.Quote(meant)}.");
        }
        if (Path == "" && Value.ValueKind != JsonValueKind.Object)
            Faults.ThrowIfAny();
        return this;
    }

    public IEnumerable<(string Name, JsonField Field)> Fields()
    {
        if (!Is(JsonValueKind.Object, "an object in { }"))
            yield break;
        var seen = new HashSet<string>();
        foreach (var property in Value.EnumerateObject())
        {
            var field = new JsonField(property.Value, Child(property.Name), Faults);
            if (seen.Add(property.Name))
                yield return (property.Name, field);
            else
                field.Fault("This field is given twice. Keep one.");
        }
    }

    /// <param name="what">What the list holds, for the refusal past <paramref name="limit"/>.</param>
    public List<T>? List<T>(int limit, string what, Func<JsonField, T> read)
    {
        if (!Is(JsonValueKind.Array, "a list in [ ]"))
            return null;
        if (Value.GetArrayLength() > limit)
            throw Faults.PastLimit(Path == "" ? Root : Path, limit, what);
        var list = new List<T>(Value.GetArrayLength());
        foreach (var element in Value.EnumerateArray())
            list.Add(read(new JsonField(element, $"{Path}[{list.Count}]", Faults).Required()));
        return list;
    }

    public List<string>? Texts(int limit, string what) => List(limit, what, field => field.Text() ?? "");

    public string? Text() => Is(JsonValueKind.String, "text in quotes") ? Value.GetString() : null;

    public bool? Flag() =>
        Value.ValueKind == JsonValueKind.False ? false : Is(JsonValueKind.True, "true or false") ? true : null;

    /// <param name="check">Gives the cause of a refusal, or null.</param>
    public decimal? Number(Func<decimal, string?>? check = null, int decimals = Amounts.Decimals)
    {
        if (!Is(JsonValueKind.Number, "a number without quotes, such as 12.5"))
            return null;
        var cause = Amounts.Parse(Value.GetRawText(), out var number, decimals) ?? check?.Invoke(number);
        Fault(cause);
        return cause is null ? number : null;
    }

    public int? Whole() => (int?)Number(number =>
        number % 1 != 0 ? "This must be a whole number." : Amounts.Within(number, int.MinValue, int.MaxValue));

    /// <summary>For settings that need not be exact.</summary>
    public double? Real() =>
        Is(JsonValueKind.Number, "a number without quotes, such as 0.1") ? Value.GetDouble() : null;

    public T? Choice<T>()
        where T : struct, Enum
    {
        if (Text() is not { } text)
            return null;
        foreach (var choice in Enum.GetValues<T>())
        {
            if (Names.Key(choice.ToString()) == Names.Key(text))
                return choice;
        }
        Fault($"{Faults.Quote(text)} is not one of {Faults.List(Enum.GetValues<T>().Select(AdssJson.NameOf))}.");
        return null;
    }

    public TimeSpan? Duration() => Parsed(IsoDuration.Parse, IsoDuration.Expected);

    public DateTimeOffset? Instant() => Parsed(IsoInstant.Parse, IsoInstant.Expected);

    private T? Parsed<T>(Func<string, T?> parse, string expected)
        where T : struct
    {
        if (Text() is not { } text)
            return null;
        var parsed = parse(text);
        Fault(parsed is null ? $"{Faults.Quote(text)} is not {expected}." : null);
        return parsed;
    }

    private bool Is(JsonValueKind kind, string expected)
    {
        if (Value.ValueKind != kind && !IsAbsent)
            Fault($"This must be {expected}.");
        return Value.ValueKind == kind;
    }

    private string Child(string name) => Path == "" ? Faults.Field(name) : $"{Path}.{Faults.Field(name)}";

    private static JsonDocument Parse(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            Scan(utf8.Span);
            return JsonDocument.Parse(utf8, Lenient);
        }
        catch (JsonException malformed)
        {
            var (line, position) = ((int)(malformed.LineNumber ?? 0), (int)(malformed.BytePositionInLine ?? 0));
            throw new InputException($"Line {line + 1}, position {position + 1}", Misstep(utf8.Span, line, position));
        }
    }

    private static string Misstep(ReadOnlySpan<byte> json, int line, int position)
    {
        const int Shown = 24;
        if (json[Ascii.Trim(json)].IsEmpty)
            return "The JSON is empty.";
        for (; line > 0; line--)
            json = json[(json.IndexOf((byte)'\n') + 1)..];
        json = json[Math.Min(position, json.Length)..];
        if (json[Ascii.Trim(json)].IsEmpty)
            return "This is not valid JSON: it ends too soon. Look for a quote or bracket that is not closed.";
        var found = Encoding.UTF8.GetString(json[..Math.Min(json.Length, Shown)])
            .Split('\n', '\r')[0].TrimEnd('\uFFFD');
        return $"This is not valid JSON{(found == "" ? "" : $" at {Faults.Quote(found)}")}. Look for a missing or "
            + "extra comma, quote or bracket.";
    }

    // The parser's own refusal of depth names no limit of ours, and it lets half a surrogate pair through.
    private static void Scan(ReadOnlySpan<byte> utf8)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(utf8, options);
        while (reader.Read())
        {
            var opens = reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
            if (opens && reader.CurrentDepth >= Limits.JsonDepth)
                throw new InputException(Root, $"This is nested past the limit of JSON depth {Limits.JsonDepth}.");
            try
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                var line = utf8[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
                throw new InputException($"Line {line}", "A \\u escape here is half of a character.");
            }
        }
    }
}
