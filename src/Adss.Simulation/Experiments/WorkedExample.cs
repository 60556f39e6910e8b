using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Sheets;

namespace Adss.Simulation.Experiments;

/// <summary>The thesis's numerical example (§3.8): <c>elim-e</c> on its printed bids, for a linear buyer.</summary>
internal static class WorkedExample
{
    private const int Rounds = 7;

    public static (IReadOnlyList<ExampleRound> Rounds, Combination Award) Replay()
    {
        var market = Market.Thesis;
        var auction = market.ToAuction("elim-e") with { Rounds = new() { Max = Rounds } };
        var buyer = new SimulatedBuyer(new([0.55, 0.45]), market.Space(), Market.Threshold(auction.Strategy));
        var played = Simulator.Play(auction, guidance => Printed(auction, guidance?.Round ?? 1), buyer.Answer);
        return ([.. played.Rounds.Select(round =>
        {
            var (input, outcome, answers) = round;
            using var solver = new AwardSolver(auction, BidSet.Of(input.Submissions), outcome.Space);
            var shown = answers is [var answer] ? answer.Options : [outcome.Choice.Point];
            var (lower, upper) = outcome.Estimate.Bounds[0];
            return new ExampleRound(
                solver.Front().Count,
                shown.Count,
                shown.Min(buyer.Value),
                outcome.Estimate.Weights[0],
                lower,
                upper,
                outcome.Ending is null ? [.. market.Items.Select(item => outcome.Targets[item])] : []);
        })], played.Award);
    }

    private static List<Submission> Printed(Auction auction, int round)
    {
        var name = $"round-{round}.csv";
        var content = Embedded.Read(name);
        return [.. BidSheets.Read([(name, content)], auction).Submissions.Select(submission => submission with
        {
            Bids = [.. submission.Bids.Select(bid => bid with { Round = round, Receipt = round })],
        })];
    }
}
