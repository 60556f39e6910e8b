using Adss.Simulation.Experiments;

namespace Adss.Simulation.Tests.Experiments;

/// <summary>What the default strategy must reach. <c>adss reproduce</c> runs these at their full size.</summary>
public class AdaptiveTargetsTests
{
    private static readonly Trials Trials = new(Market.Thesis);

    [Theory]
    [InlineData(0, 10, 0.05)]
    [InlineData(1, 10, -0.15)]
    [InlineData(2, 11, -0.93)]
    public void An_exact_buyer_gets_few_questions_and_a_good_award(int kind, double questions, double deviation)
    {
        var trials = Trials.Of("adaptive", kind);

        Assert.InRange(trials.Average(trial => trial.Questions), 1, questions);
        Assert.InRange(trials.Average(trial => trial.Deviation), -10, deviation);
        Assert.InRange(trials.Average(trial => trial.Rounds), 1, 13);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_buyer_who_errs_still_does(int kind)
    {
        var trials = Trials.Of("adaptive", kind, AdaptiveTables.Mistakes, AdaptiveTables.MistakeSeeds / 4);

        Assert.InRange(trials.Average(trial => trial.Questions), 1, 14);
        Assert.InRange(trials.Average(trial => trial.Deviation), -10, 0.25);
    }

    [Fact]
    public void Four_attributes_and_thirty_items_take_one_sitting()
    {
        var trials = Enumerable.Range(1, 3).Select(seed => AdaptiveTables.SealedBid(seed, alpha: 1)).ToList();

        Assert.All(trials, trial => Assert.InRange(trial.Questions, 1, 20));
        Assert.InRange(trials.Average(trial => trial.Deviation), 0, 0.5);
    }
}
