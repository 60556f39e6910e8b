using Adss.Core.Model;

namespace Adss.TestSupport;

/// <summary>
/// The answers by listing every set of bids and asking <see cref="AwardCheck"/>. No solver is involved.
/// </summary>
internal static class BruteForce
{
    /// <summary>Every allowed combination. Under at-least-once that means trying all 2^n sets of n bids.</summary>
    public static List<Combination> All(Auction auction, BidSet bids)
    {
        var check = new AwardCheck(auction, bids);
        var sets = auction.Coverage == Coverage.Once
            ? Partitions([.. auction.Items.Select(item => item.Id)], bids.Bids)
            : Subsets(bids.Bids, 0);
        return [.. sets.Where(check.Allows).Select(check.Combine)];
    }

    /// <summary>The nondominated points, best price first, each with its first combination by the tie rule.</summary>
    public static List<Combination> Front(Auction auction, BidSet bids) => Front(auction, All(auction, bids));

    public static List<Combination> Front(Auction auction, IEnumerable<Combination> all)
    {
        var firsts = all.GroupBy(c => c.Point).Select(tied => tied.Min(Combination.TieOrder)!).ToList();
        return [.. firsts.Where(c => !firsts.Exists(other => other.Point.Dominates(c.Point, auction.Attributes)))
            .OrderBy(c => auction.Attributes[0].Sign * c.Point[0])];
    }

    /// <summary>Best first at the rates, and then by the tie rule. Scores are rounded, since means are.</summary>
    public static List<Combination> ByRates(
        Auction auction, IEnumerable<Combination> all, IReadOnlyDictionary<string, decimal> rates) =>
        [.. all.OrderBy(c => auction.Attributes[0].Sign * Math.Round(
                c.Point[0] + auction.Attributes.Select((a, j) => rates.GetValueOrDefault(a.Id) * c.Point[j]).Sum(), 10))
            .ThenBy(c => c, Combination.TieOrder)];

    private static IEnumerable<Bid[]> Partitions(string[] open, IReadOnlyList<Bid> bids) => open.Length == 0
        ? [[]]
        : bids.Where(bid => bid.Items.Contains(open[0]) && bid.Items.All(open.Contains))
            .SelectMany(bid => Partitions([.. open.Except(bid.Items)], bids), (bid, rest) => (Bid[])[bid, .. rest]);

    private static IEnumerable<Bid[]> Subsets(IReadOnlyList<Bid> bids, int from) => from == bids.Count
        ? [[]]
        : Subsets(bids, from + 1).SelectMany(rest => new[] { rest, [bids[from], .. rest] });
}
