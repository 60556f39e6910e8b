using Adss.Core.Model;

namespace Adss.Simulation.Evolution;

/// <summary>
/// How close some points come to the exact front of two minimised attributes. Both attributes are scaled so that the
/// exact front runs from 0 to 1.
/// </summary>
/// <param name="Hypervolume">
/// The area dominated up to (1, 1), as a share of the exact front's (Zitzler and Thiele).
/// </param>
/// <param name="Distance">
/// IGD: the mean distance from an exact point to the nearest one (Van Veldhuizen and Lamont).
/// </param>
internal sealed record FrontQuality(double Hypervolume, double Distance)
{
    /// <summary>Both lists are nondominated, best price first; the exact one has three points or more.</summary>
    public static FrontQuality Of(IReadOnlyList<Point> found, IReadOnlyList<Point> exact)
    {
        (double X, double Y) Scaled(Point point) => (
            (double)((point[0] - exact[0][0]) / (exact[^1][0] - exact[0][0])),
            (double)((point[1] - exact[^1][1]) / (exact[0][1] - exact[^1][1])));
        List<(double X, double Y)> ours = [.. found.Select(Scaled)], all = [.. exact.Select(Scaled)];
        return new(
            Area(ours) / Area(all),
            all.Average(point => ours.Min(near => double.Hypot(near.X - point.X, near.Y - point.Y))));
    }

    private static double Area(List<(double X, double Y)> points)
    {
        var (area, top) = (0.0, 1.0);
        foreach (var (x, y) in points.Where(point => point is { X: < 1, Y: < 1 }))
            (area, top) = (area + ((1 - x) * (top - y)), y);
        return area;
    }
}
