using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <param name="Refunds">Of the sellers whose place is open, the largest first.</param>
/// <param name="Shares">For each seller, the share of the steps in which they had a refund.</param>
internal sealed record Tolled(double Bound, (int Seller, double Sum)[] Refunds, double[] Shares, int Steps);

/// <summary>
/// A Lagrangian bound under a cap on winners and coverage once. Each seller pays a toll on each item that they win,
/// and as many sellers as may win get back the tolls on all of their items. No allowed cover costs less than the
/// shortest path with tolls, less the largest refunds. Tolls are moved by deflected subgradient steps.
/// </summary>
internal sealed class WinnerBound
{
    private const double Memory = 0.8, FirstPace = 1.5;

    // Steps aim a little past the target, or they would shrink to nothing before they reach it.
    private const double Overshoot = 1e-4;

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

    public int TollCount => sizes.Count;

    /// <summary>Moves the tolls to the best ones found, and stops once the bound passes the target.</summary>
    /// <param name="places">For each seller, whether they hold one of the places; null while that is open.</param>
    public Tolled Raise(double[] tolls, bool?[] places, double target, int steps, CancellationToken cancel)
    {
        double[] trial = [.. tolls], direction = new double[tolls.Length], shares = new double[places.Length];
        int[] open = [.. Enumerable.Range(0, places.Length).Where(seller => places[seller] is null)];
        var free = cap.Most - places.Count(place => place == true);
        var live = Without(places);

        // A seller with a place would get back at least what they pay, and one without wins nothing.
        foreach (var seller in Enumerable.Range(0, places.Length).Except(open))
            trial.AsSpan(starts[seller]..starts[seller + 1]).Clear();
        int[] tolledBids = [.. open.SelectMany(seller => cap.Bids[seller])];
        double[] tolled = [.. live];

        var (best, pace, step) = (new Tolled(double.NegativeInfinity, [], shares, 0), FirstPace, 0);
        while (step++ < steps && best.Bound <= target)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var bid in tolledBids)
            {
                var sum = live[bid];
                foreach (var toll in tollsOf[bid])
                    sum += trial[toll];
                tolled[bid] = sum;
            }
            if (graph.CheapestPath(tolled, double.MaxValue) is not var (bids, cost))
                return best with { Bound = double.PositiveInfinity, Steps = step };
            (int Seller, double Sum)[] refunds =
                [.. open.Select(seller => (seller, Sum: Sum(trial, seller))).OrderByDescending(refund => refund.Sum)];
            var refunded = refunds.Take(free).Sum(refund => refund.Sum);
            var bound = cost - refunded - (1e-9 * (Math.Abs(cost) + refunded));
            pace *= bound > best.Bound ? 1.1 : 0.95;
            if (bound > best.Bound)
            {
                best = best with { Bound = bound, Refunds = refunds };
                trial.CopyTo(tolls, 0);
            }

            foreach (var toll in bids.SelectMany(bid => tollsOf[bid]))
                direction[toll]++;
            foreach (var (seller, _) in refunds.Take(free))
            {
                shares[seller] += 1.0 / steps;
                for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
                    direction[toll]--;
            }
            Move(trial, direction, open, pace * (target + (Overshoot * Math.Abs(target)) - best.Bound));
        }
        return best with { Steps = step };
    }

    /// <summary>The bids' costs, infinite for the sellers who have no place.</summary>
    public double[] Without(bool?[] places)
    {
        double[] live = [.. costs];
        foreach (var bid in cap.Bids.Where((_, seller) => places[seller] == false).SelectMany(bids => bids))
            live[bid] = double.PositiveInfinity;
        return live;
    }

    private double Sum(double[] tolls, int seller)
    {
        var sum = 0.0;
        for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
            sum += tolls[toll];
        return sum;
    }

    // Steps are in proportion to each item's cost, since items differ widely in size.
    private void Move(double[] tolls, double[] direction, int[] sellers, double rise)
    {
        var norm = 0.0;
        foreach (var seller in sellers)
        {
            for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
                norm += tolls[toll] > 0 || direction[toll] > 0 ? sizes[toll] * direction[toll] * direction[toll] : 0;
        }
        var pace = norm > 0 ? rise / norm : 0;
        foreach (var seller in sellers)
        {
            for (var toll = starts[seller]; toll < starts[seller + 1]; toll++)
            {
                tolls[toll] = double.MaxNative(0, tolls[toll] + (pace * sizes[toll] * direction[toll]));
                direction[toll] *= Memory;
            }
        }
    }
}
