using System.Globalization;
using Adss.Core.Model;

namespace Adss.Service;

/// <summary>Numbers and lists as pages and emails write them, whatever the server's culture.</summary>
internal static class Words
{
    private const int MostDecimals = 14;

    /// <summary>With every digit, as for a seller's own bid.</summary>
    public static string Exact(decimal value) =>
        value.ToString("#,0.############################", CultureInfo.InvariantCulture);

    /// <summary>With every digit, and with whole cents: 4.50 rather than 4.5.</summary>
    public static string Price(decimal value) => Numbers.Trim(value).Scale == 1 ? Fixed(value, 2) : Exact(value);

    /// <summary>Writes the prices of one column: if any has cents, all do, so that their digits line up.</summary>
    public static Func<decimal, string> Prices(IEnumerable<decimal?> column) =>
        column.OfType<decimal>().All(decimal.IsInteger)
            ? Price
            : price => decimal.IsInteger(price) ? Fixed(price, 2) : Price(price);

    /// <summary>In whole cents where that is exact, and else to six digits.</summary>
    public static string UnitPrice(decimal total, decimal quantity) =>
        total / quantity is var unit && (Math.Round(unit, 2) == unit || Math.Abs(unit) >= 10_000)
            ? Fixed(unit, 2)
            : Price(Numbers.Significant(unit, 6));

    public static string Fixed(decimal value, int decimals) =>
        value.ToString($"N{decimals}", CultureInfo.InvariantCulture);

    /// <summary>To the cent, or to five digits where that is more.</summary>
    public static decimal ToCents(decimal money) =>
        Math.Abs(money) < 100 ? Numbers.Significant(money, 5) : Round(money, 2);

    /// <summary>For a mean or a share of a value: to two decimals, or to three digits where that is more.</summary>
    public static string Rounded(decimal value) =>
        Exact(Math.Abs(value) < 1 ? Numbers.Significant(value, 3) : Round(value, 2));

    /// <summary>The fewest decimals that give three digits and keep different values apart.</summary>
    public static int DecimalsFor(IReadOnlyCollection<decimal> values)
    {
        var largest = values.Max(Math.Abs);
        var decimals = largest == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10((double)largest)), 0, MostDecimals);
        decimals = Math.Min(decimals, values.Max(value => Numbers.Trim(value).Scale));
        var different = values.Distinct().Count();
        while (decimals < MostDecimals && values.DistinctBy(value => Round(value, decimals)).Count() < different)
            decimals++;
        return decimals;
    }

    /// <summary>As <see cref="Fixed"/> rounds.</summary>
    public static decimal Round(decimal value, int decimals) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    /// <summary>To three digits, such as "37.3%".</summary>
    public static string Percent(decimal share) => $"{Exact(Numbers.Significant(100 * share, 3))}%";

    public static string Count(int count, string thing) => Sheets.Writing.Wording.Count(count, thing);

    /// <summary>
    /// Such as "a, b and c", or "a, b and 7 more". Where a part has a comma or an "and" of its own, semicolons keep
    /// the parts apart: "Film, roll; Tape; and Nuts and bolts".
    /// </summary>
    public static string List(IEnumerable<string> parts, int most = int.MaxValue)
    {
        var all = parts.ToList();
        if (all.Count > most)
            all = [.. all.Take(most - 1), $"{Exact(all.Count - most + 1)} more"];
        var (between, last) = all.Exists(LooksLikeList) ? ("; ", "; and ") : (", ", " and ");
        return all.Count < 2 ? string.Concat(all) : string.Join(between, all[..^1]) + last + all[^1];

        static bool LooksLikeList(string part) =>
            part.Contains(", ", StringComparison.Ordinal) || part.Contains(" and ", StringComparison.Ordinal);
    }

    /// <summary>Such as "2 of at most 3", or "3 of 3" once no other can follow.</summary>
    public static string RoundOf(int round, int most) => $"{round} of {(round < most ? "at most " : "")}{most}";

    public static string Capital(string text) => text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Roughly, and never more than it is, such as "2 days" or "35 minutes".</summary>
    public static string Span(TimeSpan span) => span switch
    {
        { TotalDays: >= 2 } => Count(span.Days, "day"),
        { TotalHours: >= 2 } => Count((int)span.TotalHours, "hour"),
        { TotalMinutes: >= 2 } => Count((int)span.TotalMinutes, "minute"),
        _ => Count(Math.Max(0, (int)span.TotalSeconds), "second"),
    };
}
