using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Json;

namespace Adss.Sheets;

/// <summary>Reads the cost curves that sellers disclose for <c>co-u</c>: <c>{"curves": [...]}</c>.</summary>
internal static class CurveFile
{
    private const int BidsPerCurve = CostCurve.Steps + 1;
    private const double GreatestQ = 100;
    private const double GreatestMarkup = 10;

    /// <summary>One seller's curves. A curve may name its seller, who must then be this one.</summary>
    public static IReadOnlyList<CostCurve> Read(ReadOnlyMemory<byte> json, Auction auction, string seller) =>
        Read(json, auction, Limits.BidsPerSubmission / BidsPerCurve, field =>
        {
            if (field.Text() is { } named && named != seller)
                field.Fault($"These curves are from {Faults.Quote(seller)}. Leave this field out.");
            return seller;
        });

    /// <summary>Several sellers' curves, each of which names its seller.</summary>
    public static IReadOnlyList<CostCurve> ReadAll(ReadOnlyMemory<byte> json, Auction auction)
    {
        var sellers = auction.Sellers.Select(seller => seller.Id).ToHashSet();
        return Read(json, auction, Limits.BidsPerRound / BidsPerCurve, field =>
        {
            var seller = field.Required().Text() ?? "";
            field.Fault(sellers.Contains(seller) ? null : $"There is no seller {Faults.Quote(seller)}.");
            return sellers.Contains(seller) ? seller : "";
        });
    }

    private static List<CostCurve> Read(
        ReadOnlyMemory<byte> json, Auction auction, int limit, Func<JsonField, string> readSeller) =>
        JsonField.Read(json, root =>
        {
            var curves = root.Object("curves")["curves"].Required();
            if (auction.Attributes.Count != 2)
                curves.Fault("Cost curves are for an auction with two attributes: price and one other.");
            root.Faults.ThrowIfAny();

            var readers = new Dictionary<string, SubmissionJson>();
            return curves.List(limit, "curves", curve =>
            {
                curve.Object("seller", "id", "items", "costMin", "costMax", "levelMin", "levelMax", "q", "markup");
                var seller = readSeller(curve["seller"]);
                if (!readers.TryGetValue(seller, out var reader))
                    readers[seller] = reader = new(auction, seller);
                return ReadCurve(curve, seller, reader, auction);
            }) ?? [];
        });

    private static CostCurve ReadCurve(JsonField field, string seller, SubmissionJson reader, Auction auction)
    {
        decimal? Value(string name, int attribute) => field[name].Required()
            .Number(value => Amounts.BidValue(value, attribute, auction.Attributes, auction.Coverage));
        (decimal Low, decimal High) Range(string low, string high, int attribute)
        {
            decimal? least = Value(low, attribute), greatest = Value(high, attribute);
            field[high].Fault(greatest < least ? $"This cannot be below \"{low}\"." : null);
            return (least ?? 0, greatest ?? 0);
        }

        var id = reader.ReadId(field["id"].Required());
        var items = reader.ReadItems(field["items"]);
        var (cost, level) = (Range("costMin", "costMax", 0), Range("levelMin", "levelMax", 1));
        double q = field["q"].Required().Real() ?? 1, markup = field["markup"].Real() ?? 0;
        if (q is not (>= 1 and <= GreatestQ))
            field["q"].Fault($"This must be from 1, a straight line, to {GreatestQ}.");
        if (markup is not (>= 0 and <= GreatestMarkup))
            field["markup"].Fault($"This is a share from 0 to {GreatestMarkup}: write 0.05 for 5%.");
        else if (cost.High * (1 + (decimal)markup) >= Amounts.Ceiling)
            field["costMax"].Fault(Amounts.Check(Amounts.Ceiling));
        return new(seller, id, items, cost.Low, cost.High, level.Low, level.High, q, markup);
    }
}
