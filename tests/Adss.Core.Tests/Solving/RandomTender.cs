using System.Collections.Concurrent;
using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.TestSupport;

namespace Adss.Core.Tests.Solving;

/// <summary>A random tender with every feature and two to four attributes, beside its answers by brute force.</summary>
internal sealed record RandomTender(Auction Auction, BidSet Bids, List<Combination> All, List<Combination> Front)
{
    private static readonly ConcurrentDictionary<int, RandomTender> Made = [];

    public AwardCheck Check { get; } = new(Auction, Bids);

    public ValueSpace Space { get; } = ValueSpace.From(Auction, Bids);

    public AwardSolver Solver { get; private init; }

    public Random Random { get; private init; }

    public static void Each(int count, Action<RandomTender> check, Shortcuts shortcuts = Shortcuts.All)
    {
        var factor = int.TryParse(Environment.GetEnvironmentVariable("ADSS_TEST_EFFORT"), out var effort) ? effort : 1;
        for (var seed = 0; seed < count * factor; seed++)
        {
            var tender = Made.GetOrAdd(seed, Make);
            using var solver = new AwardSolver(tender.Auction, tender.Bids, tender.Space) { Shortcuts = shortcuts };
            if (Record.Exception(() => check(tender with { Solver = solver, Random = new(seed) })) is { } failure)
                Assert.Fail($"Seed {seed}: {failure}");
        }
    }

    /// <summary>Single bids on five items, where each of four sellers gives a discount.</summary>
    public static (Auction Auction, BidSet Bids) Discounted(int seed, int attributes)
    {
        var (auction, bids) = RandomAuctions.Make(seed, Features.Ties, attributes, items: 5, sellers: 4);
        var random = new Random(seed);
        var terms = auction.Sellers.ToDictionary(
            seller => seller.Id, _ => new SellerTerms(Discount: new(random.Next(1, 7), random.Next(5, 40))));
        return (auction, new([.. bids.Bids.Where(bid => bid.Items.Count == 1)], terms));
    }

    public void AssertIsFront(IReadOnlyList<Combination> found)
    {
        Assert.Equal(Front.Select(c => c.Point).ToHashSet(), found.Select(c => c.Point).ToHashSet());
        Assert.Equal(Front.Select(c => c.Point[0]), found.Select(c => c.Point[0]));
        Assert.All(found, c => Assert.True(Check.Allows(c.Bids)));
    }

    private static RandomTender Make(int seed)
    {
        var features = seed % 4 == 3 ? Features.All & ~(Features.Rules | Features.Terms) : Features.All;
        var (auction, bids) = RandomAuctions.Make(seed, features, attributes: Math.Max(2, seed % 5));
        var all = BruteForce.All(auction, bids);
        return new(auction, bids, all, BruteForce.Front(auction, all));
    }
}
