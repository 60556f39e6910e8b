using System.Text.Json;
using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Core.Strategies;
using Adss.Core.Tests.Support;
using Adss.TestSupport;
using static Adss.Core.Tests.Support.Tenders;

namespace Adss.Core.Tests.Rounds;

public class RoundEngineTests
{
    private static readonly Bid[] Opening = [Bid("A", "X", 100, 1), Bid("A", "Y", 100, 1), Bid("B", "Y", 120, 1)];

    public static TheoryData<string> Strategies => new(StrategyCatalog.Names);

    [Fact]
    public void Each_way_to_end_ends_the_auction_and_nothing_else_does()
    {
        var auction = Auction("XY");
        var better = Submissions([Bid("A", "X", 99, 1), .. Opening[1..]]);
        RoundPlan Least(double share) => new() { MinImprovement = share };

        Assert.Null(Second(auction, better).Ending);
        Assert.Null(Second(auction, [better[0] with { Final = true }, better[1]]).Ending);
        Assert.Null(Second(auction with { Rounds = Least(0.001) }, better).Ending);
        Assert.Equal(Ending.SmallImprovement, Second(auction with { Rounds = Least(0.01) }, better).Ending);
        Assert.Equal(Ending.LastRound, Second(auction with { Rounds = new() { Max = 2 } }, better).Ending);
        Assert.Equal(Ending.AllFinal, Second(auction, better.ConvertAll(s => s with { Final = true })).Ending);
        Assert.Equal(Ending.NoChange, Second(auction, Submissions([.. Opening.Reverse()])).Ending);
    }

    [Fact]
    public void A_stop_runs_the_final_search_before_the_award()
    {
        // The middle bid is unsupported, so qcx-last shows it only before the award.
        Bid[] bids = [Bid("A", "X", 1, 10), Bid("B", "X", 6, 6), Bid("C", "X", 10, 1)];
        var input = new RoundInput(Auction("X", "qcx-last"), 1, Submissions(bids));
        var (outcome, _, answers) = Sitting.Of(input, Sitting.Minimising(point => (double)point.Values.Max()));
        using var engine = new RoundEngine(input);

        var ask = Assert.IsType<Step.Ask>(engine.Next(answers, stopped: true));
        var options = ask.Question.Options.Select(option => option.Point).ToList();
        answers.Add(new(1, options, [options.IndexOf(new([6, 6]))]));
        var award = Assert.IsType<Step.Decided>(engine.Next(answers, stopped: true)).Outcome;

        Assert.NotEqual("B X", outcome.Choice.Winners());
        Assert.Equal(("B X", Ending.Stopped), (award.Choice.Winners(), award.Ending));
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void A_winning_bid_stays_binding_and_combines_with_new_ones(string strategy)
    {
        var auction = Auction("XY", strategy) with { Rounds = new() { Max = 2 } };
        var raised = Submissions(Bid("A", "X", 150, 1) with { Round = 2 }, Bid("B", "Y", 90, 1) with { Round = 2 });

        Assert.Equal([190, 2], Second(auction, raised).Choice.Point.Values);
    }

    [Fact]
    public void A_winner_cannot_escape_by_new_conditions()
    {
        var auction = Auction("XY");
        var bids = Submissions(Opening);
        List<Submission> With(SellerTerms terms) => [bids[0] with { Terms = terms }, bids[1]];

        Assert.Equal(200, Second(auction, With(new(Capacity: 1))).Choice.Point[0]);
        Assert.Equal(200, Second(auction, With(new(Exclusive: [["X", "Y"]]))).Choice.Point[0]);
        Assert.Equal(180, Second(auction, bids, first: With(new(Discount: new(2, 10)))).Choice.Point[0]);
    }

    [Fact]
    public void A_forward_auction_takes_the_highest_price_and_asks_for_more()
    {
        var auction = Auction("XY") with { Attributes = [new("price", Direction.Max), new("defects")] };

        var outcome = Sitting.Of(new(auction, 1, Submissions(Opening)), Sitting.AtRate(0)).Outcome;

        Assert.Equal("A X, B Y", outcome.Choice.Winners());
        Assert.True(outcome.Guidance.Rates["defects"] < 0);
        Assert.True(outcome.Guidance.Targets["Y"] > 120 + outcome.Guidance.Rates["defects"]);
    }

    [Fact]
    public void A_formula_asks_nothing_and_awards_as_brute_force_does()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var (auction, bids) = RandomAuctions.Make(seed, Features.All, attributes: 3);
            var rates = auction.Attributes.Skip(1)
                .ToDictionary(a => a.Id, a => 1.5m * a.Sign * auction.Attributes[0].Sign);

            var sitting = Sitting.Of(auction with { Formula = new(rates) }, bids, buyer: null);

            var best = BruteForce.ByRates(auction, BruteForce.All(auction, bids), rates).FirstOrDefault();
            Assert.Equal(best?.Winners(), sitting.Outcome?.Choice.Winners());
        }
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void A_fresh_engine_or_a_take_back_gives_the_same_steps(string strategy)
    {
        var (auction, bids) = RandomAuctions.Make(5, items: 6);
        var input = new RoundInput(auction with { Strategy = strategy }, 1, Submissions(bids));
        var (outcome, questions, answers) = Sitting.Of(input, Sitting.AtRate(2));
        using var engine = new RoundEngine(input);

        var decided = Assert.IsType<Step.Decided>(engine.Next(answers));
        Assert.Equal(JsonSerializer.Serialize(outcome), JsonSerializer.Serialize(decided.Outcome));
        for (var count = answers.Count - 1; count >= 0; count--)
        {
            engine.Anticipate(answers[..count], stopped: false, default);
            var again = Assert.IsType<Step.Ask>(engine.Next(answers[..count]));
            Assert.Equal(JsonSerializer.Serialize(questions[count]), JsonSerializer.Serialize(again.Question));
        }
    }

    private static RoundOutcome Second(Auction auction, List<Submission> bids, List<Submission> first = null)
    {
        var (previous, _, answers) = Sitting.Of(new(auction, 1, first ?? Submissions(Opening)), Sitting.AtRate(1));
        return Sitting.Of(new(auction, 2, bids, previous), Sitting.AtRate(1), answers).Outcome;
    }
}
