using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// Finds the points that are best for some weights that the answers still allow (Karakaya 2013, §3.6). Each point is
/// tested against the winners found so far, so the programmes stay small however long the front is.
/// </summary>
internal static class PossibleWinners
{
    private const double Tolerance = 1e-9;

    /// <returns>Places in <paramref name="points"/>, in order.</returns>
    public static IEnumerable<int> Among(
        IReadOnlyList<double[]> points,
        IReadOnlyList<Comparison> comparisons,
        Thresholds thresholds,
        IReadOnlyList<double> estimate)
    {
        using var program = new WeightProgram(estimate.Count, comparisons, thresholds);
        var leastValue = program.NewVariable();
        var winners = new SortedSet<int>();
        bool AddWinnerAt(IReadOnlyList<double> weights)
        {
            var function = new ValueFunction(weights);
            var winner = Enumerable.Range(0, points.Count).MinBy(index => function.Of(points[index]));
            if (!winners.Add(winner))
                return false;
            program.Require(points[winner], leastValue);
            return true;
        }

        AddWinnerAt(estimate);
        foreach (var point in points)
        {
            var lead = point.Select((distance, j) => (program.Weight(j), -distance)).Append((leastValue, 1)).ToList();
            while (program.Maximise(lead) is { Value: > Tolerance } best && AddWinnerAt(best.Weights))
                continue;
        }
        return winners;
    }
}
