using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Solving.Evolution;
using Adss.Simulation.Experiments;
using MathNet.Numerics.Statistics;

namespace Adss.Simulation.Evolution;

/// <summary>
/// Appendix B of Karakaya (2013): NSGA-II under each seeding against the exact front, on generated problems.
/// </summary>
internal static class EvolutionExperiment
{
    private const int FullProblems = 10, ShortProblems = 3;

    /// <param name="full">Ten problems of each size, as in the thesis, rather than three.</param>
    public static IReadOnlyList<ResultTable> Run(bool full, IProgress<string>? progress, CancellationToken cancel) =>
        Run(ProblemSet.All, full ? FullProblems : ShortProblems, progress, cancel);

    public static IReadOnlyList<ResultTable> Run(
        IEnumerable<ProblemSet> sets, int problems, IProgress<string>? progress, CancellationToken cancel)
    {
        List<ResultRow> measures = [], tests = [];
        foreach (var set in sets)
        {
            progress?.Report($"Evolution on {set.Name}");
            var results = Measure(set, problems, cancel);
            foreach (var (run, own) in set.Published.Zip(results))
            {
                var label = $"{set.Name}, {run.Seeding.ToString().ToLowerInvariant()}";
                measures.Add(new(label, Measures(own, run)));
                if (run != set.Published[0])
                    tests.Add(new(label, Tests(results[0], own, set.Published[0], run)));
            }
        }
        return
        [
            new(
                "Evolution against the exact front (Tables B.1 to B.11, odd numbers)",
                ["items × sellers, seeding", "hypervolume ratio", "deviation", "IGD", "deviation"],
                measures,
                $"Means over {problems} generated problems, with the thesis's numbers of generations and a population "
                + $"of {new EvolutionPlan().Population}. The thesis prints neither its generator nor its population."),
            new(
                "Seeding the two extremes less each other seeding, by paired t-test (Tables B.2 to B.12, even numbers)",
                ["items × sellers, seeding", "hypervolume ratio", "p", "IGD", "p"],
                tests,
                "The thesis names a winner where p is below 0.01."),
        ];
    }

    /// <returns>For each seeding, the quality on each problem.</returns>
    private static FrontQuality[][] Measure(ProblemSet set, int problems, CancellationToken cancel)
    {
        // A null seeding stands for the exact front.
        var seedings = set.Published.Select(run => (Seeding?)run.Seeding).Prepend(null).ToList();
        var fronts = new Point[seedings.Count * problems][];
        var options =
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(
            0, fronts.Length, options, k => fronts[k] = Front(set, (k % problems) + 1, seedings[k / problems], cancel));
        return [.. fronts.Chunk(problems).Skip(1).Select(own => own.Zip(fronts, FrontQuality.Of).ToArray())];
    }

    private static Point[] Front(ProblemSet set, int seed, Seeding? seeding, CancellationToken cancel)
    {
        var (auction, bids) = TenderGenerator.Generate(seed, set.Items, set.Sellers, set.Discounts);
        var search = new FrontSearch(auction, bids) { Plan = new(seeding ?? default, set.Generations, Seed: seed) };
        var points = search.Run(seeding is null ? FrontMethod.Auto : FrontMethod.Evolve, cancel).Points;
        cancel.ThrowIfCancellationRequested();
        return [.. Enumerable.Range(0, points.Count).Select(points.Point)];
    }

    private static Figure[] Measures(FrontQuality[] own, PublishedRun published)
    {
        var (volume, volumeDeviation) = own.Select(quality => quality.Hypervolume).MeanStandardDeviation();
        var (distance, distanceDeviation) = own.Select(quality => quality.Distance).MeanStandardDeviation();
        return
        [
            Figure.Of(volume, 4, published.Hypervolume), Figure.Of(volumeDeviation, 4, published.HypervolumeDeviation),
            Figure.Of(distance, 5, published.Distance), Figure.Of(distanceDeviation, 5, published.DistanceDeviation),
        ];
    }

    private static Figure[] Tests(
        FrontQuality[] extremes, FrontQuality[] other, PublishedRun first, PublishedRun second)
    {
        PairedTest Test(Func<FrontQuality, double> measure) =>
            PairedTest.Of(extremes.Select(measure), other.Select(measure));
        var (volume, distance) = (Test(quality => quality.Hypervolume), Test(quality => quality.Distance));
        return
        [
            Figure.Of(volume.Difference, 4, first.Hypervolume - second.Hypervolume),
            Figure.Of(volume.P, 3, second.HypervolumeP),
            Figure.Of(distance.Difference, 5, first.Distance - second.Distance),
            Figure.Of(distance.P, 3, second.DistanceP),
        ];
    }
}
