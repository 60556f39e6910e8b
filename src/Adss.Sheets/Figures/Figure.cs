using System.Globalization;
using System.Text.RegularExpressions;
using Adss.Core.Model;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Figures;

/// <summary>A number as a person typed it, such as <c>€ 1.234,50</c> or <c>1.5%</c>, taken apart.</summary>
/// <param name="Digits">With a decimal point and no thousands marks. An ambiguous mark is taken as the point.</param>
/// <param name="Mark">The decimal mark that it proves its writer to use, or the mark in doubt.</param>
/// <param name="IsAmbiguous">Its one mark could be either kind, as in 1.553.</param>
/// <param name="Sign">What stands beside the digits, such as a currency or a unit; empty where nothing does.</param>
internal readonly partial record struct Figure(string Digits, char? Mark, bool IsAmbiguous, string Sign)
{
    private const int Longest = 256;

    /// <summary>The digits if the ambiguous mark divides thousands.</summary>
    public string AsThousands => Digits.Replace(".", "", StringComparison.Ordinal);

    /// <summary>
    /// The digits as they were meant, where a program has printed a binary fraction in full: 55395.7 for
    /// 55395.700000000004, and twelve decimals of a quotient.
    /// </summary>
    public string WithoutNoise
    {
        get
        {
            const int Promised = 15;
            if (Digits.Length <= Promised || Digits.AsSpan().TrimStart("-0.").Length < Promised
                || !decimal.TryParse(Digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            {
                return Digits;
            }
            var places = Noise().Match(Digits) is { Success: true } noise ? noise.Groups[1].Length : Amounts.Decimals;
            return value.Scale <= places ? Digits
                : Numbers.Trim(Math.Round(value, Math.Min(places, Amounts.Decimals)))
                    .ToString(CultureInfo.InvariantCulture);
        }
    }

    /// <summary>Null where the text is not one number.</summary>
    public static Figure? Parse(string text)
    {
        if (text.Length > Longest)
            return null;
        if (IsPlain(text))
            return Unmarked(text, "", "", "");
        if (Dressed().Match(Names.Narrow(text)) is not { Success: true } match)
            return null;

        string Part(string name) => match.Groups[name].Value;
        var minuses = match.Groups["minus"].Captures.Count;
        if (minuses > 1 || (Part("before") != "" && Part("after") != "") || Part("open").Length != Part("close").Length)
            return null;
        var negative = minuses == 1 || Part("open") != "";
        return Unmarked(Part("body"), negative ? "-" : "", Part("exponent"), Part("before") + Part("after"));
    }

    // Digits, with at most one mark among them: nearly every number of a large sheet.
    private static bool IsPlain(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is var mark && mark < 0
        ? !text.IsEmpty
        : mark > 0 && text[mark..] is ['.' or ',', _, ..] && !text[(mark + 1)..].ContainsAnyExceptInRange('0', '9');

    private static Figure? Unmarked(string body, string minus, string exponent, string sign)
    {
        var last = body.AsSpan().LastIndexOfAny('.', ',');
        var repeats = last >= 0 && body.IndexOf(body[last], StringComparison.Ordinal) < last;
        var whole = last < 0 || repeats ? body : body[..last];
        var fraction = last < 0 || repeats ? "" : body[(last + 1)..];
        var grouped = whole.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (fraction.AsSpan().ContainsAnyExceptInRange('0', '9') || (grouped && !Thousands().IsMatch(whole)))
            return null;

        char? mark = last < 0 ? null : repeats ? (body[last] == '.' ? ',' : '.') : body[last];
        var ambiguous = !grouped && exponent == "" && fraction.Length == 3
            && whole is [not '0', ..] and { Length: <= 3 };
        if (!grouped && minus == "" && exponent == "" && mark is null or '.' && (last < 0 || fraction != ""))
            return new(body, mark, ambiguous, sign);
        var digits = grouped ? string.Concat(whole.Where(char.IsAsciiDigit)) : whole;
        return new($"{minus}{digits}{(fraction == "" ? "" : ".")}{fraction}{exponent}", mark, ambiguous, sign);
    }

    [GeneratedRegex(@"\.([0-9]*?)(0{7,}[0-9]{1,3}|9{7,}[0-9]{0,3})\z")]
    private static partial Regex Noise();

    // A minus may lead, follow the currency or trail as in SAP's lists; brackets are the accountant's minus. A whole
    // price may end in ",-". A mark right after a letter is part of a sign such as "Rs.", never a decimal mark.
    [GeneratedRegex(
        """
        ^(?<open>\()?\s*(\+|(?<minus>[-−–]))?\s*
        (?<before>[^-−–+0-9\s.,()]+((?<=\p{L})\.)?)?\s*
        (?(open)|(?<open>\()?)(?<minus>[-−–])?
        (?<body>(?>([0-9]|(?<!\p{L})[.,][0-9])([.,'’\s]?[0-9])*))
        (?<exponent>[eE][-+]?[0-9]{1,4})?
        ([.,][-–]{1,2}|\.|(?<minus>[-−]))?(?<close>\))?\s*
        (?<after>[^-−–+0-9\s.,()][^()]*?)?\s*(?(close)|(?<close>\))?)\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Dressed();

    // In threes, or in the Indian way: twos, and a three at the end.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([^0-9])([0-9]{3}\1)*[0-9]{3}\z|^[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}\z")]
    private static partial Regex Thousands();
}
