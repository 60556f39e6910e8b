using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Searches;

/// <summary>
/// The tie rule by integer programs, for ties too many to list. Each method starts from a best award, offers what it
/// finds, and tells whether it reached its end within the allowance.
/// </summary>
internal sealed class TieProgram(Search search, AwardProgram model, Allowance allowance)
{
    // Bids are decided this many at a time, with weights that halve from each to the next.
    private const int Block = 24;

    private readonly Tender tender = model.Tender;
    private readonly Goal goal = search.Goal;

    /// <param name="near">The model's program for the goal, with at least every tie of the best.</param>
    public bool Settle(IntegerProgram near, Selection best)
    {
        var tied = near.With(goal.RowsOfTies(model, best));
        var offers = model.Offers.ToLookup(offer => tender.IsStandIn(tender.BidOf(offer)));
        int[][] sellers =
            [.. offers[false].GroupBy(o => tender.SellerOf[tender.BidOf(o)]).Select(own => own.ToArray())];
        var (program, counted) =
            model.WithAny(tied, [.. sellers, .. offers[true].Select(standIn => new[] { standIn })]);

        // One item fewer left outweighs any number of sellers.
        var counts = new LinearRow(counted, [.. counted.Select((_, k) => k < sellers.Length ? 1L : counted.Length)], 0);
        return Solve(model, program, counts, best) is { } fewest
            && EarliestBids(program.With(counts with { Limit = counts.Sum(model.Write(program, fewest)) }), fewest)
                is { } earliest
            && SettleQuantities(earliest);
    }

    /// <summary>The best quantities of the award's bids, with most of earlier bids where they tie.</summary>
    public bool SettleQuantities(Selection award)
    {
        if (!tender.HasSplits)
            return true;
        int[] held = [.. tender.Quoted(award)];
        var own = new AwardProgram(tender, held.Concat(model.Bids.Where(tender.IsStandIn)), null, allowance.Stop);
        var lines = tender.ByItem(own.Bids);
        bool IsShared(int bid) => !tender.IsOnce || lines[tender.ItemsOf[bid][0]].Count() > 1;
        var free = held.Where(bid => tender.WholeUnits(bid) > 1 && IsShared(bid)).ToList();
        if (free.Count == 0)
            return true;

        var program = goal.Restrict(own).With(held.Select(bid => LinearRow.Count([], own.OffersOf(bid), -1)));
        var limit = goal.Value(award) + (2 * goal.Margin);
        program = Relaxation.Within(own, program, goal.Weights, limit, allowance.Stop);
        if (own.IsDecided(program))
            return true;
        var costs = own.AtMost(Goal.Rescale(tender, goal.Weights).Weights, 0);
        var cheapest = new ProgramSolver(own, allowance) { Accepts = goal.Accepts }.Solve(program, costs, award);
        var current = cheapest.Found is { } found && goal.Compare(found, award) < 0 ? found : award;
        search.Offer(current);
        if (!cheapest.IsProven || goal.Value(current) > search.Cutoff)
            return cheapest.IsProven;
        var (tied, left) = own.WithAny(
            program.With(goal.RowsOfTies(own, current)), [.. own.Bids.Where(tender.IsStandIn).Select(own.OffersOf)]);
        return (left.Length == 0 ? current : Solve(own, tied, LinearRow.Count(left, [], 0), current)) is { } fullest
            && MostOfEach(own, tied.With(LinearRow.Count(left, [], tender.TieCounts(fullest).Left)), free, fullest);
    }

    private static long Units(Selection award, int bid) => award.UnitsAt(Array.BinarySearch(award.Bids, bid));

    private bool MostOfEach(AwardProgram own, IntegerProgram tied, List<int> free, Selection current)
    {
        LinearRow AtLeast(int bid, long more) => LinearRow.Count([], own.OffersOf(bid), -Units(current, bid) - more);
        var rival = Solver(own, current).Solve(tied.WithAnyOf(free.Select(bid => AtLeast(bid, 1))), null);
        if (rival.Found is null)
            return rival.IsProven;
        foreach (var bid in free)
        {
            if (Units(current, bid) < tender.Offers(bid).Max(offer => tied.Domains[offer].High))
            {
                if (Solve(own, tied, AtLeast(bid, 0), current) is not { } found)
                    return false;
                current = found;
            }
            tied = tied.With(AtLeast(bid, 0));
        }
        return true;
    }

    private Selection? EarliestBids(IntegerProgram tied, Selection current)
    {
        List<int> open = [.. model.Bids.Where(bid => !tender.IsStandIn(bid) && tender.Offers(bid).Any(tied.Uses))];
        (tied, var variables) = model.WithAny(tied, open.ConvertAll(model.OffersOf));
        var (program, taken) = (Propagation.Shrink(tied, allowance.Stop), open.Zip(variables).ToDictionary());
        open.RemoveAll(bid => !program.Domains[taken[bid]].IsOpen);
        while (open.Count > 0)
        {
            var block = open[..Math.Min(Block, open.Count)];
            var halving =
                new LinearRow([.. block.Select(b => taken[b])], [.. block.Select((_, k) => -1L << (Block - k))], 0);
            if ((block.TrueForAll(current.Holds) ? current : Solve(model, program, halving, current)) is not { } found)
                return null;
            current = found;

            var decided = block.ToLookup(found.Holds, bid => taken[bid]);
            program = program.With(LinearRow.Count(decided[false], decided[true], -decided[true].Count()));
            var full = block.Where(bid => found.Holds(bid) && tender.IsOnce && tender.WholeUnits(bid) == 1)
                .SelectMany(bid => tender.ItemsOf[bid]).ToHashSet();
            open = [.. open.Skip(block.Count).Where(bid => !full.Overlaps(tender.ItemsOf[bid]))];
        }
        return tender is { IsOnce: true, HasSplits: false } ? current : ShortestStart(tied, taken, current);
    }

    // Of two sets where one goes on from the other, the tie rule puts the shorter first.
    private Selection? ShortestStart(IntegerProgram program, Dictionary<int, int> taken, Selection longest)
    {
        int[] held = [.. tender.Quoted(longest).ToArray().Select(bid => taken[bid])];
        var starts = program.With(held.Zip(held.Skip(1), (earlier, later) => LinearRow.Count([later], [earlier], 0)))
            .With(LinearRow.Count(taken.Values.Except(held), [], 0));
        return Solve(model, starts, LinearRow.Count(held, [], 0), longest);
    }

    private Selection? Solve(AwardProgram over, IntegerProgram program, LinearRow objective, Selection best)
    {
        var outcome = Solver(over, best).Solve(Propagation.Shrink(program, allowance.Stop), objective, best);
        search.Offer(outcome.Found);
        return outcome.IsProven ? outcome.Found : null;
    }

    private ProgramSolver Solver(AwardProgram over, Selection best) => new(over, allowance)
    {
        Accepts = found => goal.Accepts(found) && goal.Compare(found, best) <= 0,
        IsExact = true,
    };
}
