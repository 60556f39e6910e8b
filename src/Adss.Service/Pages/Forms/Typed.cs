using System.Globalization;
using System.Text.Json.Nodes;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;

namespace Adss.Service.Pages.Forms;

/// <summary>
/// Reads what a field holds. Each gives null for a blank field, and for a fault, which it adds to the form.
/// </summary>
internal static class Typed
{
    /// <summary>What a tick holds when it is set.</summary>
    public const string Ticked = "yes";

    /// <summary>
    /// The field that names the zone of a form's local time. The page's script suggests the browser's.
    /// </summary>
    public static Field ZoneField { get; } =
        new("zone", "Time zone", FieldKind.TimeZone) { Hint = "Such as Europe/Berlin" };

    /// <summary>For a field that is filled in beforehand. 1.553 could be read as 1553, and 1.5530 cannot.</summary>
    public static string TextOf(decimal? number)
    {
        var text = number?.ToString(CultureInfo.InvariantCulture) ?? "";
        return Figure.Parse(text) is { IsAmbiguous: true } ? $"{text}0" : text;
    }

    public static string? Text(this Form form, string name) => form.Has(name) ? form[name] : null;

    /// <summary>An object with those members, from the fields that are named after them.</summary>
    /// <param name="owner">What stands before the dot in the fields' names, if anything does.</param>
    public static JsonObject Texts(this Form form, string? owner, params string[] members) => new(members.Select(
        member => KeyValuePair.Create(member, (JsonNode?)form.Text(owner is null ? member : $"{owner}.{member}"))));

    /// <summary>A browser sends each line break as two characters.</summary>
    public static string? Lines(this Form form, string name) => form.Text(name)?.ReplaceLineEndings("\n");

    /// <summary>Several names in one field.</summary>
    public static JsonArray? List(this Form form, string name) =>
        form.Has(name) ? [.. Parts(form[name], ',', ';', Names.Separator).Select(part => (JsonNode)part)] : null;

    /// <summary>A whole number that the page itself wrote.</summary>
    public static int? Index(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    /// <summary>With either decimal mark. 120,000 is read as the pages print it, and 120.000 is in doubt.</summary>
    /// <param name="isShare">It may also be written as a percentage.</param>
    public static decimal? Number(this Form form, string name, bool isShare = false) =>
        form.Has(name) ? Read(form, name, form[name], isShare, commaGroups: !isShare) : null;

    /// <summary>A rate or a measurement, in which 1,175 is as likely to have decimals as not.</summary>
    public static decimal? Fraction(this Form form, string name) =>
        form.Has(name) ? Read(form, name, form[name], isShare: false, commaGroups: false) : null;

    /// <summary>As a share, of a field that a percent sign follows.</summary>
    public static decimal? Percent(this Form form, string name)
    {
        var share = form.Has(name)
            ? Read(form, name, $"{form[name].TrimEnd('%')}%", isShare: true, commaGroups: false)
            : null;
        if (share is not (< 0 or > 1))
            return share;
        form.Fault(name, "Write a percentage from 0 to 100.");
        return null;
    }

    /// <summary>Names with their numbers, such as "yes = 1; no = 0".</summary>
    public static JsonObject? Pairs(this Form form, string name, string example)
    {
        var pairs = new JsonObject();
        foreach (var pair in Parts(form[name], ';', Names.Separator))
        {
            if (Parts(pair, '=') is not [var word, var number] || pairs.ContainsKey(word))
            {
                form.Fault(name, $"Give each name once, with its number, as in {example}.");
                return null;
            }
            if (Read(form, name, number, isShare: false, commaGroups: false) is not { } value)
                return null;
            pairs[word] = value;
        }
        return pairs.Count > 0 ? pairs : null;
    }

    /// <summary>The text between those marks, without spaces or empty parts.</summary>
    public static string[] Parts(string text, params char[] marks) =>
        [.. text.Split(marks).Select(Names.Trim).Where(part => part != "")];

    /// <summary>A local time, in the zone of <see cref="ZoneField"/>.</summary>
    public static DateTimeOffset? Instant(this Form form, string name)
    {
        if (!form.Has(name))
            return null;

        string[] formats = ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd'T'HH:mm:ss"];
        var culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParseExact(form[name], formats, culture, DateTimeStyles.None, out var local)
            || local.Year is < 2000 or > 2999)
            form.Fault(name, "Give a date and a time, in a year from 2000 to 2999.");
        else if (FindZone(form[ZoneField.Name]) is not { } zone)
            form.Fault(ZoneField.Name, "A deadline needs an IANA time zone such as Europe/Berlin, or UTC.");
        else if (zone.IsInvalidTime(local) || zone.IsAmbiguousTime(local))
            form.Fault(name, "The clocks change then, so this time comes twice or not at all. Choose another.");
        else
            return new(local, zone.GetUtcOffset(local));
        return null;
    }

    private static decimal? Read(Form form, string name, string text, bool isShare, bool commaGroups)
    {
        decimal value = 0;
        var (figure, quoted) = (Figure.Parse(text), Faults.Quote(text));
        var cause = figure switch
        {
            null => $"{quoted} is not a number. Write one such as 1234.50.",
            { Sign: not "" and var sign } when !(isShare && sign == "%") =>
                "Write the number alone, with no sign or unit.",
            { IsAmbiguous: true } grouped when commaGroups && text.Contains(',', StringComparison.Ordinal) =>
                Amounts.Parse(grouped.AsThousands, out value, Amounts.RateDecimals),
            { IsAmbiguous: true } doubt =>
                $"{quoted} could mean {doubt.Digits} or {doubt.AsThousands}. "
                + $"Write {doubt.AsThousands} or {doubt.Digits}0.",
            { } clear => Amounts.Parse(clear.Digits, out value, Amounts.RateDecimals),
        };
        if (cause is null)
            return figure?.Sign == "%" ? value / 100 : value;
        form.Fault(name, cause);
        return null;
    }

    // The runtime looks a zone up as a file, so only the characters of real names get that far.
    private static TimeZoneInfo? FindZone(string id) =>
        id.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+')
        && TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone)
            ? zone
            : null;
}
