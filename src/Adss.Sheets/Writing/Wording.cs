using System.Globalization;
using Adss.Core.Model;

namespace Adss.Sheets.Writing;

/// <summary>Values and their differences in words, for reports and the terminal.</summary>
internal static class Wording
{
    /// <summary>With thousands marks. Only a quotient, such as a mean, is long enough to be rounded.</summary>
    public static string Amount(decimal value)
    {
        const int Digits = 6, LongestExact = 6;
        value = Numbers.Trim(value);
        if (value.Scale > LongestExact)
            value = Math.Abs(value) >= 1_000 ? Numbers.Trim(Math.Round(value, 2)) : Numbers.Significant(value, Digits);
        return value.ToString($"N{value.Scale}", CultureInfo.InvariantCulture);
    }

    /// <summary>Such as "price is 4,200 EUR higher, defect_rate is 0.8 points lower".</summary>
    public static string Difference(Point point, Point against, Auction auction) =>
        string.Join(", ", auction.Attributes.Select((attribute, j) =>
        {
            var difference = point[j] - against[j];
            var isOne = Math.Abs(difference) == 1;
            var unit = (attribute.Unit ?? (j == 0 ? auction.Currency : null)) switch
            {
                null or "" => "",
                "%" => isOne ? " point" : " points",
                var named when isOne && UnitNames.Singular(named) is { } one => $" {one}",
                var named => $" {named}",
            };
            return difference == 0
                ? $"{attribute.Id} is the same"
                : $"{attribute.Id} is {Amount(Math.Abs(difference))}{unit} {(difference > 0 ? "higher" : "lower")}";
        }));

    public static string Proof(double gap) => gap switch
    {
        0 => "Every solve was proven best (gap 0).",
        < 1e-12 => "Every solve was proven best, but for rounding past the twelfth digit.",
        _ => $"Not every solve was proven: a result may be up to "
            + $"{Amount(Numbers.Significant(100 * gap, 2))}% from the best.",
    };
}
