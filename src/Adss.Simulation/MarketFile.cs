using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Json;

namespace Adss.Simulation;

/// <summary>Reads a market's JSON, and refuses one on which an auction could not be simulated.</summary>
internal static class MarketFile
{
    private const decimal Largest = 1e9m;

    // A market is often written by a script, with every digit of a double.
    private const int Decimals = Amounts.RateDecimals;

    public static Market Read(ReadOnlyMemory<byte> json) => JsonField.Read(json, root =>
    {
        root.Object("items", "sellers", "units");
        var items = Items(root["items"]);
        var known = items.ToHashSet();
        var sellers = root["sellers"].Required().List(Limits.Sellers, "sellers", field => Seller(field, known)) ?? [];
        root["sellers"].Fault(Repeat(sellers.Select(seller => seller.Seller)));
        var units = root["units"].List(Market.AttributeIds.Count, "units", field => Number(field, 1e-4m, Largest) ?? 1);
        root.Faults.ThrowIfAny();

        var unoffered = items.Except(sellers.SelectMany(s => s.Offers).SelectMany(offer => offer.Items)).ToList();
        root["items"].Fault(unoffered.Count > 0 ? $"No seller offers {Faults.List(unoffered)}." : null);
        return new Market(items, sellers) { Units = units };
    });

    private static SimulatedSeller Seller(JsonField field, HashSet<string> known)
    {
        field.Object("seller", "q", "openingMarkup", "minMarkup", "offers");
        var q = Number(field["q"].Required(), 1, 100);
        field["q"].Fault(q == 1 ? "This must be above 1." : null);
        var offers = field["offers"].Required().List(Limits.BidsPerSubmission, "offers", o => Offer(o, known)) ?? [];
        field["offers"].Fault(Repeat(offers.Select(offer => offer.Bid)));
        return new(
            field["seller"].Required().Text() ?? "",
            (double)(q ?? 0),
            (double)(Number(field["openingMarkup"].Required(), 0, 100) ?? 0),
            offers,
            (double)(Number(field["minMarkup"], 0, 100) ?? 0));
    }

    private static Offer Offer(JsonField field, HashSet<string> known)
    {
        field.Object(
            "bid", "items", "costMin", "costMax", "defectMin", "defectMax", "leadMin", "leadMax", "openingPrice",
            "openingDefect");
        var items = Items(field["items"]);
        var unknown = items.Where(item => !known.Contains(item)).Distinct().ToList();
        field["items"].Fault(unknown.Count > 0 ? $"The market has no item {Faults.List(unknown)}." : null);

        decimal Amount(string name) => Number(field[name].Required(), 0, Largest) ?? 0;
        var offer = new Offer(
            field["bid"].Required().Text() ?? "",
            items,
            Amount("costMin"),
            Amount("costMax"),
            Amount("defectMin"),
            Amount("defectMax"),
            Amount("openingPrice"),
            Amount("openingDefect"),
            (double)(Number(field["leadMin"], 0, Largest) ?? 1),
            (double)(Number(field["leadMax"], 0, Largest) ?? 2));
        field["costMax"].Fault(offer.CostMax < offer.CostMin ? "This must be at least costMin." : null);
        field["defectMax"].Fault(offer.DefectMax < offer.DefectMin ? "This must be at least defectMin." : null);
        field["leadMax"].Fault(offer.LeadMax < offer.LeadMin + 1e-3 ? "This must be above leadMin." : null);
        return offer;
    }

    private static List<string> Items(JsonField field)
    {
        var items = field.Required().Texts(Limits.Items, "items") ?? [];
        field.Fault(items.Count == 0 ? "Name at least one item." : Repeat(items));
        return items;
    }

    private static decimal? Number(JsonField field, decimal least, decimal most) =>
        field.Number(number => Amounts.Within(number, least, most, Decimals), Decimals);

    private static string? Repeat(IEnumerable<string> ids) =>
        ids.CountBy(id => id).FirstOrDefault(entry => entry.Value > 1).Key is { } id
            ? $"{Faults.Quote(id)} is given twice."
            : null;
}
