using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <summary>
/// A Lagrangian bound under a cap on winners and coverage once. Each seller pays a toll on each item that they win,
/// and as many sellers as may win get back the tolls on all of their items. No allowed cover costs less than the
/// shortest path with tolls, less the largest refunds. Tolls are moved by deflected subgradient steps.
/// </summary>
internal sealed class WinnerBound
{
    private const double Memory = 0.85;

    private readonly CoverGraph graph;
    private readonly WinnerCap cap;
    private readonly double[] costs;
    private readonly int[][] tollsOf;
    private readonly int[] starts;
    private readonly List<double> sizes = [];

    public WinnerBound(Tender tender, CoverGraph graph, WinnerCap cap, double[] costs)
    {
        (this.graph, this.cap, this.costs) = (graph, cap, costs);
        tollsOf = Array.ConvertAll(costs, _ => Array.Empty<int>());
        starts = new int[cap.Bids.Length + 1];
        foreach (var (seller, bids) in cap.Bids.Index())
        {
            var own = new Dictionary<int, int>();
            foreach (var bid in bids.OrderBy(bid => tender.ItemsOf[bid].Length))
            {
                foreach (var item in tender.ItemsOf[bid].Where(item => own.TryAdd(item, sizes.Count)))
                    sizes.Add(Math.Abs(costs[bid]) / tender.ItemsOf[bid].Length);
                tollsOf[bid] = Array.ConvertAll(tender.ItemsOf[bid], item => own[item]);
            }
            starts[seller + 1] = sizes.Count;
        }
    }

    /// <param name="target">The cost of a cover within the cap.</param>
    public double Find(double target, int steps, CancellationToken cancel)
    {
        double[] tolls = new double[sizes.Count], direction = new double[sizes.Count], tolled = new double[costs.Length];
        var (best, pace) = (double.NegativeInfinity, 1.0);
        for (var step = 0; step < steps && best < target; step++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var bid = 0; bid < costs.Length; bid++)
            {
                tolled[bid] = costs[bid];
                foreach (var toll in tollsOf[bid])
                    tolled[bid] += tolls[toll];
            }
            var (bids, cost) = graph.CheapestPath(tolled, double.MaxValue)!.Value;
            var refunds = Enumerable.Range(0, cap.Bids.Length).Select(seller => (Seller: seller, Sum: Sum(tolls, seller)))
                .OrderByDescending(refund => refund.Sum).Take(cap.Most).ToList();
            var value = cost - refunds.Sum(refund => refund.Sum);
            pace *= value > best ? 1.05 : 0.85;
            best = Math.Max(best, value);

            for (var toll = 0; toll < tolls.Length; toll++)
                direction[toll] *= Memory;
            foreach (var toll in bids.SelectMany(bid => tollsOf[bid]))
                direction[toll]++;
            foreach (var (seller, _) in refunds)
            {
                for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
                    direction[toll]--;
            }
            Move(tolls, direction, pace * (target - best));
        }
        return best - (1e-9 * Math.Abs(best));
    }

    private double Sum(double[] tolls, int seller)
    {
        var sum = 0.0;
        for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
            sum += tolls[toll];
        return sum;
    }

    // Steps are in proportion to each item's cost, since items differ widely in size.
    private void Move(double[] tolls, double[] direction, double rise)
    {
        var norm = 0.0;
        for (var toll = 0; toll < tolls.Length; toll++)
            norm += tolls[toll] > 0 || direction[toll] > 0 ? sizes[toll] * direction[toll] * direction[toll] : 0;
        for (var toll = 0; toll < tolls.Length && norm > 0; toll++)
            tolls[toll] = Math.Max(0, tolls[toll] + (rise / norm * sizes[toll] * direction[toll]));
    }
}
