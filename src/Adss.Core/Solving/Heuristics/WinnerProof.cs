using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <summary>
/// Branch and bound on who holds the places under a cap on winners, with a <see cref="WinnerBound"/> at each node. An
/// integer program takes minutes over the same choice, because it must also choose among all of the bids.
/// </summary>
/// <param name="choice">Holds the best sellers so far, and is offered those that the search meets.</param>
internal sealed class WinnerProof(
    Tender tender, CoverGraph graph, WinnerCap cap, double[] costs, WinnerChoice choice, CancellationToken cancel)
{
    private const int RootSteps = 400, NodeSteps = 40;

    // Of the sellers in doubt, one who mostly holds a place is decided first: barring them raises the bound most.
    private const double BranchShare = 0.65;

    private readonly WinnerBound bound = new(tender, graph, cap, costs);
    private readonly double[] leastWith = Array.ConvertAll(costs, _ => double.PositiveInfinity);
    private double leastOpen = double.PositiveInfinity;
    private int work;

    /// <summary>No cover within the cap costs less.</summary>
    public double Bound => Math.Min(choice.Cost, leastOpen);

    /// <param name="paths">How many shortest paths it may take.</param>
    public void Run(int paths)
    {
        work = paths;
        Search(new bool?[cap.Bids.Length], new double[bound.TollCount], RootSteps, double.NegativeInfinity);
    }

    /// <summary>The bids of all covers within the cap that cost no more; null if the search cannot tell.</summary>
    public int[]? BidsWithin(double cost)
    {
        var margin = 1e-10 * Math.Abs(cost);
        return leastOpen > cost + margin && cost <= choice.Cost + margin
            ? Array.FindAll(tender.Conditions.UsableBids, bid => leastWith[bid] <= cost + (10 * margin))
            : null;
    }

    private void Search(bool?[] places, double[] tolls, int steps, double above)
    {
        var (free, open) = (cap.Most - places.Count(place => place == true), places.Count(place => place is null));
        if (free == 0 || open <= free)
        {
            Leaf(Array.ConvertAll(places, place => (bool?)(place ?? free > 0)));
            return;
        }
        if (work <= 0)
        {
            leastOpen = Math.Min(leastOpen, above);
            return;
        }

        var (least, refunds, shares, taken) = bound.Raise(tolls, places, choice.Cost, Math.Min(steps, work), cancel);
        work -= taken;
        if (least > choice.Cost)
            return;
        choice.Judge([.. Holders(places), .. refunds.Take(free).Select(refund => refund.Seller)]);

        // Changing a seller's place swaps their refund for the nearest one on the other side of the cap.
        foreach (var (rank, (seller, sum)) in refunds.Index())
        {
            if (least + Math.Abs(sum - refunds[rank < free ? free : free - 1].Sum) > choice.Cost)
                places[seller] = rank < free;
        }
        var next = refunds.Select(refund => refund.Seller).Where(seller => places[seller] is null)
            .OrderBy(seller => Math.Abs(shares[seller] - BranchShare)).FirstOrDefault(-1);
        if (next < 0 || Holders(places).Count() == cap.Most)
        {
            Search(places, tolls, NodeSteps, least);
            return;
        }
        foreach (var holds in new[] { shares[next] >= 0.5, shares[next] < 0.5 })
        {
            places[next] = holds;
            Search([.. places], [.. tolls], NodeSteps, Math.Max(least, above));
        }
    }

    private void Leaf(bool?[] places)
    {
        work -= 3;
        choice.Judge([.. Holders(places)]);
        foreach (var (bid, least) in graph.LeastWith(bound.Without(places)).Index())
            leastWith[bid] = Math.Min(leastWith[bid], least);
    }

    private static IEnumerable<int> Holders(bool?[] places) =>
        Enumerable.Range(0, places.Length).Where(seller => places[seller] == true);
}
