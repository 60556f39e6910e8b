using System.Text.Json;
using System.Text.Json.Serialization;
using Adss.Core.Model;
using Adss.Sheets.Tables;

namespace Adss.Simulation;

/// <summary>Reads a market's JSON, and refuses one on which an auction could not be simulated.</summary>
internal static class MarketFile
{
    private const decimal Largest = 1e9m;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static Market Read(ReadOnlyMemory<byte> json)
    {
        Market market;
        try
        {
            market = JsonSerializer.Deserialize<Market>(TextFile.ToUtf8(json, "Market").Span, Options)
                ?? throw new InputException("Market", "the file holds no market.");
        }
        catch (JsonException fault)
        {
            throw new InputException(
                $"Market, line {fault.LineNumber + 1}, {fault.Path}", fault.Message.Split(" Path: ")[0]);
        }
        return Faults(market).ToList() is [_, ..] errors ? throw new InputException(errors) : market;
    }

    private static IEnumerable<InputError> Faults(Market market)
    {
        if (market.Items.Contains(null)
            || market.Sellers.Any(s => s is null || s.Offers.Any(o => o is null || o.Items.Contains(null))))
        {
            yield return new("Market", "a list holds null.");
            yield break;
        }
        if (market.Items.Count is 0 or > Limits.Items || HasRepeats(market.Items))
            yield return new("items", $"name 1 to {Limits.Items} items, each once.");
        if (market.Sellers.Count > Limits.Sellers || HasRepeats(market.Sellers.Select(seller => seller.Seller)))
            yield return new("sellers", $"name at most {Limits.Sellers} sellers, each once.");
        if (market.Units?.Any(unit => unit is < 1e-4m or > Largest) ?? false)
            yield return new("units", "each must be from 0.0001 to 1000000000.");

        var offered = market.Sellers.SelectMany(seller => seller.Offers).SelectMany(offer => offer.Items);
        foreach (var item in market.Items.Except(offered))
            yield return new("items", $"no seller offers \"{item}\".");

        foreach (var (s, seller) in market.Sellers.Index())
        {
            if (seller.Q is not (> 1 and <= 100))
                yield return new($"sellers[{s}].q", "must be above 1 and at most 100.");
            if (seller.OpeningMarkup is not (>= 0 and <= 100) || seller.MinMarkup is not (>= 0 and <= 100))
                yield return new($"sellers[{s}]", "a mark-up is a share of cost from 0 to 100, such as 0.3 for 30%.");
            if (HasRepeats(seller.Offers.Select(offer => offer.Bid)))
                yield return new($"sellers[{s}].offers", "two offers have the same bid id.");
            foreach (var (o, offer) in seller.Offers.Index())
            {
                if (Fault(market, offer) is { } cause)
                    yield return new($"sellers[{s}].offers[{o}]", cause);
            }
        }
    }

    private static string? Fault(Market market, Offer offer) =>
        offer.Items.Except(market.Items).FirstOrDefault() is { } unknown
            ? $"\"{unknown}\" is not among the market's items."
        : offer.Items.Count == 0 || HasRepeats(offer.Items) ? "name at least one item, each once."
        : !IsRange(offer.CostMin, offer.CostMax) ? "costMin and costMax must be a range within 0 to 1000000000."
        : !IsRange(offer.DefectMin, offer.DefectMax) ? "defectMin and defectMax must be a range within 0 to 1000000000."
        : !(offer.LeadMin >= 0 && offer.LeadMax >= offer.LeadMin + 1e-3 && offer.LeadMax <= (double)Largest)
            ? "leadMin must be at least 0, and leadMax above it."
        : !IsRange(0, offer.OpeningPrice) || !IsRange(0, offer.OpeningDefect)
            ? "the opening bid must be within 0 to 1000000000."
        : null;

    private static bool IsRange(decimal least, decimal most) => least >= 0 && most >= least && most <= Largest;

    private static bool HasRepeats(IEnumerable<string> ids) => ids.CountBy(id => id).Any(entry => entry.Value > 1);
}
