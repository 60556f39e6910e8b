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

    /// <summary>Each attribute's name, and its value with its unit.</summary>
    public static IEnumerable<(string Name, string Value)> Values(JsonNode values, TenderView tender) =>
        tender.Attributes.Select((attribute, index) =>
        {
            var value = (decimal)values[attribute.Id]!;
            var shown = attribute.Aggregate == Aggregate.Mean ? Numbers.Significant(value, 5) : value;
            return (Name(attribute), Amount(shown, index == 0 ? tender.Currency ?? attribute.Unit : attribute.Unit));
        });

    /// <summary>Such as "price 4,200 EUR; defect rate 0.8%".</summary>
    public static string Summary(JsonNode values, TenderView tender) =>
        string.Join("; ", Values(values, tender).Select(value => $"{value.Name} {value.Value}"));
}
