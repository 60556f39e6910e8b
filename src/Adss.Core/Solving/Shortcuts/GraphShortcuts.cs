using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>The steps of a search that work on its <see cref="CoverGraph"/>.</summary>
internal static class GraphShortcuts
{
    // Shortest paths may look at this many edges in all, when rules are priced in.
    private const long EdgeWork = 40_000_000;

    // Some milliseconds, which is less than the general program takes to start.
    private const long PricedSteps = 300_000;

    /// <summary>
    /// Rules out the bids that the best single bids beat, which leaves a far smaller graph. Queries on a value function
    /// come by the hundred, and are better off sharing the whole graph, where there is one.
    /// </summary>
    public static void DropBeaten(Search search)
    {
        var (tender, goal) = (search.Tender, search.Goal);
        if (!goal.IsOpen || (goal.Score is null && search.Graph is not null))
            return;
        var (costs, singles) = (goal.BidCosts, BeatenBids.BestSingles(tender, search.Bids, goal.BidCosts));
        var alone = Array.ConvertAll(singles, single => single < 0 ? double.PositiveInfinity : costs[single]);
        search.Narrow(bid => costs[bid] <= tender.ItemsOf[bid].Sum(item => alone[item]) + (4 * goal.Margin));
    }

    /// <summary>Finds the cheapest cover, and then lists those that are as good as the best award.</summary>
    public static void ShortestPaths(Search search)
    {
        CheapestPath(search);
        if (!search.IsOver)
            WalkIfFew(search);
    }

    /// <summary>Chooses winners under a cap by local search, and then prices the other rules into their bids.</summary>
    public static void SwapWinners(Search search)
    {
        if (search.HasFound || Caps(search) is not { Count: > 0 } caps)
            return;
        var some = SomeGraph(search);
        if ((some?.Graph ?? SinglesGraph(search)) is not { } graph)
            return;
        var (paths, costs) = (PathCount(search, graph), SummedCosts(search, graph));
        foreach (var cap in caps)
        {
            var choice = new WinnerChoice(search, graph, cap, costs, paths / caps.Count);
            choice.Run();
            costs = choice.FinedCosts;
        }
        new RowPricing(search, graph, costs).Run(paths / 2);
        if (some is null)
            search.MarkRough();
    }

    /// <summary>Prices rules such as capacities and shares into the bids.</summary>
    public static void PriceRules(Search search)
    {
        var tender = search.Tender;
        var isNeedless = IsTight(search) || search.Fixed.Tiers is not null || Caps(search).Count > 0;
        var some = isNeedless ? null : SomeGraph(search);
        if (isNeedless || (some?.Graph ?? SinglesGraph(search)) is not { } graph)
            return;
        var priced = new RowPricing(search, graph, SummedCosts(search, graph)).Run(PathCount(search, graph) / 2);
        if (some is not var (_, thinBids))
            search.MarkRough();
        else if (priced is var (costs, floor) && thinBids is null && tender.IsOnce && tender.IsAdditive)
            NarrowAndWalk(search, new(tender, graph, search.Goal.Weights, costs, floor + search.Floor));
    }

    // The cheapest cover with the rules left aside: a bound, and the answer if it is allowed.
    private static void CheapestPath(Search search)
    {
        var (tender, goal) = (search.Tender, search.Goal);
        if (SomeGraph(search) is not var (graph, thinBids))
            return;
        var givesBound = PathsBound(search) && (thinBids is null || tender.IsAdditive);

        // This one is nondominated also where a weight is zero, and it counts the worst values.
        var isExact = goal.Weights.Min() >= 0 && (goal.Score is null || !tender.IsAdditive);
        var exact = isExact ? new CheapestCover(tender, graph, goal.Weights).Find(search.Stop) : null;
        search.Offer(exact);
        if (exact is not null && givesBound && goal.Score is null
            && !tender.Has(TenderFeatures.Discounts | TenderFeatures.FixedCosts))
        {
            search.Raise(goal.Value(exact) - goal.Margin);
            if (!goal.SettlesTies && search.Best is { } best && goal.Compare(best, exact) <= 0)
                search.Finish();
            search.IsUndominated = search.IsDone && search.Best == exact;
        }
        if (search.IsDone)
            return;

        if (graph.CheapestPath(goal.BidCosts, double.MaxValue) is not var (bids, cost))
        {
            search.Finish();
            return;
        }
        if (exact is null || search.Best != exact)
            search.Offer(tender.Select(bids));
        if (!givesBound)
            return;
        search.Raise(cost + search.Floor - goal.Margin);
        if (thinBids is not null && goal.IsOpen && IsTight(search))
            search.Narrow(bid => Array.BinarySearch(thinBids, bid) >= 0);
    }

