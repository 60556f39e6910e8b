using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Branch and bound on which sellers are chosen, under a cap on winners or with fixed costs, or on which discounts
/// are earned. The lowest bound goes first. An integer program takes minutes over the same choice, because it must
/// also choose among all of the bids.
/// </summary>
internal sealed class SellerTree(Search search, SellerBound bound)
{
    private const int TrialSteps = 200, RootSteps = 600, NodeSteps = 40, LeafSteps = 100;

    // Some tenths of a second.
    private const long QuickWork = 60_000_000;

    // On more bids the first bound alone takes longer than a question should wait, if an award is at hand.
    private const int MostQuickBids = 8_000;

    // With more sets left open by their quick searches, rules that the bound does not see decide the award.
    private const int MostOpenParts = 60;

    // So they do where many sets have had to be searched. The general program takes over, the sooner the smaller it is.
    private const int FullParts = 20, BidsPerPart = 20;

    // A set's own quick search may have a tree too, on its discounts.
    private const int QuickParts = 6, QuickPartsOfPart = 1;

    // Past this many prices in waiting nodes, which is some hundreds of megabytes, the search goes depth first.
    private const long MostHeldPrices = 40_000_000;

    // Of the sellers in doubt, one who is mostly chosen is decided first: barring them raises the bound most.
    private const double BranchShare = 0.65;

    private readonly SellerChoice choice = bound.Choice;
    private readonly SellerParts parts = new(search, bound.Choice);
    private readonly PriorityQueue<Node, double> waiting =
        new([(new(new bool?[bound.Choice.Sellers.Length], bound.FirstPrices(), double.NegativeInfinity), 0)]);

    private readonly HashSet<int[]> proposed = new(SameNumbers.Comparer);
    private (int[]? Chosen, double Bound) proposal = (null, double.PositiveInfinity);
    private int visits;

    private double Cutoff => search.Cutoff + search.Goal.Margin;

    private bool GivesUp => search.IsOver || (search.IsQuick
        ? bound.Work > QuickWork || parts.TriedCount >= (search.IsPart ? QuickPartsOfPart : QuickParts)
        : parts.OpenCount > MostOpenParts || parts.TriedCount > FullParts + (search.Bids.Length / BidsPerPart));

    public static void OfWinners(Search search)
    {
        if (search.HasFewBids || !IsWorthIt(search) || SellerChoice.Of(search) is not { } choice)
            return;
        var tree = search.Resume<SellerTree>() ?? new(search, new ItemPriceBound(search, choice));

        // Item prices take small steps fast, but they may cover an item with fractions of bundles. Where that hides
        // more than the choice of sellers does, shortest paths give the higher bound.
        if (!search.IsQuick && !search.Tender.HasSplits && search.Tender.Has(TenderFeatures.Bundles)
            && tree.Least() is var least && least <= tree.Cutoff && search.Graph is { } graph
            && new SellerTree(search, new BundleBound(search, choice, graph)) is var rival && rival.Least() > least)
        {
            tree = rival;
        }
        tree.Run();
    }

    public static void OfDiscounts(Search search)
    {
        var hasWinners = search.IsPart || SellerChoice.Of(search) is null;
        if (IsWorthIt(search) && hasWinners && TierChoice.Of(search) is { } choice)
            (search.Resume<SellerTree>() ?? new(search, new TierBound(search, choice))).Run();
    }

    private static bool IsWorthIt(Search search) =>
        search.IsFull || search.IsPart || !search.HasFound || search.Bids.Length <= MostQuickBids;

    private static int[] Places(IEnumerable<bool> chosen) =>
        [.. chosen.Index().Where(s => s.Item).Select(s => s.Index)];

    // The lowest bound of the waiting nodes, once that of the first has been worked out.
    private double Least()
    {
        if (!waiting.TryPeek(out var node, out _))
            return double.PositiveInfinity;
        return visits > 0
            ? node.Bound
            : bound.Raise(node.Prices, choice.Settled(node.Places), Cutoff, TrialSteps, search.Stop).Bound;
    }

    private void Run()
    {
        while (waiting.TryDequeue(out var node, out _) && node.Bound <= Cutoff)
        {
            search.Raise(Math.Min(node.Bound - search.Goal.Margin, parts.Bound));
            if (GivesUp || !Visit(node, ++visits == 1 ? RootSteps : NodeSteps))
            {
                Wait(node);
                TryProposal();
                search.Pause(this);
                return;
            }

            // A part's search takes as long as many nodes, so only the best of several proposals gets one.
            if (int.IsPow2(visits) || visits % 64 == 0)
                TryProposal();
        }
        waiting.Clear();
        parts.Finish();
        search.Pause(this);
    }

    private void Wait(Node node) => waiting.Enqueue(node, node.Bound);

    // False if it gave up on the way.
    private bool Visit(Node node, int steps)
    {
        var (places, prices) = (choice.Settled(node.Places), (double[])[.. node.Prices]);
        var isLeaf = !places.Contains(null);
        var estimate = bound.Raise(prices, places, Cutoff, isLeaf ? LeafSteps : steps, search.Stop);
        var least = Math.Max(node.Bound, estimate.Bound);
        if (least > Cutoff)
            return true;
        if (isLeaf)
        {
            parts.Try(Places(estimate.Chosen), least - search.Goal.Margin);
            return true;
        }

        Propose(estimate.Chosen, prices);
        var open = Enumerable.Range(0, places.Length).Where(seller => places[seller] is null)
            .ToLookup(seller => estimate.IfSwitched[seller] > Cutoff);
        foreach (var seller in open[true])
            places[seller] = estimate.Chosen[seller];
        var next = open[false].OrderBy(seller => Math.Abs(estimate.Shares[seller] - BranchShare)).FirstOrDefault(-1);
        Node[] children = next < 0
            ? [new(places, prices, least)]
            : [Child(estimate.Chosen[next], least), Child(!estimate.Chosen[next], estimate.IfSwitched[next])];
        if ((long)waiting.Count * prices.Length > MostHeldPrices)
            return children.All(child => !GivesUp && Visit(child, NodeSteps));
        Array.ForEach(children, Wait);
        return true;

        Node Child(bool isChosen, double own) =>
            new([.. places[..next], isChosen, .. places[(next + 1)..]], prices, Math.Max(least, own));
    }

    private void Propose(bool[] chosen, double[] prices)
    {
        if (!proposed.Add(Places(chosen)))
            return;
        var target = Math.Min(Cutoff, proposal.Bound);
        var places = Array.ConvertAll(chosen, isIn => (bool?)isIn);
        var own = bound.Raise([.. prices], places, target, LeafSteps, search.Stop).Bound;
        if (own <= target)
            proposal = (Places(chosen), own);
    }

    private void TryProposal()
    {
        if (proposal.Chosen is { } chosen && proposal.Bound <= Cutoff && !search.IsOver)
            parts.Try(chosen, proposal.Bound - search.Goal.Margin);
        proposal = (null, double.PositiveInfinity);
    }

    /// <param name="Places">For each candidate, whether they are chosen; null while that is open.</param>
    private sealed record Node(bool?[] Places, double[] Prices, double Bound);
}
