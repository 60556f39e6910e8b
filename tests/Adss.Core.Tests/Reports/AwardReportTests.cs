using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Core.Solving;
using Adss.TestSupport;

namespace Adss.Core.Tests.Reports;

public class AwardReportTests
{
    [Fact]
    public void The_report_says_what_the_extra_money_bought()
    {
        var auction = new Auction
        {
            Items = [new("X", 3), new("Y", 1)],
            Attributes = [new("price"), new("defects")],
            Formula = new(new Dictionary<string, decimal> { ["defects"] = 10 }),
        };
        Submission[] submissions =
        [
            new("Cheap", [new("Cheap", "X", ["X"], [100, 5]), new("Cheap", "Y", ["Y"], [25, 1])]),
            new(
                "Good",
                [new("Good", "X", ["X"], [125, 1]), new("Good", "Y", ["Y"], [50, 1])],
                Terms: new(Discount: new(1, 12))),
        ];

        var report = ReportOf(new(auction, 1, submissions))!;

        Assert.Equal(
            [new("Good", 1, 1, 3, 110, 0.814815m), new Winner("Cheap", 1, 1, 1, 25, 0.185185m)], report.Winners);
        Assert.Equal(155, report.Score);
        Assert.Equal((185, new Point([10, -4])), (report.Cheapest!.Score, report.Cheapest.Difference));
        Assert.Equal((174, new Point([-19, 0])), (report.RunnerUp!.Score, report.RunnerUp.Difference));
    }

    [Fact]
    public void The_cheapest_award_and_the_runner_up_are_those_of_brute_force()
    {
        var compared = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var (auction, bids) = RandomAuctions.Make(seed, Features.All);
            auction = auction with { Formula = new(RatesFor(auction)) };
            var submissions = bids.Bids.GroupBy(bid => bid.Seller)
                .Select(own => new Submission(own.Key, [.. own], Terms: bids.Terms.GetValueOrDefault(own.Key)));
            if (ReportOf(new(auction, 1, [.. submissions])) is not { } report)
                continue;

            var sign = auction.Attributes[0].Sign;
            var all = BruteForce.All(auction, bids);
            var scores = all.Select(award => new BidScoring(auction, auction.Formula.Rates).Score(award.Point))
                .OrderBy(score => sign * score).ToList();
            Assert.Equal(all.Min(award => sign * award.Point[0]), sign * report.Cheapest!.Combination.Point[0]);
            Assert.Equal(scores[0], report.Score, 8);
            Assert.Equal(scores.Count > 1, report.RunnerUp is not null);
            Assert.Equal(scores.ElementAtOrDefault(1), report.RunnerUp?.Score ?? 0, 8);
            Assert.Equal(report.Outcome.Choice.Point[0], report.Winners.Sum(winner => winner.Spend));
            compared++;
        }
        Assert.InRange(compared, 30, 60);
    }

    internal static Dictionary<string, decimal> RatesFor(Auction auction) =>
        auction.Attributes.Skip(1).ToDictionary(a => a.Id, a => 1.5m * a.Sign * auction.Attributes[0].Sign);

    private static AwardReport? ReportOf(RoundInput input)
    {
        using var engine = new RoundEngine(input);
        return engine.Next([], stopped: true) is Step.Decided decided
            ? AwardReport.Of(input.Auction, RoundBids.Of(input), decided.Outcome, [], TimeLimit.None)
            : null;
    }
}
