using Adss.Core.Model;
using Adss.Simulation.Evolution;

namespace Adss.Simulation.Tests.Evolution;

public class EvolutionExperimentTests
{
    [Fact]
    public void The_two_extremes_reach_the_published_ratios_on_the_smallest_problems()
    {
        var tables = EvolutionExperiment.Run(ProblemSet.All.Where(set => set.Items == 10), problems: 3, null, default);

        Assert.Equal([7, 5], tables.Select(table => table.Rows.Count));
        Assert.All(
            tables, table => Assert.All(table.Rows, row => Assert.Equal(table.Columns.Count - 1, row.Figures.Count)));
        var ratios = tables[0].Rows.Where(row => row.Label.EndsWith("extremes", StringComparison.Ordinal))
            .Select(row => row.Figures[0]).ToList();
        Assert.Equal([0.9990m, 0.9952m], ratios.Select(ratio => ratio.Published));
        Assert.All(ratios, ratio => Assert.InRange(ratio.Ours.Value, ratio.Published.Value, 1));
    }

    [Fact]
    public void Quality_is_measured_in_the_box_of_the_exact_front()
    {
        Point[] exact = [new([10, 400]), new([11, 200]), new([12, 100]), new([14, 0])];

        var quality = FrontQuality.Of([exact[0], exact[2], exact[3]], exact);

        Assert.Equal(6.0 / 8, quality.Hypervolume, 1e-12);
        Assert.Equal(Math.Sqrt(2) / 4 / 4, quality.Distance, 1e-12);
    }

    // Student's sleep data (1908), for which t is 4.0621 on nine degrees of freedom.
    [Fact]
    public void The_paired_test_gives_the_textbook_result()
    {
        var test = PairedTest.Of(
            [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2], [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4]);

        Assert.Equal(-1.58, test.Difference, 1e-12);
        Assert.Equal(0.002833, test.P, 1e-6);
        Assert.Equal(new(0, 1), PairedTest.Of([1, 2], [1, 2]));
    }
}
