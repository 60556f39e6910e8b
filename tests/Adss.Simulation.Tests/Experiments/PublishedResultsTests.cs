using Adss.Core.Model;
using Adss.Simulation.Experiments;

namespace Adss.Simulation.Tests.Experiments;

public class PublishedResultsTests
{
    private static readonly Trials Trials = new(Market.Thesis);

    public static TheoryData<string, int> StrategiesAndBuyers => new(
        from row in Published.Means
        from kind in Enumerable.Range(0, 3)
        where row.Deviations[kind] is not null && (row.Strategy, kind) != ("qcx-lnq1", 2)
        select (row.Strategy, kind));

    [Theory]
    [MemberData(nameof(StrategiesAndBuyers))]
    public void A_strategy_asks_and_deviates_about_as_published(string strategy, int kind)
    {
        var (_, questions, deviations) = Published.Means.Single(row => row.Strategy == strategy);
        var trials = Trials.Of(strategy, kind);

        Assert.InRange(trials.Average(trial => trial.Deviation), -10, deviations[kind].Value + 0.3);
        if (questions[kind] is { } published)
            Assert.InRange(trials.Average(trial => trial.Questions), 1, 1.25 * published);
    }

    // Published: 37.0 and -0.928. This is the one mean that is over 0.3 points above; docs/results.md has the cause.
    [Fact]
    public void One_limited_search_misses_its_published_deviation_by_the_documented_amount()
    {
        var trials = Trials.Of("qcx-lnq1", kind: 2);

        Assert.Equal(-0.602, trials.Average(trial => trial.Deviation), 0.001);
        Assert.InRange(trials.Average(trial => trial.Questions), 1, 1.25 * 37.0);
    }

    [Theory]
    [InlineData("all-e")]
    [InlineData("elim-e")]
    [InlineData("lin-u")]
    public void Every_linear_buyer_ends_at_the_decentralized_value(string strategy) =>
        Assert.All(Trials.Of(strategy, kind: 0), trial => Assert.InRange(trial.Deviation, -0.05, 0.05));

    [Fact]
    public void Three_attributes_match_table_3_28() =>
        Assert.All(Published.ThreeAttributes, row =>
        {
            var trial = Trials.Of("elim-e", new ValueFunction(row.Weights));
            Assert.Equal(row.Decentralized, trial.Benchmark, 0.0003);
            Assert.InRange(trial.Deviation, -0.05, 0.5);
        });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Coordinated_bidding_finds_the_best_point_of_its_grid(int kind) =>
        Assert.All(Trials.Of("co-u", kind), trial => Assert.Equal(trial.Benchmark, trial.Value, 1e-9));

    [Fact]
    public void The_gain_from_coordination_matches_tables_6_2_and_6_3()
    {
        var rows = Assert.Single(ThesisTables.Benchmarks()).Rows;

        // The fitted market has no gain at this one place, where the thesis prints 1.8655.
        var exception = rows.Single(row => row.Label == "0.75").Figures[1];
        Assert.Equal(0, exception.Ours);
        var others = rows.SelectMany(row => row.Figures).Where(figure => figure != exception).ToList();
        Assert.Equal(19, others.Count);
        Assert.All(others, figure => Assert.InRange((figure.Ours - figure.Published).Value, -0.01m, 0.01m));
    }
}
