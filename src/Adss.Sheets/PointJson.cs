using System.Text.Json.Nodes;
using Adss.Core.Model;

namespace Adss.Sheets;

/// <summary>A combination as every command and route shows it: <c>{"values": {...}, "bids": [...]}</c>.</summary>
internal static class PointJson
{
    /// <param name="withDetail">Adds each bid's items, and its values as quoted.</param>
    public static JsonObject Of(Combination combination, Auction auction, bool withDetail) => new()
    {
        ["values"] = Values(combination.Point, auction),
        ["bids"] = ArrayOf(InOrder(combination.Bids), bid =>
        {
            var json = new JsonObject { ["seller"] = bid.Seller, ["bid"] = bid.Id };
            if (withDetail)
            {
                json["items"] = ArrayOf(bid.Items, item => item);
                json["values"] = Values(bid.Values, auction);
            }
            return json;
        }),
    };

    /// <summary>By attribute id, without the trailing zeros that arithmetic leaves.</summary>
    public static JsonObject Values(Point point, Auction auction) =>
        Values([.. point.Values.Select(Numbers.Trim)], auction);

    public static JsonObject Values(IReadOnlyList<decimal> values, Auction auction) =>
        new(auction.Attributes.Select((attribute, j) => KeyValuePair.Create(attribute.Id, (JsonNode?)values[j])));

    public static JsonArray ArrayOf<T>(IEnumerable<T> members, Func<T, JsonNode?> toJson) =>
        new([.. members.Select(toJson)]);

    /// <summary>By seller and then id, which is how people look a bid up.</summary>
    public static IEnumerable<Bid> InOrder(IEnumerable<Bid> bids) =>
        bids.OrderBy(bid => bid.Seller, Checks.Names.NaturalOrder).ThenBy(bid => bid.Id, Checks.Names.NaturalOrder);
}
