namespace Adss.Core.Solving.Fronts;

/// <summary>Weight vectors spread evenly over all trade-offs (Das and Dennis, 1998).</summary>
internal static class Directions
{
    /// <summary>The finest lattice with at most that many vectors, though at least one for each attribute alone.</summary>
    /// <param name="scales">The weights at which the attributes count the same.</param>
    public static List<double[]> Spread(double[] scales, int most)
    {
        var (parts, count) = (1, (long)scales.Length);
        while (scales.Length > 1 && count * (parts + scales.Length) / (parts + 1) <= most)
            (count, parts) = (count * (parts + scales.Length) / (parts + 1), parts + 1);
        return [.. Splits(parts, scales.Length).Select(split => split.Zip(scales, (k, scale) => k * scale / parts).ToArray())];
    }

    private static IEnumerable<int[]> Splits(int total, int count) => count == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(rest => Splits(rest, count - 1), (rest, split) => (int[])[total - rest, .. split]);
}
