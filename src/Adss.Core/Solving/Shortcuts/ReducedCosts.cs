using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Solves the linear relaxation, and then the general program on a core of the bids with the least reduced costs. The
/// award found there rules out every bid whose reduced cost is more than its distance from the bound.
/// </summary>
internal static class ReducedCosts
{
    private const double QuickRelaxation = 2, FullRelaxation = 20, FullCore = 1;
    private const int CoreBidsPerItem = 2, LikelyBidsPerItem = 4, ManyBids = 8_000;

    public static void Run(Search search)
    {
        var isTiny = search.Bids.Length <= search.Context.FewBids / 4;
        if (isTiny || (search.IsQuick && search.HasFound && search.Fixed.Tiers is null))
            return;
        if (!search.IsFull && !search.IsPart && search.Bids.Length > ManyBids && search.Graph is { } graph)
        {
            // A question does not wait for the whole relaxation, if the bids of the cheapest paths hold an award.
            var likely = Likeliest(search, graph.LeastWith(search.Goal.BidCosts), LikelyBidsPerItem);
            if (search.Within([.. likely.Order()], search.Fixed, quickly: true).Best is not null)
                return;
        }
        var hasTriedCore = !search.IsQuick && search.HasOwnBest;
        var model = search.Program;
        var program = search.Goal.Restrict(model);
        if (Relax(search, model, program) is not { } duals)
            return;
        search.Raise(duals.Bound);
        if (model.Offers.All(offer => Math.Abs(duals.Values[offer] - Math.Round(duals.Values[offer])) < 1e-6))
            OfferIfCover(search, model.Read(Array.ConvertAll(duals.Values, value => (long)Math.Round(value))));
        var least = LeastWith(search, duals);
        search.Narrow(least);
        if (!search.IsOver && search.IsNearlyProven
            && duals.Within(program, search.Cutoff, search.Stop) is var near && model.IsDecided(near))
        {
            OfferIfCover(search, model.Read([.. near.Domains.Select(domain => domain.Low)]));
            search.Finish();
        }
        if (search.IsOver || search.IsNearlyProven || search.HasFewBids || hasTriedCore)
            return;

        var core = Core(search, duals, least);
        if (search.IsQuick || 2 * core.Length < search.Bids.Length)
        {
            var allowance = search.Allowance with { Work = search.IsFull ? FullCore : GeneralSearch.QuickWork };
            new GeneralSearch(search, new(search.Tender, core, search.Fixed, search.Stop), allowance).Improve();
            search.Narrow();
        }
    }

    private static Duals? Relax(Search search, AwardProgram model, IntegerProgram program)
    {
        var work = search.IsQuick ? QuickRelaxation : FullRelaxation;
        using var relaxation = new Relaxation(model, program, work, search.Stop);
        return relaxation.Solve(search.Goal.Weights);
    }

    private static void OfferIfCover(Search search, Selection lines)
    {
        if (search.Tender.IsCover(lines) && lines.Bids.Distinct().Count() == lines.Bids.Length)
            search.Offer(lines);
    }

    // For each bid, a bound on any award that holds it. The relaxation may cover items with fractions of bundles, which
    // a shortest path at the reduced costs cannot.
    private static double[] LeastWith(Search search, Duals duals)
    {
        var tender = search.Tender;
        double[] extras = [.. Enumerable.Range(0, tender.Bids.Length).Select(duals.Extra)];
        if (search.IsOver || !tender.IsOnce || tender.HasSplits || !tender.Has(TenderFeatures.Bundles)
            || search.Graph is not { } graph || graph.CheapestPath(extras, double.MaxValue) is not var (bids, cost))
        {
            return Array.ConvertAll(extras, extra => duals.Bound + extra);
        }
        search.Offer(tender.Select(bids));
        search.Raise(duals.Bound + cost);
        return Array.ConvertAll(graph.LeastWith(extras), extra => duals.Bound + extra);
    }

    // The bids of the relaxation and of the best award, and a few more.
    private static int[] Core(Search search, Duals duals, double[] least)
    {
        var used = search.Bids.Where(bid => search.Tender.Offers(bid).Any(offer => duals.Values[offer] > 1e-9));
        var likely = Likeliest(search, least, search.IsFull ? CoreBidsPerItem : 1);
        return [.. used.Union(likely).Union(search.Best?.Bids ?? []).Order()];
    }

    // So many of the bids with the lowest bounds: for each item alone, for each item in bundles, and for each seller.
    private static IEnumerable<int> Likeliest(Search search, double[] least, int count)
    {
        var tender = search.Tender;
        int[] singles = new int[tender.Items.Length], bundles = [.. singles], sellers = new int[tender.Sellers.Length];
        int[] ranked = [.. search.Bids];
        Array.Sort(Array.ConvertAll(ranked, bid => least[bid]), ranked);
        foreach (var bid in ranked)
        {
            var (items, isLikely) = (tender.ItemsOf[bid], sellers[tender.SellerOf[bid]]++ < count);
            foreach (var item in items)
                isLikely |= (items.Length == 1 ? singles : bundles)[item]++ < count;
            if (isLikely)
                yield return bid;
        }
    }
}
