using System.Globalization;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Figures;

/// <summary>Holds all prices of one input to one currency: the auction's, else the first that a sheet names.</summary>
/// <param name="rates">By code: what one unit of each other currency that is allowed is worth.</param>
internal sealed class Currency(string? name, IReadOnlyDictionary<string, decimal>? rates = null)
{
    // Each ISO code, with the signs that may stand for it. Prefixes such as k€ or M$ scale a price, so none is here.
    private static readonly string[][] Known =
    [
        .. """
            EUR € EURO EUROS|USD $ US$|GBP £|JPY ¥ 円|CNY ¥ 元 RMB|CHF FR SFR|INR ₹ RS|CAD $ C$ CA$|AUD $ A$ AU$|
            NZD $ NZ$|SGD $ S$|HKD $ HK$|MXN $ MX$|BRL R$|ARS $|CLP $|COP $|TWD $ NT$|SEK KR|NOK KR|DKK KR|ISK KR|
            HUF FT|RON LEI|TRY ₺ TL|RUB ₽|UAH ₴|KRW ₩|ILS ₪|THB ฿|VND ₫|PHP ₱|NGN ₦|IDR RP|MYR RM|ZAR R|EGP £|PKR RS|
            PLN ZŁ|CZK KČ|AED|SAR|QAR|KES|UGX|TZS|GHS|MAD|PEN
            """.Split('|').Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
    ];

    private static readonly ILookup<string, string> Codes =
        Known.SelectMany(signs => signs.Select(sign => (Sign: sign, Code: signs[0])))
            .ToLookup(p => p.Sign, p => p.Code);

    public string? Name { get; private set; } = name;

    /// <summary>The currencies that prices were converted from, with their rates.</summary>
    public SortedDictionary<string, decimal> Converted { get; } = new(StringComparer.Ordinal);

    /// <summary>A code such as GBP, or a sign such as £.</summary>
    public static bool IsKnown(string text) => text.Length <= 6 && (Codes.Contains(Fold(text))
        || (text.Length == 1 && char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol));

    public static bool IsCode(string text) => Codes[Fold(text)].Contains(Fold(text));

    /// <summary>The currency of a unit such as "EUR/kg"; empty for "per kg"; null if it is not per anything.</summary>
    public static string? PerUnit(string unit) =>
        unit.Split(["/", "per "], 2, StringSplitOptions.TrimEntries) is [var money, _]
            && (money == "" || IsKnown(money))
            ? money
            : null;

    /// <summary>Of two signs for one price, the one that says more: CAD rather than $. Null if they disagree.</summary>
    public static string? Narrower(string first, string second) =>
        Fold(first) == Fold(second) ? first
        : !Codes[Fold(first)].Intersect(Codes[Fold(second)]).Any() ? null
        : Codes[Fold(first)].Count() <= Codes[Fold(second)].Count() ? first
        : second;

    public bool IsSign(string text) =>
        IsKnown(text) || (Name is not null && Fold(text) == Fold(Name)) || Rated(text).Any();

    /// <summary>Notes that a price is in this currency, and gives the cause of a refusal if it cannot be.</summary>
    /// <param name="rate">What one unit of it is in the currency of all prices.</param>
    public string? Use(string sign, out decimal rate)
    {
        Name ??= sign;
        rate = 1;
        if (sign == Name)
            return null;
        if (Narrower(Name, sign) is { } same)
        {
            // After "$" and "USD", "CAD" is no longer possible.
            Name = same;
            return null;
        }

        var rated = Rated(sign).ToList();
        if (rated is not [var only])
        {
            return $"This is in {Faults.Quote(sign)}, but prices are in {Faults.Quote(Name)}. " + (rated.Count == 0
                ? "Convert it: the auction has no rate for it in \"exchangeRates\"."
                : $"Write which of {Faults.List(rated.Select(entry => entry.Key))} it is.");
        }
        rate = Converted[only.Key] = only.Value;
        return null;
    }

    private IEnumerable<KeyValuePair<string, decimal>> Rated(string sign) =>
        rates?.Where(entry => Narrower(entry.Key, sign) is not null) ?? [];

    private static string Fold(string sign) => sign.TrimEnd('.').ToUpperInvariant();
}
