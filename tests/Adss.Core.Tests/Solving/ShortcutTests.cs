using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Solving.Searches;
using Adss.TestSupport;

namespace Adss.Core.Tests.Solving;

/// <summary>Each shortcut against the general program, on tenders of its kind too large for brute force.</summary>
public class ShortcutTests
{
    private const Features Sellers = Features.Costs | Features.Terms;

    private static readonly Dictionary<string, (Features Features, bool HasBundles, bool HasCap)> Kinds = new()
    {
        ["beaten bids"] = (Features.Ties | Features.Directions | Features.Unawarded, true, false),
        ["shortest paths"] = (Features.Ties | Features.Aggregates | Features.AtLeastOnce, true, false),
        ["winner sets"] = (Features.Ties | Features.Terms | Features.Splits, true, true),
        ["winner swaps"] = (Features.Terms | Features.Aggregates, true, true),
        ["priced rules"] = (Features.Rules | Features.Terms | Features.Directions, true, false),
        ["seller tree"] = (Sellers | Features.Splits | Features.Unawarded | Features.Directions, true, true),
        ["discount tiers"] = (Features.Costs | Features.Ties | Features.Splits | Features.Directions, true, false),
        ["reduced costs"] = (Features.Ties | Features.Terms | Features.Splits | Features.ItemRules, true, false),
    };

    public static TheoryData<string> Names =>
        [.. ShortcutTable.All.OfType<AwardShortcut>().Select(shortcut => shortcut.Name).Distinct()];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_takes_searches_further_and_agrees_with_the_general_program(string name)
    {
        var rates = new Dictionary<string, decimal> { ["a1"] = 0.5m };
        Shortcut[] alone = [.. ShortcutTable.All.Where(shortcut => shortcut.Name == name)];
        var advanced = 0;
        foreach (var (seed, auction, bids) in Suited(name, alone[0]).Take(4 * RandomTender.Effort))
        {
            using var solver = new AwardSolver(auction, bids, ValueSpace.From(auction, bids))
            {
                Shortcuts = alone,
                ChecksShortcuts = true,
                AfterStep = (search, step, _) => advanced += step == name && HasAdvanced(search, name) ? 1 : 0,
            };

            var failure = Record.Exception(() =>
            {
                if (solver.BestAtRates(rates) is { } best)
                    solver.Solve(new RateQuery(rates) { Except = best, SettlesTies = false });
            });

            Assert.True(failure is null, $"Seed {seed}: {failure}");
            Assert.Equal(0, solver.Gap);
        }
        Assert.NotEqual(0, advanced);
    }

    private static bool HasAdvanced(Search search, string name) =>
        !search.IsPart && (search.Path == name || search.Bids.Length < search.Tender.Conditions.UsableBids.Length);

    private static IEnumerable<(int Seed, Auction Auction, BidSet Bids)> Suited(string name, Shortcut shortcut)
    {
        var (features, hasBundles, hasCap) = Kinds[name];
        for (var seed = 0; seed < 200 * RandomTender.Effort; seed++)
        {
            var (auction, bids) = RandomAuctions.Make(seed, features, items: 8, sellers: 6);
            string[] groups = seed % 5 == 4 ? ["G1"] : null;
            var cap = new AwardRule { Measure = Measure.Winners, Max = 2 + (seed % 3), Groups = groups };
            auction = hasCap && seed % 4 < 3 ? auction with { Rules = [cap] } : auction;
            bids = bids with { Bids = [.. bids.Bids.Where(bid => hasBundles || bid.Items.Count == 1)] };
            if (shortcut.Suits(new(auction, bids)))
                yield return (seed, auction, bids);
        }
    }
}
