using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <param name="Found">Null only if no combination is allowed.</param>
/// <param name="Bound">No allowed combination has a lower weighted cost.</param>
/// <param name="Within">Bids that hold every allowed combination as good as the one found, if they are known.</param>
internal sealed record QuickResult(Selection? Found, double Bound, bool IsBest, int[]? Within = null);

/// <summary>
/// A good allowed combination at given weights, for a fixed amount of work. Without rules that bind, a shortest path
/// gives the best one. With them, winners are chosen by local search and other rows are priced into the bids.
/// </summary>
internal sealed class QuickSearch
{
    // Shortest paths may look at this many edges in all.
    private const long EdgeWork = 40_000_000;
    private const double ProgramSeconds = 0.05;
    private const int FewBids = 400, CoreBidsPerItem = 3;

    // A proof takes as many paths as the search for each second of the solve limit, within these ends.
    private const int LeastProof = 2, MostProof = 120;

    private readonly SolveContext context;
    private readonly Tender tender;
    private readonly double[] weights;
    private readonly bool proves;
    private readonly CancellationToken cancel;
    private readonly HashSet<int> seen = [];
    private Selection? best;
    private WinnerProof? proof;
    private double bound = double.NegativeInfinity;

    private QuickSearch(SolveContext context, double[] weights, bool proves, CancellationToken cancel) =>
        (this.context, tender, this.weights, this.proves, this.cancel) =
            (context, context.Tender, weights, proves, cancel);

    /// <param name="proves">Also works for a tight bound under a cap on winners.</param>
    public static QuickResult Find(SolveContext context, double[] weights, bool proves, CancellationToken cancel) =>
        new QuickSearch(context, weights, proves, cancel).Find();

    private QuickResult Find()
    {
        if (context.GraphAt(weights, cancel) is var (graph, isWhole))
        {
            var holdsBest = tender.SurplusNeverPays && (isWhole || tender.IsAdditive);
            if (new CheapestCover(tender, graph, weights).Find(cancel) is not { } free)
                return new(null, 0, IsBest: true);
            if (holdsBest && !tender.HasDiscounts && weights.Min() >= 0)
            {
                bound = free.Weigh(weights);
                if (tender.Allows(free))
                    return new(free, bound, IsBest: true);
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
        return new(best, bound, best is null, best is null ? null : proof?.BidsWithin(best.Weigh(weights)));
    }

    private void Offer(Selection cover)
    {
        seen.UnionWith(cover.Bids);
        if ((best is null || cover.Weigh(weights) < best.Weigh(weights)) && tender.Allows(cover))
            best = cover;
    }

    private void Improve(CoverGraph graph, Selection free, bool boundsHold)
    {
        var paths = (int)Math.Clamp(EdgeWork / (graph.Edges.Length + tender.Bids.Length), 12, 400);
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
            choice.Run();
            if (proves && boundsHold && cap == caps[0])
            {
                proof = new(tender, graph, cap, costs, choice, cancel);
                proof.Run(paths * (int)Math.Clamp(context.Allow(cancel).Left, LeastProof, MostProof));
                bound = Math.Max(bound, proof.Bound);
            }
            costs = choice.FinedCosts;
        }
        var priced = new RowPricing(tender, graph, costs, weights[0], Offer).Run(paths / 2, cancel);
        bound = boundsHold && caps.Count == 0 ? Math.Max(bound, priced) : bound;
    }

    // First on a core of likely bids, and for a short time; then for anything at all, however long that takes.
    private void ByProgram()
    {
        var model = tender.Bids.Length <= FewBids ? context.Program : new(tender, Core());
        var objective = model.AtMost(model.Rescale(weights).Weights, 0);
        var outcome = model.Solve(model.Base, objective, new(ProgramSeconds, cancel), hint: best);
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
