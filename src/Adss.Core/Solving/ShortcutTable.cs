using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Shortcuts;
using Adss.Core.Solving.Tenders;
using static Adss.Core.Solving.Tenders.TenderFeatures;

namespace Adss.Core.Solving;

/// <summary>
/// Every way round the general integer program, in the order in which they are tried. A new feature is supported by
/// none of them until it is named here.
/// </summary>
internal static class ShortcutTable
{
    // Where the cheapest way to cover the items is a shortest path.
    private const TenderFeatures Plain = Bundles | AtLeastOnce | WorstValues | Unawarded;

    // Where a shortest path is a bound, and any cover can be priced and checked.
    private const TenderFeatures Paths = Plain | Limits | Discounts | FixedCosts;

    private const TenderFeatures WholeBids = Paths | UsefulSurplus;

    // What a bound on the choice of sellers either counts, or may leave to the search within each set.
    private const TenderFeatures Sellers = Unawarded | Limits | Discounts;

    public static IReadOnlyList<Shortcut> All { get; } =
    [
        new ScanShortcut("small front", ScanShortcut.OnGraph) { Supports = Paths },

        new AwardShortcut("beaten bids", GraphShortcuts.DropBeaten) { Supports = Bundles | Unawarded, IsQuick = true },
        new AwardShortcut("shortest paths", GraphShortcuts.ShortestPaths) { Supports = Paths, IsQuick = true },
        .. QuickAndFull(new("winner sets", WinnerSets.Run)
        {
            Supports = Sellers | Bundles | WorstValues | Splits,
            Needs = WinnerCaps,
            ChoosesSellers = true,
        }),
        new AwardShortcut("winner swaps", GraphShortcuts.SwapWinners)
        {
            Supports = Paths,
            Needs = WinnerCaps,
            IsQuick = true,
        },
        new AwardShortcut("priced rules", GraphShortcuts.PriceRules)
        {
            Supports = Paths,
            Needs = Limits | Discounts,
            IsQuick = true,
        },
        .. QuickAndFull(new("seller tree", SellerTree.OfWinners)
        {
            Supports = Sellers | Bundles | FixedCosts | Splits,
            Needs = WinnerCaps | FixedCosts,
            ChoosesSellers = true,
        }),
        .. QuickAndFull(new("discount tiers", SellerTree.OfDiscounts)
        {
            Supports = Bundles | Unawarded | Discounts | WinnerCaps | FixedCosts | Splits,
            Needs = Discounts,
        }),
        .. QuickAndFull(new("reduced costs", ReducedCosts.Run) { Supports = WholeBids | Splits }),

        new FrontShortcut("front on discount graphs", FrontShortcut.OnDiscountGraphs) { Supports = VolumeDiscounts },
        new FrontShortcut("front by dynamic programming", FrontShortcut.OnGraph) { Supports = Plain },
        new FrontShortcut("front by walk", FrontShortcut.ByWalk)
        {
            Supports = Paths,
            Needs = Limits | Discounts | FixedCosts,
        },
        new FrontShortcut("front by relaxation", FrontShortcut.ByRelaxation) { Supports = WholeBids },
    ];

    private static AwardShortcut[] QuickAndFull(AwardShortcut full) => [full with { IsQuick = true }, full];
}
