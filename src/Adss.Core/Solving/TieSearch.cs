using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>Finds the first by the tie rule among the combinations that have one point.</summary>
internal static class TieSearch
{
    private const int WeightSteps = 40;

    /// <param name="weights">Weights at which the choice was the best, if any are known. They only save time.</param>
    /// <param name="among">Bids that hold every combination as good as the choice, if they are known.</param>
    public static Selection Settle(
        SolveContext context, Selection choice, double[]? weights, int[]? among, CancellationToken cancel)
    {
        var tender = context.Tender;
        bool IsTied(Selection other) => other.Costs.SequenceEqual(choice.Costs);

        Bearing? tightest = null;
        if (PathsSuffice(tender, choice) && context.Graph(cancel) is { } graph)
        {
            tightest = new(tender, graph, weights ?? Support(tender, graph, choice, cancel));
            Bearing[] bearings =
                [tightest, .. choice.Costs.Select((_, j) => new Bearing(tender, graph, tender.Axis(j)))];
            var limits = Array.ConvertAll(bearings, bearing => choice.Weigh(bearing.Weights));
            var first = choice;
            var walk = new CoverWalk(tender, graph, bearings, bounds => IsWithin(bounds, limits), cover =>
                first = IsTied(cover) && tender.Earlier(first, cover) == cover && tender.Allows(cover) ? cover : first);
            if (walk.Run(CoverWalk.UsualSteps(tender), cancel))
                return first;
        }

        var model = among is not null && tender.IsOnce
            ? new(tender, among)
            : context.ProgramWithin(tightest, tightest is null ? 0 : choice.Weigh(tightest.Weights));
        var tied = model.Base.With(
            choice.Costs.SelectMany((cost, j) => new[] { model.AtMost(j, cost), model.AtLeast(j, cost) }));
        return new TieProgram(model, tied, IsTied, context.Allow(cancel)).First(choice);
    }

    // A tie with surplus bids is no path of the graph. It needs a bid that costs nothing, or a dominated point.
    private static bool PathsSuffice(Tender tender, Selection choice) => tender.IsOnce
        || (tender.SurplusNeverPays
            && Bearing.BidCostsOf(tender, tender.EvenWeights()).All(cost => cost > 0)
            && !choice.Bids.Any(bid => tender.IsCover(choice with { Bids = [.. choice.Bids.Where(b => b != bid)] })));

    private static bool IsWithin(double[] bounds, double[] limits)
    {
        for (var k = 0; k < bounds.Length; k++)
        {
            if (bounds[k] > limits[k])
                return false;
        }
        return true;
    }

    // Weights at which the choice is nearly the cheapest, by raising those of the attributes in which it does well.
    private static double[] Support(Tender tender, CoverGraph graph, Selection choice, CancellationToken cancel)
    {
        var weights = tender.EvenWeights();
        var best = (Weights: weights, Excess: double.PositiveInfinity);
        for (var step = 0; step < Math.Min(WeightSteps, tender.Items.Length); step++)
        {
            cancel.ThrowIfCancellationRequested();
            var cheapest = tender.Select(graph.CheapestPath(Bearing.BidCostsOf(tender, weights), 1e300)!.Value.Bids);
            double[] gains = [.. weights.Select((weight, j) => weight * (cheapest.Costs[j] - choice.Costs[j]))];
            var excess = -gains.Sum() / weights.Zip(tender.EvenWeights(), (weight, even) => weight / even).Sum();
            best = excess < best.Excess ? (weights, excess) : best;
            if (excess <= 0)
                break;
            var rate = Math.Pow(0.8, step) / gains.Max(Math.Abs);
            weights = [.. weights.Zip(gains, (weight, gain) => weight * Math.Exp(rate * gain))];
        }
        return best.Weights;
    }
}
