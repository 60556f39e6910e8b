using System.Globalization;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Service.Views;

namespace Adss.Service.Messaging;

/// <summary>
/// Amounts and instants as messages show them to people, whatever the server's culture and time zone.
/// </summary>
internal static class Wording
{
    /// <summary>
    /// Such as "Mon 1 Mar 2027, 17:00 UTC+05:30 (Asia/Kolkata)". Without a zone, it keeps its offset.
    /// </summary>
    public static string Instant(DateTimeOffset instant, string? timeZone)
    {
        var zone = timeZone is not null && TimeZoneInfo.TryFindSystemTimeZoneById(timeZone, out var found)
            ? found
            : null;
        var local = zone is null ? instant : TimeZoneInfo.ConvertTime(instant, zone);
        var format = $"ddd d MMM yyyy, HH:mm{(local.Second == 0 ? "" : ":ss")} 'UTC'zzz";
        return local.ToString(format, CultureInfo.InvariantCulture) + (zone is null ? "" : $" ({timeZone})");
    }

    /// <summary>To six decimals, or to four digits where that is more. Cents have both their digits.</summary>
    public static string Amount(decimal value, string? unit)
    {
        var shown = Math.Abs(value) < 0.001m ? Numbers.Significant(value, 4) : Math.Round(value, 6);
        var format = Math.Abs(shown) >= 100 && shown % 1 != 0 ? "#,0.00####" : "#,0.################";
        return $"{shown.ToString(format, CultureInfo.InvariantCulture)}{(unit == "%" ? "" : " ")}{unit}".TrimEnd();
    }

    public static string Name(AttributeView attribute) => attribute.Id.Replace('_', ' ');

    public static string Price(decimal value, string? currency) =>
        $"{Words.Price(Words.ToCents(value))} {currency}".TrimEnd();

    public static string Prompt(QuestionView question) =>
        question.LastLook is null ? "Which award do you prefer?" : "Do you accept this award?";

    public static string Wish(string attribute, TenderView tender) =>
        $"Ask for a better {Name(tender.Attributes.First(known => known.Id == attribute))}";

    /// <summary>
    /// For each award, each attribute's name and its value with its unit. Prices have their cents and the rest three
    /// digits, with more where two awards would otherwise look the same.
    /// </summary>
    public static List<List<(string Name, string Value)>> Values(IReadOnlyList<JsonNode> awards, TenderView tender)
    {
        var columns = tender.Attributes.Select((attribute, index) =>
        {
            var values = awards.Select(award => (decimal)award[attribute.Id]!).ToList();
            var decimals = DecimalsFor(values, digits: index == 0 ? 5 : 3, least: index == 0 ? 2 : 0);
            var unit = index == 0 ? tender.Currency ?? attribute.Unit : attribute.Unit;
            return values.ConvertAll(value => (Name(attribute), Amount(Math.Round(value, decimals), unit)));
        }).ToList();
        return [.. awards.Select((_, place) => columns.ConvertAll(column => column[place]))];
    }

    /// <summary>For each award, such as "price 4,200 EUR; defect rate 0.8%".</summary>
    public static IEnumerable<string> Summaries(IReadOnlyList<JsonNode> awards, TenderView tender) =>
        Values(awards, tender).Select(award => string.Join("; ", award.Select(value => $"{value.Name} {value.Value}")));

    private static int DecimalsFor(List<decimal> values, int digits, int least)
    {
        var largest = (double)values.Max(Math.Abs);
        var decimals = largest == 0 ? least : Math.Max(least, digits - 1 - (int)Math.Floor(Math.Log10(largest)));
        var different = values.Distinct().Count();
        while (decimals < AwardCheck.Decimals && values.DistinctBy(v => Math.Round(v, decimals)).Count() < different)
            decimals++;
        return Math.Min(decimals, AwardCheck.Decimals);
    }
}
