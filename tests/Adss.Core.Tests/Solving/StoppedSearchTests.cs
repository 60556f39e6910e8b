using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Searches;
using Adss.TestSupport;

namespace Adss.Core.Tests.Solving;

/// <summary>What a search claims when it does not reach its end.</summary>
public class StoppedSearchTests
{
    private static readonly Dictionary<string, decimal> Rates = new() { ["a1"] = 0.5m };

    [Fact]
    public void After_any_step_the_bound_is_true_and_only_the_answer_is_called_done() => RandomTender.Each(60, tender =>
    {
        using var clock = new SolveClock(TimeLimit.None, default);
        var steps = 0;
        var expected = BruteForce.ByRates(tender.Auction, tender.All, Rates).FirstOrDefault();
        var solved = LeastShortfall.Find(tender.Auction, tender.Bids, own => new(own, []), clock).Context.Tender;
        var context = new SolveContext(solved, ShortcutTable.All) { FewBids = 0, AfterStep = Check };
        var score = new RateScore(solved, Rates);

        new Search(context, new(solved, score.Weights) { Score = score, SettlesTies = true }, clock.Full).Run();

        Assert.NotEqual(0, steps);

        void Check(Search search, string step, TimeSpan time)
        {
            steps++;
            if (!search.IsPart && expected is not null)
                Assert.True(search.Bound <= search.Goal.Value(search.Tender.Find(expected)) + search.Goal.Margin, step);
            if (!search.IsPart && search.IsDone)
                Assert.Equal(expected?.Lines, search.Best is { } best ? search.Tender.Combine(best).Lines : null);
        }
    });

    [Fact]
    public void An_award_whose_ties_were_not_settled_in_time_is_not_proven()
    {
        var (auction, bids) = Alike();
        using var solver = new AwardSolver(auction, bids, ValueSpace.From(auction, bids))
        {
            Shortcuts = [ShortcutTable.All.Single(shortcut => shortcut.Name == "shortest paths")],
            Limit = new TimeLimit(TimeSpan.FromHours(1)).Part(0),
        };

        var found = solver.Solve(new RateQuery(Rates), TestContext.Current.CancellationToken);

        Assert.Equal((SolveStatus.Unproven, 40), (found.Status, found.Value));
        Assert.InRange(found.Gap, Solution.LeastGap, 1e-9);
        Assert.Equal(found.Gap, solver.Gap);
    }

    [Fact]
    public void Tie_programs_that_are_stopped_settle_nothing()
    {
        var (auction, bids) = Alike();
        var context = new SolveContext(new(auction, bids), []);
        var search = new Search(context, new(context.Tender, [1]) { SettlesTies = true }, Effort.QuickUntil(default));
        search.Offer(context.Tender.Select([0, 5, 10, 15]));
        TieProgram Within(double work) => new(search, search.Program, Allowance.Until(default) with { Work = work });

        Assert.False(Within(0).Settle(search.Program.Base, search.Best));
        Assert.True(Within(10).Settle(search.Program.Base, search.Best));
        Assert.Equal([0, 1, 2, 3], search.Best.Bids);
    }

    [Fact]
    public void Once_no_award_is_proven_to_exist_that_stands_when_the_time_is_up()
    {
        var (auction, bids) = Alike();
        var cancel = TestContext.Current.CancellationToken;
        var three = new AwardRule { Measure = Measure.Winners, Min = 3 };
        using var solver = new AwardSolver(auction with { Rules = [three, three with { Min = null, Max = 2 }] }, bids);
        Assert.Equal(SolveStatus.NoneExists, solver.Solve(new RateQuery(Rates), cancel).Status);

        solver.Limit = new(TimeSpan.FromSeconds(-5));

        Assert.StartsWith("No award is possible. The time limit", solver.Diagnose(cancel).Message);
    }

    [Fact]
    public void With_no_time_left_none_is_found_and_none_is_said_not_to_exist()
    {
        var (auction, bids) = Alike();
        var cancel = TestContext.Current.CancellationToken;
        using var solver = new AwardSolver(auction, bids, ValueSpace.From(auction, bids))
        {
            Limit = new(TimeSpan.FromSeconds(-5)),
        };

        var found = solver.Solve(new RateQuery(Rates), cancel);

        Assert.Equal((SolveStatus.NoneFound, 1), (found.Status, found.Gap));
        Assert.Throws<NoAwardInTimeException>(() => solver.BestAtRates(Rates, cancel));
        Assert.Throws<NoAwardInTimeException>(() => solver.Diagnose(cancel));
    }

    [Fact]
    public async Task A_long_solve_tells_its_time_its_best_values_and_its_gap()
    {
        var (auction, bids) = Alike();
        var heard = new TaskCompletionSource<SolveProgress>();
        var cancel = TestContext.Current.CancellationToken;
        using var solver = new AwardSolver(auction, bids, ValueSpace.From(auction, bids))
        {
            Limit = new(null, progress => _ = progress.Values is not null && heard.TrySetResult(progress)),
            AfterStep = (search, _, _) => Assert.True(search.Best is null || heard.Task.Wait(60_000, cancel)),
        };

        solver.BestAtRates(Rates, cancel);

        var (elapsed, values, gap) = await heard.Task;
        Assert.True(elapsed > TimeSpan.Zero);
        Assert.Equal(40, values[0]);
        Assert.InRange(gap, 0, 1e-9);
    }

    // Many sellers quote each of four items at 10.
    private static (Auction, BidSet) Alike()
    {
        Item[] items = [new("A"), new("B"), new("C"), new("D")];
        var bids = Enumerable.Range(100, 120)
            .SelectMany(_ => items, (seller, item) => new Bid($"S{seller}", item.Id, [item.Id], [10]));
        return (new() { Items = items, Attributes = [new("price")] }, BidSet.Of(bids));
    }
}
