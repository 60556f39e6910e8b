using System.Text.RegularExpressions;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// The words with which buyers head columns. A pattern must match the whole header, so that "Budget Movers" and "Miles
/// Paving" stay sellers.
/// </summary>
internal static partial class HeaderWords
{
    /// <summary>ADSS's own headers for the items, the first of which wins.</summary>
    public static readonly string[] ItemKeys =
        ["items", "item", "itemid", "itemids", "lots", "lot", "lotid", "lanes", "lane", "laneid", "sku", "product"];

    public static readonly string[] SellerKeys =
        ["seller", "sellerid", "supplier", "supplierid", "vendor", "bidder", "carrier"];

    public static readonly string[] PriceKeys =
        ["price", "totalprice", "bidprice", "netprice", "cost", "totalcost", "amount", "preis", "prix", "precio"];

    public static readonly string[] UnitPriceKeys = ["unitprice", "priceperunit", "unitcost"];

    private const int Longest = 60;
    private const string Id = "(no|nr|num|number|nummer|ids?|code|ref)";
    private const string Money = "(prices?|pricing|costs?|amount|amt|value|bid)";
    private const string Stage = "initial|opening|final|revised|negotiated|discounted|corrected";
    private const string Quoted = "(bid|net|quoted?|offer(ed)?|proposed|tender(ed)?|your|item|line|"
        + $"{Stage})";
    private const string Firm = "(seller|supplier|vendor|bidder|carrier|(sub)?contractor|company|firm|tenderer|offeror|"
        + "proposer|respondent|participant|trucker|haulier|provider|organi[sz]ation|lieferant|anbieter|bieter|"
        + "fournisseur|proveedor)";

    // What may stand around a word such as "current" or "lowest".
    private const string Around = $"({Money}|unit|total|annual|contract|rate|spend|paid|ext|extended|extension|each|"
        + "per|quote|offer|of|(fy)?[0-9]{2,4})";

    private const string Former = "(baseline|budget(ed)?|benchmark|engineers?(est|opinion.*)?|engr?s?est|opcc?|igce|"
        + "owners?|est|estimated?|current|existing|incumbent|todays?|present|previous|prior|last|old|historic(al)?|"
        + "(last|prior|previous)years?|ly|py|shouldcost|asis|schätzung|kostenschätzung)";

    // The first that matches wins.
    private static readonly (Meaning Meaning, string Pattern)[] Patterns =
    [
        (Meaning.Bid, "(bid|offer)(id)?|id"),
        (Meaning.Items, "(bid|pay|line|contract|work|boq|schedule)?(item|line|ln|lot|lane|sku|product|part|article|"
            + $"artikel|position|route|commodity|posten|poste|partida)s?{Id}?|"
            + $"(material|catalog(ue)?|stock|package){Id}|pn"),
        (Meaning.Number, $"{Id}|reference|pos|(s|sl|sr|serial|seq)no|clin|oz"),
        (Meaning.Name, "(bid|pay)?(item|product|material|part|work|line|lot|lane|service|short)?"
            + "(description|desc|name)(of(the)?(works?|items?|goods|services?))?|services?|works?|scope(ofworks?)?|"
            + "particulars|(item)?description.+|bezeichnung|beschreibung|d[eé]signation|descripci[oó]n"),
        (Meaning.Seller, $"(bidding|prime|nameof)?{Firm}+s?(legal)?(name|nm|{Id})?|scac|businessname|quotedby"),
        (Meaning.Quantity, "(est|estimated?|approx|approximate|annual|yearly|monthly|weekly|total|bid|plan|planned|"
            + "order|required|req|forecast|expected|contract|item|proposal|engineers?|offered|quoted|current)*"
            + "(quantity|quantities|qty|qnty|quant?|volume|vol|usage|demand|units|loads|moves|shipments|count|"
            + "pieces|pcs|menge|anzahl|quantit[eé]|qt[eé]|cantidad)(required|needed|ordered|requested|"
            + "(per)?(year|month|week)|annual|est|estimated)?|eau|(no|number)of(units|loads|shipments|pieces)"),
        (Meaning.UnitPrice,
            $"{Quoted}*(unit(bid)?({Money}|rate)|({Money}|rate)(per[a-z0-9]+|each|ea|unit)|perunit|each)"
            + $"{Quoted}?|e(inzel|inheits)preis|stückpreis|prixunitaire|preciounitario|up|pu|ep"),
        (Meaning.Total, $"({Quoted}|annual)*((sub)?totals?{Quoted}?{Money}?|ext(ended|ensions?|n)?{Quoted}?"
            + $"({Money}|total)?|lumpsum{Money}?|{Money}total){Quoted}?|gesamt(preis|betrag)?|"
            + "montant|importe|betrag|tp|gp"),
        (Meaning.Price, $"({Quoted}|base)?({Money}|fee|charge|quote|quotation|sum){Quoted}?|preis|prix|precio|bafo"),
        (Meaning.Rate, $"({Quoted}|flat|allin|linehaul|freight|lane|base)*rates?|linehaul"),
        (Meaning.Baseline, $"{Around}*{Former}({Around}|{Former}|average|avg|{Firm})*|.*(estimate|baseline){Around}*|"
            + $"(fy)?20[0-9][0-9]{Around}+|reference{Around}+"),
        (Meaning.Currency, $"{Quoted}?(currency(code)?|ccy|curr|währung|devise)"),
        (Meaning.Note, $"({Firm}s?|bid)?(note|comment|remark|exception|condition|qualification|clarification|"
            + "exclusion|bemerkung)s?"),
        (Meaning.Derived, $"(lowest|minimum|highest|maximum|avg|average|median|winning|awarded|selected|recommended|"
            + $"second(low(est)?)?|target|reserve|list|ceiling)({Around}|{Firm}|all|bids|bidders|to)*|"
            + $"(low|min|best|high|max|mean|award)({Around}|{Firm})+|winner|msrp|priceafterdiscount|"
            + $"({Around}|{Firm}|%|percent)*(savings?|diff|difference|variance|spread|rank|ranking|deviation|stdev)"
            + $"({Around}|{Former}|%|percent|vs|from|to|low)*|%.*|(no|number)of(bids|bidders|quotes)"),
        (Meaning.Detail, "unit|uom|uofm|um|unitofmeasure(ment)?|einheit|group|category|row|section(title|name)?|"
            + "(total|avg|average|gross|net|unit|case|pack|lane|est|estimated)?(miles|mileage|kms?|distance|weight|"
            + "length|width|height|diameter|size|pack|stops)(kg|lbs?|km|mi|miles)?|year|page|class|"
            + "spec(ification)?(section)?|zone|region|district|division|phase|moq|(min|minimum)order(qty|quantity)?"),
        (Meaning.Charge, "(materials?|labou?r|freight|shipping|delivery|(sales)?tax|vat|gst|fuel|fsc|setup|tooling|"
            + $"handling|install(ation)?|equipment|discount|rebate|duty|accessorials?)({Money}|surcharge|charges?|"
            + "fees?|rate|percent|pct|%|unit|total)*"),
    ];

