using System.Text.RegularExpressions;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>The words with which a buyer rules a bid out.</summary>
internal static partial class Verdicts
{
    private const string Fit = "(responsive|responsible|compliant)";
    private const string Unfit = $@"((non|not|un)\W?{Fit}|rejected|disqualified|withdrawn|withdrew|ineligible)";
    private const string Lead = @"^\W*((bid|bidder|offer|quote)\W+)?((is|was|deemed|technically)\W+)*";
    private const string Question = @"(\W+bid(der)?)?\W*(y(es)?\W+no?\W*)?\z";

    /// <summary>The text speaks of ruling a bid out, as a remark or a general term may too.</summary>
    public static bool IsMentioned(string text) => text.Length < Names.TextLength && Mention().IsMatch(text);

    /// <summary>It is nothing but a verdict, perhaps with its reason, as in "Rejected: no bond".</summary>
    public static bool IsOne(string text) => Verdict().IsMatch(text);

    /// <summary>Such as "Acme (non-responsive)".</summary>
    public static bool IsOnName(string name) => name.Length <= Names.IdLength && AfterName().IsMatch(name);

    /// <summary>It heads verdicts, as "Status" and "Responsive?" do.</summary>
    public static bool IsLabel(string label) =>
        Names.Key(label) is "status" or "bidstatus" || AsksIfFit().IsMatch(label) || AsksIfUnfit().IsMatch(label);

    /// <summary>The text is a verdict, or is the answer that makes one of its label.</summary>
    public static bool RulesOut(string label, string text) => IsOne(text) || Names.YesOrNo(text) switch
    {
        true => AsksIfUnfit().IsMatch(label),
        false => AsksIfFit().IsMatch(label),
        null => false,
    };

    // An irregular, incomplete or late bid may still be accepted.
    [GeneratedRegex(
        $@"\b({Unfit}|irregular|late bid|marked incomplete|incomplete bid)\b|^late\z", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    [GeneratedRegex(
        $@"{Lead}{Unfit}(\W+bid(der)?)?([^\w?]*\z|\s*[:;,.(–—\n]|\s+-|\s+(for|due|as|by)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Verdict();

    [GeneratedRegex($@"\w.*[-–—:,(\[*\n]\s*((bid|marked|deemed)\s+)*{Unfit}(\s+bid)?\W*\z", RegexOptions.IgnoreCase)]
    private static partial Regex AfterName();

    [GeneratedRegex($@"{Lead}{Fit}(\W+(and\W+)?{Fit})?{Question}", RegexOptions.IgnoreCase)]
    private static partial Regex AsksIfFit();

    [GeneratedRegex($"{Lead}{Unfit}{Question}", RegexOptions.IgnoreCase)]
    private static partial Regex AsksIfUnfit();
}
