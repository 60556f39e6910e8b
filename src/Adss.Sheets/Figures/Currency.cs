using System.Globalization;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Figures;

/// <summary>Holds all prices of one input to one currency: the auction's, else the first that a sheet names.</summary>
internal sealed class Currency(string? name)
{
    // Each ISO code, with the signs that may stand for it. Prefixes such as k€ or M$ scale a price, so none is here.
    private static readonly string[][] Known =
    [
        .. """
            EUR € EURO EUROS|USD $ US$|GBP £|JPY ¥ 円|CNY ¥ 元 RMB|CHF FR SFR|INR ₹ RS|CAD $ C$ CA$|AUD $ A$ AU$|
            NZD $ NZ$|SGD $ S$|HKD $ HK$|MXN $ MX$|BRL R$|ARS $|CLP $|COP $|TWD $ NT$|SEK KR|NOK KR|DKK KR|ISK KR|
            HUF FT|RON LEI|TRY ₺ TL|RUB ₽|UAH ₴|KRW ₩|ILS ₪|THB ฿|VND ₫|PHP ₱|NGN ₦|IDR RP|MYR RM|ZAR R|EGP £|PKR RS|
            PLN ZŁ|CZK KČ|AED|SAR|QAR|KES|MAD|PEN
            """.Split('|').Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
    ];

    private static readonly ILookup<string, string> Codes =
        Known.SelectMany(signs => signs.Select(sign => (Sign: sign, Code: signs[0])))
            .ToLookup(p => p.Sign, p => p.Code);

    public string? Name { get; private set; } = name;

    public bool IsSign(string text) =>
        Codes.Contains(Fold(text))
        || (Name is not null && Fold(text) == Fold(Name))
        || (text.Length == 1 && char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol);

    /// <summary>Notes that a price is in this currency, and gives the cause of a refusal if others are not.</summary>
    public string? Use(string sign)
    {
        Name ??= sign;
        if (sign == Name || Fold(sign) == Fold(Name))
            return null;
        if (!Codes[Fold(sign)].Intersect(Codes[Fold(Name)]).Any())
            return $"This is in {Faults.Quote(sign)}, but prices are in {Faults.Quote(Name)}. Convert it.";

        // After "$" and "USD", "CAD" is no longer possible.
        if (Codes[Fold(sign)].Count() < Codes[Fold(Name)].Count())
            Name = sign;
        return null;
    }

    private static string Fold(string sign) => sign.TrimEnd('.').ToUpperInvariant();
}
