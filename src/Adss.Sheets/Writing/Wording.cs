using System.Globalization;
using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Writing;

/// <summary>Values and their differences in words, for reports and the terminal.</summary>
internal static class Wording
{
    /// <summary>With thousands marks.</summary>
    public static string Amount(decimal value) => Fixed(value, Shown(value).Scale);

    public static string Fixed(decimal value, int decimals) =>
        Shown(value).ToString($"N{decimals}", CultureInfo.InvariantCulture);

    /// <summary>Only a quotient, such as a mean, is long enough to be rounded.</summary>
    public static decimal Shown(decimal value)
    {
        const int Digits = 6, LongestExact = 6;
        value = Numbers.Trim(value);
        return value.Scale <= LongestExact ? value
            : Math.Abs(value) >= 1_000 ? Numbers.Trim(Math.Round(value, 2))
            : Numbers.Significant(value, Digits);
    }

    /// <summary>Divided by semicolons where a name holds a comma.</summary>
    public static string Join(IReadOnlyCollection<string> names) =>
        string.Join(names.Any(name => name.Contains(',') && name[0] != '"') ? "; " : ", ", names);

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

    /// <summary>The same for two awards, and which items only one of them leaves unawarded.</summary>
    public static string Contrast(Combination award, Combination against, Auction auction)
    {
        static List<string> OnlyLeftBy(Combination one, Combination other) =>
            [.. (one.Left ?? []).Except(other.Left ?? []).Select(left => left.Item)];

        var text = Difference(award.Values, against.Values, auction);
        if (OnlyLeftBy(award, against) is [_, ..] here)
            text += $"; this award leaves {Faults.List(here)} unawarded";
        if (OnlyLeftBy(against, award) is [_, ..] there)
            text += $"; that one leaves {Faults.List(there)} unawarded";
        return text;
    }

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{Amount(count)} {noun}s";

    /// <summary>Such as "7,432 warnings, 12 of them about winning bids". A few need no such sorting.</summary>
    public static string Warnings(IReadOnlyList<Warning> warnings, Combination? award)
    {
        const int Few = 8;
        var count = Count(warnings.Count, "warning");
        if (award is null || warnings.Count <= Few)
            return count;
        var won = award.Bids.Select(bid => ((string?)bid.Seller, (string?)bid.Id, (int?)bid.Round)).ToHashSet();
        var winning = warnings.Count(warning => won.Contains((warning.Seller, warning.Bid, warning.Round)));
        return $"{count}, {(winning == 0 ? "none" : Amount(winning))} of them about winning bids";
    }

    /// <summary>To two decimals, with the auction's currency if it names one.</summary>
    public static string Money(decimal amount, Auction auction)
    {
        var rounded = Math.Round(amount, 2);
        var text = rounded.ToString(rounded % 1 == 0 ? "N0" : "N2", CultureInfo.InvariantCulture);
        return $"{text} {auction.Attributes[0].Unit ?? auction.Currency}".TrimEnd();
    }

    /// <summary>Such as "Saves 8,400 EUR (7%) against the baseline of 120,000 EUR."</summary>
    public static string Saved(Savings savings, Auction auction, Combination award)
    {
        var size = Math.Abs(savings.Saved);
        var share = savings.Baseline == 0 ? "" : $" ({Amount(Math.Round(100 * size / savings.Baseline, 1))}%)";
        var (verb, relation) = (auction.IsForward, savings.Saved >= 0) switch
        {
            (false, true) => ("Saves", "against"),
            (false, false) => ("Costs", "more than"),
            (true, true) => ("Brings", "more than"),
            (true, false) => ("Brings", "less than"),
        };
        var awarded = award.Bids.SelectMany(bid => bid.Items).ToHashSet();
        var known = auction.Items.Count(item => item.Baseline is not null && awarded.Contains(item.Id));
        var scope = known < awarded.Count
            ? $", on the {Amount(known)} of {Count(awarded.Count, "awarded item")} with a baseline"
            : award.Left is null ? "" : ", on what is awarded";
        var baseline = Money(savings.Baseline, auction);
        return $"{verb} {Money(size, auction)}{share} {relation} the baseline of {baseline}{scope}.";
    }

    /// <summary>Such as "Left unawarded: salt, flour (300 of 1,000)." Null if nothing is.</summary>
    public static string? Left(Combination award, Auction auction)
    {
        const int MostNamed = 30;
        if (award.Left is not { } left)
            return null;
        var quantities = auction.Items.ToDictionary(item => item.Id, item => item.Quantity);
        var names = left.Take(MostNamed).Select(entry => quantities.GetValueOrDefault(entry.Item) > entry.Quantity
            ? $"{entry.Item} ({Amount(entry.Quantity)} of {Amount(quantities[entry.Item])})"
            : entry.Item);
        var more = left.Count > MostNamed ? $" and {Amount(left.Count - MostNamed)} more" : "";
        return $"Left unawarded: {Join([.. names])}{more}.";
    }

    /// <param name="wish">The place of the attribute in which the buyer asked for better; null if she accepted.</param>
    public static string LastLook(int? wish, Auction auction) =>
        wish is { } j ? $"asked for better {auction.Attributes[j].Id}" : "accepted";

    /// <summary>A share from 0 to 1, to two digits.</summary>
    public static string Percent(double share) => $"{Amount(Numbers.Significant(100 * share, 2))}%";

    public static string Proof(double gap) => gap switch
    {
        0 => "Every solve was proven best (gap 0).",
        < 1e-12 => "Every solve was proven best, but for rounding past the twelfth digit.",
        _ => $"Not every solve was proven: a result may be up to {Percent(gap)} from the best.",
    };
}
