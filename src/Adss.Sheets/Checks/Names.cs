using System.Buffers;
using System.Text;

namespace Adss.Sheets.Checks;

/// <summary>Ids and other text from users. Each check gives the cause of a refusal, or null.</summary>
internal static class Names
{
    public const int IdLength = 200;
    public const int TextLength = 1_000;

    /// <summary>Joins the items of a bundle in a sheet.</summary>
    public const char Separator = '|';

    /// <summary>I2 before I10, and the same on every machine.</summary>
    public static IComparer<string> NaturalOrder { get; } = Comparer<string>.Create((a, b) =>
    {
        ReadOnlySpan<char> stemA = a.AsSpan().TrimEnd("0123456789"), stemB = b.AsSpan().TrimEnd("0123456789");
        var order = stemA.SequenceCompareTo(stemB);
        order = order != 0 ? order : a.Length.CompareTo(b.Length);
        return order != 0 ? order : string.CompareOrdinal(a, b);
    });

    public static string? CheckId(string? id)
    {
        if (string.IsNullOrWhiteSpace(id))
            return "This cannot be empty.";
        return Trim(id).Length < id.Length
            ? $"{Faults.Quote(id)} starts or ends with a space. Remove it."
            : CheckText(id, IdLength);
    }

    public static string? CheckItemId(string? id) =>
        CheckId(id) ?? (id!.Contains(Separator, StringComparison.Ordinal)
            ? $"An item's id cannot hold \"{Separator}\", which joins the items of a bundle in a sheet."
            : null);

    public static string? CheckText(string? text, int longest = TextLength)
    {
        if (text?.Length > longest)
            return $"This is longer than {Faults.Number(longest)} characters.";
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var whole = Rune.DecodeFromUtf16(rest, out var rune, out var used) == OperationStatus.Done;
            if (!whole || rune.Value is 0xFFFE or 0xFFFF || (Rune.IsControl(rune) && rune.Value is not (9 or 10 or 13)))
                return $"This holds the character U+{(int)rest[0]:X4}, which is not text. Remove it.";
            rest = rest[used..];
        }
        return null;
    }

    /// <summary>
    /// Words that decide nothing, made to pass <see cref="CheckText"/> rather than refused. Null for none.
    /// </summary>
    public static string? Readable(string text) => text == "" ? null : CheckText(text) is null ? text : string.Concat(
        text.EnumerateRunes().Select(rune => CheckText(rune.ToString()) is null ? rune.ToString() : " ")
            .Aggregate(new StringBuilder(), (kept, rune) => kept.Length < TextLength - 2 ? kept.Append(rune) : kept),
        text.Length > TextLength - 2 ? "…" : "");

    /// <summary>Drops spaces of every width from both ends, the invisible ones too.</summary>
    public static string Trim(string text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (start < end && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    /// <summary>
    /// The same for ids that look the same: that differ in spacing, width or how an accent is encoded.
    /// </summary>
    public static string Look(string id) =>
        string.Join(' ', Composed(id).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The same for ids that look the same but for case or a last period, as in Acme Ltd.</summary>
    public static string Fold(string id) => Look(id).TrimEnd('.').ToUpperInvariant();

    /// <summary>With ASCII in place of the full-width letters and digits that East Asian keyboards type.</summary>
    public static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('！', '～')
        ? string.Concat(text.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c))
        : text;

    /// <summary>The same for headers such as <c>defect_rate</c>, <c>Defect Rate</c> and <c>defectRate</c>.</summary>
    public static string Key(string header) =>
        string.Concat(Composed(header).Where(c => !IsSpace(c) && c is not ('_' or '-' or '.' or ':' or '*')))
            .ToLowerInvariant();

    /// <summary>Null for any other text.</summary>
    public static bool? YesOrNo(string text) => Key(text) switch
    {
        "yes" or "y" or "true" or "x" or "1" or "final" or "ja" or "wahr" or "oui" or "vrai" => true,
        "no" or "n" or "false" or "0" or "nein" or "falsch" or "non" or "faux" => false,
        _ => null,
    };

    private static string Composed(string text) =>
        Ascii.IsValid(text) || CheckText(text, int.MaxValue) is not null ? text : Narrow(text).Normalize();

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\u2060' or '\uFEFF';
}