    // Lists the covers within the cutoff, where they are likely to be few.
    private static void WalkIfFew(Search search)
    {
        var (tender, goal) = (search.Tender, search.Goal);
        var isHopeful = search.HasFewBids || tender.IsPlain || !goal.IsOpen || IsTight(search);
        if (!isHopeful || !PathsHoldEveryAnswer(search) || search.Graph is not { } graph)
            return;
        if (goal.Except is { } except && !tender.IsOnce)
        {
            foreach (var bid in search.Bids.Except(except.Bids))
                search.Offer(tender.Select([.. except.Bids, bid]));
        }
        Walk(search, graph, Bounds(search, graph), CoverWalk.UsualSteps(search.Bids.Length));
    }

    private static void Walk(Search search, CoverGraph graph, PathBounds costs, long steps)
    {
        var (tender, point) = (search.Tender, search.Goal.SamePoint?.Costs ?? []);
        PathBounds[] measures = [costs, .. point.Select((_, j) => new PathBounds(tender, graph, tender.Axis(j)))];
        var cutoff = search.Cutoff;
        var walk = new CoverWalk(tender, graph, measures, IsPromising, cover =>
        {
            search.Offer(cover);
            cutoff = search.Cutoff;
        });
        if (walk.Run(steps, search.Stop))
            search.Finish();

        bool IsPromising(double[] bounds)
        {
            for (var j = 0; j < point.Length; j++)
            {
                if (bounds[j + 1] > point[j])
                    return false;
            }
            return bounds[0] <= cutoff;
        }
    }

    // Near a good bound so few covers are left that listing them beats the general program.
    private static void NarrowAndWalk(Search search, PathBounds bounds)
    {
        search.Raise(bounds.Least);
        if (search.IsOver || search.Best is null || !(search.IsFull || search.IsPart))
            return;
        search.Narrow(bounds.LeastWith());
        if (search.HasFewBids && search.Graph is { } narrow)
        {
            var within = new PathBounds(search.Tender, narrow, bounds.Weights, bounds.BidCosts, bounds.Floor);
            Walk(search, narrow, within, PricedSteps);
        }
    }

    private static List<WinnerCap> Caps(Search search) =>
        [.. search.Tender.Conditions.WinnerCaps.Select(cap => cap.Among(search.Bids)).OfType<WinnerCap>()];

    private static int PathCount(Search search, CoverGraph graph) =>
        (int)Math.Clamp(EdgeWork / (graph.Edges.Length + search.Tender.Bids.Length), 12, 400);

    // A bid is charged for how far it passes the worst values of the cheapest cover.
    private static double[] SummedCosts(Search search, CoverGraph graph)
    {
        var (tender, weights) = (search.Tender, search.Goal.Weights);
        double[] costs = [.. search.Goal.BidCosts];
        if (tender.IsAdditive || new CheapestCover(tender, graph, weights).Find(search.Stop) is not { } free)
            return costs;
        foreach (var j in Enumerable.Range(0, tender.Width).Where(j => tender.Objectives[j].IsWorst && weights[j] > 0))
        {
            for (var bid = 0; bid < costs.Length; bid++)
                costs[bid] += weights[j] * Math.Max(0, tender.Costs(bid)[j] - free.Costs[j]);
        }
        return costs;
    }

    private static PathBounds Bounds(Search search, CoverGraph graph) =>
        new(search.Tender, graph, search.Goal.Weights, search.Goal.BidCosts, search.Floor);

    private static bool IsTight(Search search) => search.Value - search.Bound <= 4 * search.Goal.Margin;

    // The whole graph, or else one without the bundles that single bids beat, and then the bids that it keeps.
    private static (CoverGraph Graph, int[]? ThinBids)? SomeGraph(Search search)
    {
        if (search.Graph is { } whole)
            return (whole, null);
        var bids = BeatenBids.AtCosts(search.Tender, search.Bids, search.Goal.BidCosts);
        return bids.Length < search.Bids.Length && search.Context.Graph(bids, search.Stop) is { } thin
            ? (thin, bids)
            : null;
    }

    // Where bundles are too scattered for any graph, single bids still give a first award at once.
    private static CoverGraph? SinglesGraph(Search search) =>
        search.Context.Graph(Array.FindAll(search.Bids, bid => search.Tender.ItemsOf[bid].Length == 1), search.Stop)
            is { Edges.Length: > 0 } graph ? graph : null;

    // Under at-least-once a path holds no bid that was surplus when it was taken, so such a bid must never be a gain.
    private static bool PathsBound(Search search) => search.Tender.IsOnce || search.Goal.Weights.Min() >= 0;

    // Nor may it be free, or needed for the goal.
    private static bool PathsHoldEveryAnswer(Search search)
    {
        var (tender, goal) = (search.Tender, search.Goal);
        bool IsSurplus(Selection award, int bid) => tender.IsCover(award with { Bids = [.. award.Bids.Except([bid])] });
        return tender.IsOnce || (PathsBound(search)
            && search.Bids.All(bid => goal.BidCosts[bid] > 0)
            && !(goal.SamePoint is { } choice && choice.Bids.Any(bid => IsSurplus(choice, bid))));
    }
}
