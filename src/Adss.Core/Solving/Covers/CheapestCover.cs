using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Covers;

/// <summary>
/// The cover with the least weighted cost, rules and discounts aside, by shortest paths. Weights become positive whole
/// numbers of up to 58 bits, so sums are exact and the answer is nondominated also where a weight is zero. Attributes
/// that take the worst bid's value are searched by branch and bound over limits on that value.
/// </summary>
internal sealed class CheapestCover
{
    private static readonly Int128 Never = Int128.One << 125;

    private readonly Tender tender;
    private readonly CoverGraph graph;
    private readonly long[] weights;
    private readonly Int128[] bidCosts;
    private readonly int[] worst;

    public CheapestCover(Tender tender, CoverGraph graph, double[] weights)
    {
        (this.tender, this.graph) = (tender, graph);
        var largest = Math.Max(weights.Max(), double.Epsilon);
        this.weights = Array.ConvertAll(weights, weight => Math.Max(1, (long)(weight / largest * (1L << 58))));
        worst = [.. Enumerable.Range(0, tender.Width).Where(j => tender.Objectives[j].IsWorst)];
        long[] summed = [.. this.weights.Select((weight, j) => worst.Contains(j) ? 0 : weight)];
        bidCosts = new Int128[tender.Bids.Length];
        for (var bid = 0; bid < bidCosts.Length; bid++)
            bidCosts[bid] = Weigh(summed, tender.Costs(bid));
    }

    public Selection? Find(CancellationToken cancel)
    {
        (Selection? Selection, Int128 Cost) best = (null, Never);
        var boxes = new PriorityQueue<(long[] Low, long[] High), Int128>();
        boxes.Enqueue((Ends(objective => objective.Low), Ends(objective => objective.High)), -Never);
        while (boxes.TryDequeue(out var box, out var bound) && bound < best.Cost)
        {
            cancel.ThrowIfCancellationRequested();
            if (graph.CheapestPath(Within(box.High), Never) is not var (bids, summed))
                continue;
            var found = tender.Select(bids);
            var cost = summed + worst.Aggregate(Int128.Zero, (sum, j) => sum + Math.BigMul(weights[j], found.Costs[j]));
            best = cost < best.Cost ? (found, cost) : best;

            // Whatever beats this cover within the box has a lower worst value in some attribute.
            long[] low = [.. box.Low];
            foreach (var j in worst.Where(j => found.Costs[j] > low[j]))
            {
                var middle = low[j] + ((found.Costs[j] - 1 - low[j]) / 2);
                Enqueue(low, box.High, j, low[j], middle, summed);
                Enqueue(low, box.High, j, middle + 1, found.Costs[j] - 1, summed);
                low[j] = found.Costs[j];
            }
        }
        return best.Selection;

        void Enqueue(long[] lows, long[] highs, int j, long from, long to, Int128 summed)
        {
            long[] low = [.. lows], high = [.. highs];
            (low[j], high[j]) = (from, to);
            if (from <= to)
                boxes.Enqueue((low, high), summed + Weigh(weights, low));
        }
    }

    private static Int128 Weigh(long[] weights, ReadOnlySpan<long> costs)
    {
        var sum = Int128.Zero;
        for (var j = 0; j < weights.Length; j++)
            sum += Math.BigMul(weights[j], costs[j]);
        return sum;
    }

    private long[] Ends(Func<Objective, long> end) =>
        Array.ConvertAll(tender.Objectives, objective => objective.IsWorst ? end(objective) : 0);

    private Int128[] Within(long[] limits)
    {
        if (worst.Length == 0)
            return bidCosts;
        Int128[] costs = [.. bidCosts];
        foreach (var j in worst)
        {
            for (var bid = 0; bid < costs.Length; bid++)
                costs[bid] = tender.Costs(bid)[j] > limits[j] ? Never : costs[bid];
        }
        return costs;
    }
}
