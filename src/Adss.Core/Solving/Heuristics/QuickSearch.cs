using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <summary>
/// A good allowed combination at given weights, for a fixed amount of work. Without rules that bind, a shortest path
/// gives the best one. With them, winners are chosen by local search and other rows are priced into the bids.
/// </summary>
internal sealed class QuickSearch
{
    // Shortest paths may look at this many edges in all, at an effort of one.
    private const long EdgeWork = 40_000_000;
    private const double ProgramSeconds = 0.05;
    private const int FewBids = 400, CoreBidsPerItem = 3;

    private readonly SolveContext context;
    private readonly Tender tender;
    private readonly double[] weights;
    private readonly int effort;
    private readonly CancellationToken cancel;
    private readonly HashSet<int> seen = [];
    private Selection? best;
    private double bound = double.NegativeInfinity;

    private QuickSearch(SolveContext context, double[] weights, int effort, CancellationToken cancel) =>
        (this.context, tender, this.weights, this.effort, this.cancel) = (context, context.Tender, weights, effort, cancel);

    /// <returns>
    /// Null only if no combination is allowed; a bound on the weighted cost; and whether the answer is the best.
    /// </returns>
    public static (Selection? Found, double Bound, bool IsBest) Find(
        SolveContext context, double[] weights, CancellationToken cancel, int effort = 1) =>
        new QuickSearch(context, weights, effort, cancel).Find();

    private (Selection?, double, bool) Find()
    {
        if (context.GraphAt(weights, cancel) is var (graph, isWhole))
        {
            var holdsBest = tender.SurplusNeverPays && (isWhole || tender.IsAdditive);
            if (new CheapestCover(tender, graph, weights).Find(cancel) is not { } free)
                return (null, 0, true);
            if (holdsBest && !tender.HasDiscounts && weights.Min() >= 0)
            {
                bound = free.Weigh(weights);
                if (tender.Allows(free))
                    return (free, bound, true);
            }
            else if (holdsBest && (tender.IsOnce || weights.Min() >= 0))
            {
                bound = new Bearing(tender, graph, weights).Least;
            }
            Offer(free);
            Improve(graph, free, boundsHold: isWhole && tender.IsOnce && tender.IsAdditive);
        }

        if (best is null || tender.Bids.Length <= FewBids)
            ByProgram();
        return (best, bound, best is null);
    }

    private void Offer(Selection cover)
    {
        seen.UnionWith(cover.Bids);
        if ((best is null || cover.Weigh(weights) < best.Weigh(weights)) && tender.Allows(cover))
            best = cover;
    }

    private void Improve(CoverGraph graph, Selection free, bool boundsHold)
    {
        var paths = (int)Math.Clamp(effort * EdgeWork / (graph.Edges.Length + tender.Bids.Length), 12, 400 * effort);
        var costs = Bearing.BidCostsOf(tender, weights);
        foreach (var j in Enumerable.Range(0, tender.Width).Where(j => tender.Objectives[j].IsWorst && weights[j] > 0))
        {
            for (var bid = 0; bid < costs.Length; bid++)
                costs[bid] += weights[j] * Math.Max(0, tender.Costs(bid)[j] - free.Costs[j]);
        }

        var caps = WinnerCap.All(tender);
        foreach (var cap in caps)
        {
            var choice = new WinnerChoice(tender, graph, cap, costs, paths / caps.Count, cancel);
            costs = choice.Run(effort);
            bound = boundsHold && cap == caps[0] ? Math.Max(bound, choice.Bound) : bound;
        }
        var priced = new RowPricing(tender, graph, costs, weights[0], Offer).Run(paths / 2, cancel);
        bound = boundsHold && caps.Count == 0 ? Math.Max(bound, priced) : bound;
    }

    // First on a core of likely bids, and for a short time; then for anything at all, however long that takes.
    private void ByProgram()
    {
        var model = tender.Bids.Length <= FewBids ? context.Program : new(tender, Core());
        var objective = model.AtMost(model.Rescale(weights).Weights, 0);
        var outcome = model.Solve(model.Base, objective, new(effort * ProgramSeconds, cancel), hint: best);
        if (outcome.Found is { } found)
            Offer(found);
        if (outcome is { IsProven: true, Found: not null } && model.Bids.Length == tender.Conditions.UsableBids.Length)
            bound = best!.Weigh(weights);
        best ??= context.Program.Solve(context.Program.Base, null, Allowance.Unlimited(cancel)).Found;
    }

    private IEnumerable<int> Core()
    {
        var costs = Bearing.BidCostsOf(tender, weights);
        var relaxed = seen.Count == 0 ? context.Relax(weights, cancel) : null;
        var least = relaxed is null && context.GraphAt(weights, cancel) is var (graph, _)
            ? new Bearing(tender, graph, weights).LeastWith()
            : [.. costs.Select((cost, bid) => relaxed?.Extra(bid) ?? cost)];
        bound = Math.Max(bound, relaxed?.Bound ?? bound);
        var ranked = tender.Conditions.UsableBids.OrderBy(bid => least[bid]).ToList();
        var byItem = ranked.SelectMany(bid => tender.ItemsOf[bid], (bid, item) => (bid, item))
            .GroupBy(pair => (pair.item, tender.ItemsOf[pair.bid].Length == 1), pair => pair.bid);
        return seen.Union(byItem.Concat<IEnumerable<int>>(ranked.GroupBy(bid => tender.SellerOf[bid]))
            .SelectMany(bids => bids.Take(CoreBidsPerItem))).Order();
    }
}
