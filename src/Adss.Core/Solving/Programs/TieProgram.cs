using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>The tie rule by integer programs, for ties too many to list.</summary>
/// <param name="tied">Holds for every tied combination.</param>
/// <param name="isTied">The exact form of <paramref name="tied"/>.</param>
internal sealed class TieProgram(
    AwardProgram model, IntegerProgram tied, Func<Selection, bool> isTied, Allowance allowance)
{
    // Bids are decided this many at a time, with weights that halve from each to the next.
    private const int Block = 24;

    private readonly Tender tender = model.Tender;

    /// <summary>The first of the tied combinations; the first found so far if the allowance runs out.</summary>
    public Selection First(Selection best)
    {
        if (model.Solve(tied.With(model.OtherThan(best)), null, allowance, isTied).Found is not { } other)
            return best;
        best = tender.Earlier(best, other);

        var bySeller = model.Offers.GroupBy(offer => tender.SellerOf[tender.BidOf(offer)]).ToList();
        int[] wins = [.. Enumerable.Range(tied.Domains.Count, bySeller.Count)];
        var program = (tied with { Domains = [.. tied.Domains, .. wins.Select(_ => (0L, 1L))] })
            .With(bySeller.SelectMany((offers, s) => offers.Select(offer => Row.Count([offer], [wins[s]], 0))));
        best = tender.Earlier(best, model.Solve(program, Row.Count(wins, [], 0), allowance, isTied, best).Found);
        return EarliestBids(program.With(Row.Count(wins, [], tender.SellerCount(best))), best);
    }

    private Selection EarliestBids(IntegerProgram program, Selection best)
    {
        var offersOf = model.Offers.ToLookup(tender.BidOf);
        var open = offersOf.Select(offers => offers.Key).Order().ToList();
        var current = best;
        while (open.Count > 0)
        {
            var block = open[..Math.Min(Block, open.Count)];
            var terms = block.SelectMany((bid, k) => offersOf[bid].Select(offer => (offer, -1L << (Block - k))))
                .ToList();
            var objective = new Row([.. terms.Select(term => term.offer)], [.. terms.Select(term => term.Item2)], 0);
            if (model.Solve(program, objective, allowance, isTied, current) is not { IsProven: true, Found: { } found })
                return tender.Earlier(best, current);
            current = found;

            var won = block.ToLookup(found.Bids.Contains);
            program = program.With([
                .. won[true].Select(bid => Row.Count([], offersOf[bid], -1)),
                Row.Count(won[false].SelectMany(bid => offersOf[bid]), [], 0)]);
            var taken = won[true].SelectMany(bid => tender.ItemsOf[bid]).ToHashSet();
            open = [.. open.Skip(block.Count).Where(bid => !tender.IsOnce || !tender.ItemsOf[bid].Any(taken.Contains))];
        }
        return tender.IsOnce ? current : WithoutTrailingSurplus(current);
    }

    // Of two sets where one goes on from the other, the tie rule puts the shorter first.
    private Selection WithoutTrailingSurplus(Selection found) => Enumerable.Range(1, found.Bids.Length)
        .Select(length => tender.Select(found.Bids[..length]))
        .First(start => tender.IsCover(start) && tender.Allows(start) && isTied(start));
}
