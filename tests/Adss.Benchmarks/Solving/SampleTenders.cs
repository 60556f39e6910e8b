using static Adss.Benchmarks.Solving.SampleTender;

namespace Adss.Benchmarks.Solving;

/// <summary>The tenders of the solver's benchmarks, each made from a seed. Sizes are items × sellers.</summary>
internal static class SampleTenders
{
    public const string FiveWinners = "dense 300x30, 5 winners";
    public const string FiveWinnersOfFewQuotes = "dense 300x30 at 55%, 5 winners";
    public const string LargeWarehouses = "warehouses 1000x100";

    /// <summary>Those of the comparison with the plain integer program.</summary>
    public static IReadOnlyDictionary<string, Func<int, SampleTender>> Compared { get; } =
        new OrderedDictionary<string, Func<int, SampleTender>>
        {
            [FiveWinners] = seed => Dense(seed, 300, 30, 0.7).WithWinners(5),
            ["dense 100x20, bundles, 4 winners"] = seed => Dense(seed, 100, 20, 0.8).WithBundles(30, 6).WithWinners(4),
            ["dense 200x25, fixed costs"] = seed => Dense(seed, 200, 25, 0.7).WithFixedCosts(0.01),
            ["dense 100x15, scattered bundles"] = seed => Dense(seed, 100, 15, 0.7).WithBundles(100, 70),
            ["dense 100x12, share 15%"] = seed => Dense(seed, 100, 12, 0.7).WithSpendShare(0.15m),
            ["dense 150x20, 5 winners, share 25%"] =
                seed => Dense(seed, 150, 20, 0.8).WithWinners(5).WithSpendShare(0.25m),
            ["dense 150x15, volume discounts"] = seed => Dense(seed, 150, 15, 0.7).WithVolumeDiscounts(),
            ["dense 100x10, spend discounts"] = seed => Dense(seed, 100, 10, 0.7).WithSpendDiscounts(),
            ["dense 200x20, two sources"] = seed => Dense(seed, 200, 20, 0.7).WithTwoSources(),
            ["dense 100x20, two sources, 6 winners"] =
                seed => Dense(seed, 100, 20, 0.8).WithTwoSources().WithWinners(6),
            ["regional 500x100, bundles"] = seed => Regional(seed, 500, 100, 0.2).WithBundles(100, 6),
            ["regional 300x60, bundles, 12 winners"] =
                seed => Regional(seed, 300, 60, 0.25).WithBundles(50, 6).WithWinners(12),
            ["regional 500x80, 15 winners"] = seed => Regional(seed, 500, 80, 0.25).WithWinners(15),
            ["regional 200x30, bundles, share 6%"] =
                seed => Regional(seed, 200, 30, 0.3).WithBundles(20, 6).WithSpendShare(0.06m),
            ["regional 200x30, bundles, volume discounts"] =
                seed => Regional(seed, 200, 30, 0.3).WithBundles(20, 6).WithVolumeDiscounts(),
            ["regional 300x40, splits, capacities"] =
                seed => Regional(seed, 300, 40, 0.3).Divisible().WithCapacities(1.3),
            ["regional 100x20, price breaks, capacities"] =
                seed => Regional(seed, 100, 20, 0.4).WithPriceBreaks().WithCapacities(1.5),
            ["warehouses 200x40"] = seed => Warehouses(seed, 200, 40, 6.4),
        };

    /// <summary>Also those that no back end solves in minutes.</summary>
    public static IReadOnlyDictionary<string, Func<int, SampleTender>> All { get; } =
        new OrderedDictionary<string, Func<int, SampleTender>>(Compared)
        {
            ["dense 200x30, scattered bundles, 8 winners"] =
                seed => Dense(seed, 200, 30, 0.7).WithBundles(60, 100).WithWinners(8),
            ["regional 300x60, bundles, at least once, 12 winners"] =
                seed => Regional(seed, 300, 60, 0.25).WithBundles(10, 3).WithWinners(12).AtLeastOnce(),
            [FiveWinnersOfFewQuotes] = seed => Dense(seed, 300, 30, 0.55).WithWinners(5),
            [LargeWarehouses] = seed => Warehouses(seed, 1000, 100, 6.4),
            ["warehouses 1000x100, tight"] = seed => Warehouses(seed, 1000, 100, 12),
            ["dense 2000x100, 10 winners, share 12%"] =
                seed => Dense(seed, 2000, 100, 0.95).WithWinners(10).WithSpendShare(0.12m),
            ["dense 500x50, scattered bundles, discounts"] =
                seed => Dense(seed, 500, 50, 0.7).WithBundles(200, 350).WithSpendDiscounts(),
            ["dense 500x50, two sources, fixed costs"] =
                seed => Dense(seed, 500, 50, 0.7).WithTwoSources().WithFixedCosts(0.005).WithCapacities(5),
        };
}
