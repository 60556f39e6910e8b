using Adss.Core.Model;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Shortcuts;
using Adss.Core.Solving.Tenders;
using Adss.TestSupport;

namespace Adss.Core.Tests.Solving;

/// <summary>A bound that is too high would cut off the best award, and a worse one would pass as proven.</summary>
public class SellerBoundTests
{
    [Theory]
    [InlineData("item prices")]
    [InlineData("paths")]
    [InlineData("tiers")]
    public void A_bound_comes_near_the_best_award_and_never_passes_it(string kind)
    {
        var (tried, near) = (0, 0);
        for (var seed = 0; tried < 12 * RandomTender.Effort; seed++)
        {
            var features = Features.Costs | Features.Terms | Features.Directions;
            var splits = kind != "paths" && seed % 3 == 0 ? Features.Splits : 0;
            var (auction, bids) = RandomAuctions.Make(seed, features | splits, items: splits == 0 ? 4 : 3);
            var winners = new AwardRule { Measure = Measure.Winners, Min = seed % 2 == 0 ? 2 : null, Max = 2 };
            auction = auction with { Rules = kind == "tiers" ? [] : [winners] };
            var tender = new Tender(auction, bids);
            var goal = new Goal(tender, tender.EvenWeights());
            if (Bound(kind, new(new(tender, []), goal, Effort.QuickUntil(default))) is not { } bound
                || BruteForce.All(auction, bids).Min(award => (double?)goal.Value(tender.Find(award)!)) is not { } best)
            {
                continue;
            }

            var open = new bool?[bound.Choice.Sellers.Length];
            var reached = bound.Raise(bound.FirstPrices(), open, best + 0.01, 300, default).Bound;

            Assert.True(reached <= best + goal.Margin, $"Seed {seed}: {reached} is above {best}.");
            (tried, near) = (tried + 1, near + (reached > best - 1e-3 ? 1 : 0));
        }
        Assert.InRange(near, tried / 4, tried);
    }

    [Fact]
    public void A_packing_gains_as_much_as_the_best_bundles_that_share_no_item()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (packing, bundles) = RandomBundles(seed, items: 8, count: 9);
            var best = Enumerable.Range(0, 1 << bundles.Length)
                .Select(set => bundles.Where((_, k) => ((set >> k) & 1) == 1).ToList())
                .Where(AreApart).Max(set => Gain(packing, set));
            List<Quote> taken = [];

            Assert.Equal(best, packing.Gain(bundles, 0, taken), 9);
            Assert.Equal(best, Gain(packing, taken), 9);
            Assert.True(AreApart(taken));
        }
    }

    [Fact]
    public void A_packing_of_too_many_bundles_errs_towards_a_higher_gain()
    {
        var (packing, bundles) = RandomBundles(1, items: 12, count: 300);
        var byItems = new double[1 << 12];
        for (var set = 1; set < byItems.Length; set++)
        {
            foreach (var bundle in bundles)
            {
                if (bundle.Items.Sum(item => 1 << item) is var own && (own & ~set) == 0)
                    byItems[set] = Math.Max(byItems[set], byItems[set & ~own] + Gain(packing, [bundle]));
            }
        }
        List<Quote> taken = [];

        var gain = packing.Gain(bundles, 0, taken);

        Assert.True(gain >= byItems[^1]);
        Assert.Equal(gain, Gain(packing, taken), 9);
    }

    private static SellerBound Bound(string kind, Search search) => kind switch
    {
        "tiers" => TierChoice.Of(search) is { } tiers ? new TierBound(search, tiers) : null,
        _ when SellerChoice.Of(search) is not { } => null,
        "paths" => new BundleBound(search, SellerChoice.Of(search), search.Graph),
        _ => new ItemPriceBound(search, SellerChoice.Of(search)),
    };

    private static (BundlePacking Packing, Quote[] Bundles) RandomBundles(int seed, int items, int count)
    {
        var (random, packing) = (new Random(seed), new BundlePacking(items));
        for (var item = 0; item < items; item++)
            packing.Worths[item] = random.Next(1, 10);
        int[] Some() => [.. Enumerable.Range(0, items).OrderBy(_ => random.Next()).Take(random.Next(1, 4)).Order()];
        return (packing, [.. Enumerable.Range(0, count).Select(_ => new Quote(Some(), random.Next(1, 15)))]);
    }

    private static double Gain(BundlePacking packing, List<Quote> bundles) =>
        bundles.Sum(bundle => bundle.Items.Sum(item => packing.Worths[item]) - bundle.Cost);

    private static bool AreApart(List<Quote> bundles) =>
        bundles.SelectMany(bundle => bundle.Items).CountBy(item => item).All(item => item.Value == 1);
}
