using Adss.Core.Solving.Evolution;

namespace Adss.Simulation.Evolution;

/// <summary>
/// What Karakaya (2013, appendix B) prints for one seeding; the p-values are against the two extremes.
/// </summary>
internal sealed record PublishedRun(
    Seeding Seeding,
    double Hypervolume,
    double HypervolumeDeviation,
    double Distance,
    double DistanceDeviation,
    double? HypervolumeP = null,
    double? DistanceP = null);

/// <summary>One size of problem in appendix B, with its published results. The two extremes come first.</summary>
internal sealed record ProblemSet(int Items, int Sellers, bool Discounts, int Generations, PublishedRun[] Published)
{
    public static IReadOnlyList<ProblemSet> All { get; } =
    [
        new(10, 20, false, 300, [
            new(Seeding.Extremes, 0.9990, 0.0010, 0.00164, 0.00120),
            new(Seeding.None, 0.7087, 0.1793, 0.02806, 0.02656, 0.001, 0.013),
            new(Seeding.Supported, 0.9995, 0.0007, 0.00112, 0.00089, 0.027, 0.111)]),
        new(30, 30, false, 2000, [
            new(Seeding.Extremes, 0.9925, 0.0013, 0.00723, 0.00081),
            new(Seeding.None, 0.6922, 0.0694, 0.01901, 0.00462, 0, 0),
            new(Seeding.Supported, 0.9927, 0.0009, 0.00708, 0.00046, 0.496, 0.463)]),
        new(30, 100, false, 4000, [
            new(Seeding.Extremes, 0.9908, 0.0019, 0.00999, 0.00137),
            new(Seeding.None, 0.5325, 0.0620, 0.04268, 0.01546, 0, 0),
            new(Seeding.Supported, 0.9929, 0.0015, 0.00845, 0.00107, 0.004, 0.004)]),
        new(10, 20, true, 300, [
            new(Seeding.Extremes, 0.9952, 0.0061, 0.00495, 0.00405),
            new(Seeding.None, 0.7140, 0.1465, 0.02770, 0.01578, 0, 0.001),
            new(Seeding.Rank, 0.7415, 0.1696, 0.02611, 0.01526, 0.001, 0.002),
            new(Seeding.Supported, 0.7654, 0.1475, 0.02198, 0.01363, 0.001, 0.002)]),
        new(30, 30, true, 4000, [
            new(Seeding.Extremes, 0.9811, 0.0081, 0.01335, 0.00485),
            new(Seeding.None, 0.7259, 0.1075, 0.04016, 0.01808, 0, 0),
            new(Seeding.Rank, 0.7332, 0.1238, 0.03197, 0.01493, 0, 0.003),
            new(Seeding.Supported, 0.6965, 0.1465, 0.04031, 0.01266, 0, 0)]),
        new(30, 100, true, 7000, [
            new(Seeding.Extremes, 0.9709, 0.0124, 0.02244, 0.01033),
            new(Seeding.None, 0.6478, 0.1298, 0.07746, 0.01918, 0, 0),
            new(Seeding.Rank, 0.6656, 0.0684, 0.06801, 0.02090, 0, 0),
            new(Seeding.Supported, 0.6413, 0.0670, 0.07878, 0.01502, 0, 0)]),
    ];

    public string Name => $"{Items} × {Sellers}{(Discounts ? " with discounts" : "")}";
}
