namespace Adss.Simulation.Experiments;

/// <summary>
/// Figures printed in G. Karakaya, "Decision Support for Multi-attribute Auctions", PhD thesis, METU, 2013.
/// </summary>
internal static class Published
{
    /// <summary>The price weights of the ten buyers of each kind.</summary>
    public static IReadOnlyList<double> PriceWeights { get; } =
        [0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95];

    /// <summary>Tables 3.4 to 3.25, with the misprint in Table 3.6 corrected.</summary>
    public static IReadOnlyList<ExampleRound> WorkedExample { get; } =
    [
        new(10, 6, 3.7987, 0.7309, 0.3963, 1, [.5874, .7957, .6143, .9454, .7926]),
        new(176, 8, 3.3856, 0.5429, 0.3963, 0.6981, [.5024, .6523, .5880, .8090, .6463]),
        new(50, 5, 3.1795, 0.5476, 0.5459, 0.5530, [.4601, .5993, .5283, .7188, .5688]),
        new(31, 2, 2.9190, 0.5476, 0.5459, 0.5530, [.4184, .5562, .4779, .6469, .4987]),
        new(30, 2, 2.8228, 0.5476, 0.5459, 0.5530, [.3875, .5188, .4411, .5822, .4488]),
        new(29, 1, 2.7481, 0.5476, 0.5459, 0.5530, [.3625, .4877, .4117, .5295, .4039]),
        new(29, 1, 2.7278, 0.5476, 0.5459, 0.5530, []),
    ];

    /// <summary>
    /// Percent deviation from Decentralized at each price weight, by table. A kind is a place in the buyers' list.
    /// </summary>
    public static IReadOnlyList<(string Table, string Strategy, int Kind, double[] Deviations)> ByWeight { get; } =
    [
        ("3.27", "elim-e", 0, [0.0084, 0.0064, 0, 0, 0.0040, 0, 0.0075, 0.0043, 0, 0.0245]),
        ("3.30", "elim-e", 1, [0.0306, 0.0090, -0.0869, 0.2911, -0.3593, -1.0399, -0.0052, 0.1155, 0.0208, 0]),
        ("3.31", "elim-e", 2, [0.0421, 8.2693, -3.3448, -2.0733, -0.4471, -0.1517, -4.8684, 6.1857, 0, 0]),
        ("4.1", "lin-u", 0, [0.0084, 0.0064, 0, 0, 0.0040, 0.0073, 0, 0, 0.0050, 0.0061]),
        ("4.2", "lin-u-heuristic", 1, [0.0408, 0.0090, -0.0796, -0.0303, -0.2306, -0.2971, 0.1356, 0.2492, 0.0208, 0]),
        ("4.3", "lin-u-heuristic", 2, [0.0316, 0.6988, 1.0351, 0.2601, 4.8190, -0.6618, -4.4448, 6.1772, 0, 0]),
    ];

    /// <summary>Table 3.28: the weights of price, defect rate and lead time, and the two values.</summary>
    public static IReadOnlyList<(double[] Weights, double Eliminating, double Decentralized)> ThreeAttributes { get; } =
    [
        ([0.1, 0.1, 0.8], 5.0957, 5.0940),
        ([0.1, 0.8, 0.1], 2.0285, 2.0284),
        ([0.8, 0.1, 0.1], 2.6424, 2.6422),
        ([0.1, 0.45, 0.45], 3.6972, 3.6953),
        ([0.45, 0.1, 0.45], 4.1667, 4.1667),
        ([0.45, 0.45, 0.1], 3.3715, 3.3710),
        ([1 / 3.0, 1 / 3.0, 1 / 3.0], 4.2205, 4.2038),
    ];

    /// <summary>
    /// Means for the linear, Euclidean and Tchebycheff buyers: chapters 3 and 4, and Tables 5.5, 5.6 and 6.1.
    /// </summary>
    public static IReadOnlyList<(string Strategy, double?[] Questions, double?[] Deviations)> Means { get; } =
    [
        ("all-e", [null, null, null], [null, null, null]),
        ("elim-e", [null, null, null], [0.0055, -0.1024, 0.3612]),
        ("lin-u", [14.8, null, null], [0.0037, null, null]),
        ("lin-u-heuristic", [null, 45.7, 45.1], [null, -0.0182, 0.7915]),
        ("qcx-each", [31.6, 46.7, 43.2], [0.0490, -0.0532, -0.8943]),
        ("qcx-last", [19.3, 26.5, 32.3], [0.0120, -0.0962, 0.7273]),
        ("qcx-band", [39.3, 70.1, 64.3], [0.0171, -0.0251, -0.5145]),
        ("qcx-lnq1", [29.9, 38.0, 37.0], [0.0250, -0.0723, -0.9277]),
        ("qcx-lnq2", [32.5, 43.1, 40.9], [0.0258, -0.0532, -0.9039]),
        ("lalpha-uq", [25.8, 38.8, 31.3], [0.0248, -0.0196, -0.6122]),
        ("lalpha-nn", [25.8, 38.8, 26.0], [0.0248, -0.0196, -0.2858]),
        ("co-u", [6.4, 8.1, 9.7], [0, 0, 0]),
    ];

    /// <summary>
    /// Percent deviation of Decentralized from Centralized on the grid at each price weight, by table.
    /// </summary>
    public static IReadOnlyList<(string Table, int Kind, double[] Deviations)> Coordination { get; } =
    [
        ("6.2", 1, [0, 0, 0, 0, 0.5978, 1.7231, 0.3873, 0, 0, 0]),
        ("6.3", 2, [0, 0, 3.6321, 4.2553, 4.9567, 2.5316, 5.3631, 1.8655, 0, 0]),
    ];
}

/// <summary>One round of the worked example. The weight and its bounds are those of price.</summary>
internal sealed record ExampleRound(
    int Front, int Shown, double Value, double Weight, double Lower, double Upper, IReadOnlyList<double> Targets);
