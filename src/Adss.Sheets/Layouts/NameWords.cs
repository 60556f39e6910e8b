using System.Text.RegularExpressions;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Judges text that stands where a seller's name is expected. A firm's name has some word of its own, so one that is
/// made of nothing but a buyer's everyday words, such as "Last PO price" or "Cost Center", is no firm's.
/// </summary>
internal static partial class NameWords
{
    private static readonly HashSet<string> Money =
        Set("price prices pricing cost costs amount value spend rate rates bid bids quote");

    private static readonly HashSet<string> Filler = Set("of the per in our s fy year years yr yrs month months mo "
        + "week weekly wk annual annually monthly total unit each po order purchase approved anticipated projected "
        + "supplier vendor state dot city county national no number off sq square usd eur gbp kg");

    // The first kind of which the name has a word wins.
    private static readonly (Meaning Meaning, HashSet<string> Words)[] Kinds =
    [
        (Meaning.Quantity, Set("quantity qty volume usage demand forecast units loads shipments trips take tons tonnes "
            + "tonnage cases cartons boxes pallets pieces hours gallons litres liters headcount frequency nos sf ft "
            + "feet area takeoff")),
        (Meaning.Baseline, Set("actual actuals budget budgeted plan planned market internal house expected forecast "
            + "standard std spend contract probable opinion last previous prior current historical historic paid "
            + "existing engineer engineers architect architects qs est eng ee ice pte estimation estimacion "
            + "presupuesto kostenanschlag raming stima")),
        (Meaning.Derived, Set("average avg median lowest cheapest highest award awarded winning winner savings")),
        (Meaning.Detail, Set("origin dest destination account gl center centre plant priority nsn upc ean gtin zip "
            + "county department dept fund size")),
    ];

    private static readonly HashSet<string> AlsoFirms =
        Set("ee ice pte standard market plan internal target budget current incumbent reserve list winner");

    private static readonly HashSet<string> Summaries = Set("low min best high max mean l1 delta gap range");

    private static readonly HashSet<string> Challengers = Set("challenger contender rival entrant newcomer");

    /// <summary>None for what may well be a seller.</summary>
    public static Meaning Of(string name)
    {
        var heading = Heading.Of(new(0, name));
        if (HeaderWords.Of(heading) is not Meaning.None and var known)
            return known;
        var words = HeaderWords.WordsOf(heading.Name).Select(word => word.TrimEnd("0123456789".ToCharArray()))
            .Where(word => word != "").ToList();
        if (words is ["estimate", _, ..])
            return Meaning.Baseline;
        if (!words.TrueForAll(word => Money.Contains(word) || Filler.Contains(word)
            || Kinds.Any(kind => kind.Words.Contains(word))))
        {
            return Meaning.None;
        }
        return Kinds.Where(kind => kind.Meaning != Meaning.Quantity || !words.Exists(Money.Contains))
            .FirstOrDefault(kind => words.Exists(kind.Words.Contains)).Meaning;
    }

    /// <summary>It has a meaning, but there are firms of that name too.</summary>
    public static bool MayBeFirm(string name) => AlsoFirms.Contains(Names.Key(name));

    public static bool IsChallenger(string name) =>
        HeaderWords.WordsOf(name) is [var first, ..] && Challengers.Contains(first);

    /// <summary>Such as "Low" or "Delta": a seller, unless its numbers follow from the others'.</summary>
    public static bool MayBeSummary(string name) => Summaries.Contains(Names.Key(name));

    public static bool IsEstimate(string name) => Of(name) == Meaning.Baseline && !MayBeFirm(name);

    public static bool HasLegalForm(string name) => LegalForm().IsMatch(name);

    /// <summary>Such as "Lot 2".</summary>
    public static bool IsItem(string name) => NumberedItem().IsMatch(name);

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    [GeneratedRegex(@"\b(inc|llc|ltd|co|corp|corporation|company|gmbh|ag|sa|bv|plc|lp)\b", RegexOptions.IgnoreCase)]
    private static partial Regex LegalForm();

    [GeneratedRegex(@"^(lot|item|lane|package|line|route|section)\W*([0-9]+|\b[a-z])\b", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedItem();
}
