using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Core.Warnings;
using Adss.Sheets.Checks;

namespace Adss.Sheets;

/// <summary>A combination as every command and route shows it: <c>{"values": {...}, "bids": [...]}</c>.</summary>
internal static class PointJson
{
    /// <param name="withDetail">Adds each bid's items, its note, and its values as quoted for the quantity won.</param>
    public static JsonObject Of(Combination combination, Auction auction, bool withDetail)
    {
        var pricing = withDetail ? new Pricing(auction, new Dictionary<string, SellerTerms>()) : null;
        var json = new JsonObject
        {
            ["values"] = Values(combination.Values, auction),
            ["bids"] = ArrayOf(InOrder(combination.Lines), line => Of(line, auction, pricing)),
        };
        if (combination.Left is { } left)
            json["unawarded"] = ArrayOf(left, entry => entry.Item);
        return json;
    }

    /// <summary>The award itself: in detail, with its warnings, what it leaves and what it saves.</summary>
    /// <param name="bids">All that it was chosen from.</param>
    /// <param name="warnings">All of them, where they are known already.</param>
    public static JsonObject OfAward(
        RoundOutcome outcome, Auction auction, BidSet bids, IEnumerable<Warning>? warnings = null)
    {
        var award = outcome.Choice;
        var json = Of(award, auction, withDetail: true);
        json["warnings"] = Node(warnings ?? BidWarnings.ForTeam(auction, bids, award, outcome.Guidance.Rates));
        json["unawarded"] ??= new JsonArray();
        if (award.Left is { } left)
            json["unawardedQuantities"] = Node(left.ToDictionary(entry => entry.Item, entry => entry.Quantity));
        if (Savings.Of(auction, outcome.Terms, award) is { } savings)
            json["savings"] = Node(savings);
        return json;
    }

    public static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, AdssJson.Options);

    /// <summary>By attribute id, without the trailing zeros that arithmetic leaves.</summary>
    public static JsonObject Values(Point point, Auction auction) =>
        Values([.. point.Values.Select(Numbers.Trim)], auction);

    public static JsonObject Values(IReadOnlyList<decimal> values, Auction auction) =>
        new(auction.Attributes.Select((attribute, j) => KeyValuePair.Create(attribute.Id, (JsonNode?)values[j])));

    public static JsonArray ArrayOf<T>(IEnumerable<T> members, Func<T, JsonNode?> toJson) =>
        new([.. members.Select(toJson)]);

    /// <summary>By seller and then id, which is how people look a bid up.</summary>
    public static IEnumerable<Bid> InOrder(IEnumerable<Bid> bids) =>
        bids.OrderBy(bid => bid.Seller, Names.NaturalOrder).ThenBy(bid => bid.Id, Names.NaturalOrder);

    public static IEnumerable<Line> InOrder(IEnumerable<Line> lines) => lines
        .OrderBy(line => line.Bid.Seller, Names.NaturalOrder)
        .ThenBy(line => line.Bid.Id, Names.NaturalOrder);

    private static JsonObject Of(Line line, Auction auction, Pricing? pricing)
    {
        var json = new JsonObject { ["seller"] = line.Bid.Seller, ["bid"] = line.Bid.Id };
        if (line.Quantity is { } quantity)
            json["quantity"] = quantity;
        if (pricing is null)
            return json;
        json["items"] = ArrayOf(line.Bid.Items, item => item);
        var values = pricing.Values(line).Select(value => Math.Round(value, Amounts.Decimals));
        json["values"] = Values([.. values], auction);
        if (line.Bid.Note is { } note)
            json["note"] = note;
        return json;
    }
}
