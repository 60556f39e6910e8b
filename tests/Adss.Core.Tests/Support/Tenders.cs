using Adss.Core.Model;

namespace Adss.Core.Tests.Support;

/// <summary>Builds small auctions by hand.</summary>
internal static class Tenders
{
    /// <summary>On price and defects, both summed. Each letter of <paramref name="items"/> is an item.</summary>
    public static Auction Auction(string items = "X", string strategy = "lin-u") => new()
    {
        Strategy = strategy,
        Items = [.. items.Select(item => new Item($"{item}"))],
        Attributes = [new("price"), new("defects")],
    };

    /// <summary>Its id is its items, one letter each.</summary>
    public static Bid Bid(string seller, string items, params decimal[] values) =>
        new(seller, items, [.. items.Select(item => $"{item}")], values);

    public static List<Submission> Submissions(params Bid[] bids) => Submissions(BidSet.Of(bids));

    public static List<Submission> Submissions(BidSet bids) =>
    [
        .. bids.Bids.GroupBy(bid => bid.Seller)
            .Select(own => new Submission(own.Key, [.. own], Terms: bids.Terms.GetValueOrDefault(own.Key))),
    ];

    public static string Winners(this Combination combination) =>
        string.Join(", ", combination.Bids.Select(bid => $"{bid.Seller} {bid.Id}").Order(StringComparer.Ordinal));
}