    private static readonly Regex All = new(
        $@"^({string.Join('|', Patterns.Select(entry => $"(?<{entry.Meaning}>{entry.Pattern})"))})\z",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    private static readonly HashSet<string> OwnKeys =
    [
        .. ItemKeys, .. SellerKeys, "bid", "bidid", "offer", "offerid", "id", "currency", "name", "group", "target",
        "itemname", "description", "unit", "uom", "note", "notes", "comment", "comments", "remark", "remarks", "no",
        "nr", "row",
    ];

    private static readonly HashSet<string> Identifiers =
        ["id", "no", "nr", "num", "number", "code", "ref", "zip", "zip3", "postcode", "date", "phone"];

    private static readonly HashSet<string> Drawbacks =
    [
        "lead", "leadtime", "time", "days", "weeks", "transit", "delay", "defect", "defects", "ppm", "risk", "co2",
        "emissions",
    ];

    private static readonly HashSet<string> OtherQualities =
        ["quality", "score", "rating", "warranty", "months", "rate", "delivery", "payment", "on", "in"];

    public static Meaning Of(Heading heading) =>
        heading.Unit is not null && Of(heading.Text) is Meaning.UnitPrice ? Meaning.UnitPrice : Of(heading.Name);

    public static Meaning Of(string header)
    {
        if (header.Length > Longest || !header.Any(c => char.IsLetter(c) || c == '%'))
            return Meaning.None;
        if (All.Match(KeyOf(header)) is { Success: true } match)
            return Patterns.First(entry => match.Groups[entry.Meaning.ToString()].Success).Meaning;
        if (IsIdentifier(header))
            return Meaning.Detail;
        var words = WordsOf(header);
        return words.Count > 0 && words.TrueForAll(word => Drawbacks.Contains(word) || OtherQualities.Contains(word))
            ? Meaning.Quality
            : Meaning.None;
    }

    public static bool IsPrice(this Meaning meaning) =>
        meaning is Meaning.UnitPrice or Meaning.Total or Meaning.Price or Meaning.Rate;

    /// <summary>One of the headers of text columns that ADSS's own sheets have.</summary>
    public static bool IsOwn(Heading heading) => OwnKeys.Contains(heading.Key);

    /// <summary>Such as "Vendor No." or "Origin Zip": its numbers measure nothing.</summary>
    public static bool IsIdentifier(string header) => WordsOf(header) is [.., var last] && Identifiers.Contains(last);

    /// <summary>It names something of which less is surely better.</summary>
    public static bool IsDrawback(string header) =>
        WordsOf(header) is var words && words.Exists(Drawbacks.Contains) && !words.Contains("on")
        && !words.Contains("payment") && !words.Contains("warranty");

    /// <summary>Such as "Supplier rating": it judges a bid, and counts nothing.</summary>
    public static bool IsMerit(string header) => WordsOf(header) is [.., "score" or "rating" or "quality"];

    /// <summary>It is one of several prices that a seller gave in turn, such as "Revised price".</summary>
    public static bool IsStage(string header) => WordsOf(header).Intersect([.. Stage.Split('|'), "net", "bafo"]).Any();

    /// <summary>In lower case, divided at anything but letters and digits, and within camelCase.</summary>
    public static List<string> WordsOf(string text) =>
        [.. Word().Matches(text[..Math.Min(text.Length, Names.IdLength)]).Select(w => w.Value.ToLowerInvariant())];

    private static string KeyOf(string header) => Names.Key(header) is "$/unit" or "unit$" or "$/ea" or "$each"
        ? "unitprice"
        : string.Concat(Names.Key(header).Replace("#", "no", StringComparison.Ordinal)
            .Where(c => char.IsLetterOrDigit(c) || c == '%'));

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}]+[0-9]*|\p{Lu}+(?!\p{Ll})[0-9]*|[0-9]+")]
    private static partial Regex Word();
}
