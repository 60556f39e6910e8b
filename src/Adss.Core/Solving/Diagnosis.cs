using Adss.Core.Model;

namespace Adss.Core.Solving;

/// <summary>Explains why a tender has no award.</summary>
/// <param name="findAward">Some allowed combination, or null if there is none.</param>
internal sealed class Diagnosis(Auction auction, BidSet bids, Func<Auction, BidSet, Combination?> findAward)
{
    // Proving that no smaller conflict exists can take exponentially many trials.
    private const int MostTrials = 500, MostSubsets = 2_000_000;
    private const int MostNamed = 20;

    private readonly AwardCheck check = new(auction, bids);

    public Blockage Explain()
    {
        var blocks = auction.Unawarded == Unawarded.Block;
        var known = auction.Items.Select(item => item.Id).ToHashSet();
        var offered = bids.Bids.Where(bid => bid.Items.All(known.Contains)).SelectMany(bid => bid.Items).ToHashSet();
        string[] unbid = [.. auction.Items.Select(item => item.Id).Where(id => !offered.Contains(id))];
        if (blocks && unbid.Length > 0)
            return new($"No bid supplies {Names(unbid)}.{Advice([])}", unbid, [], []);

        var acceptable = bids.Bids.Where(bid => bid.Items.All(known.Contains) && check.StandIns.IsAcceptable(bid))
            .SelectMany(bid => bid.Items).ToHashSet();
        string[] dear = [.. auction.Items.Select(item => item.Id).Where(id => !acceptable.Contains(id))];
        if (blocks && dear.Length > 0)
            return new($"No bid for {Names(dear)} meets the reserve.{Advice([])}", dear, [], []);
        try
        {
            return Conflict([.. known.Order(StringComparer.Ordinal)]);
        }
        catch (OperationCanceledException)
        {
            return new("No award is possible. The time limit came before the cause was found.", [], [], []);
        }
    }

    private Blockage Conflict(string[] all)
    {
        string[] limited = [.. bids.Terms.Where(terms => terms.Value is not { Capacity: null, Exclusive: null })
            .Select(terms => terms.Key).Order(StringComparer.Ordinal)];
        if (Award([], []) is null)
        {
            string[] items = [.. Irreducible([], all, CannotSupply)];
            return new(Unsupplied(items) + Advice([]), items, [], []);
        }
        if (Shortage() is { } shortage)
            return shortage;

        int[] rules = limited.Length > 0 && Award([], limited) is null ? [] : SmallestConflict(limited);
        string[] sellers = limited.Length == 0 || Award(rules, []) is null
            ? []
            : [.. Irreducible([], limited, some => Award(rules, some) is null)];
        var causes = rules.Select(rule => $"rule {rule + 1} ({auction.Rules[rule].Describe()})")
            .Concat(sellers.Length == 0 ? [] : [$"the conditions set by {Names(sellers)}"]);
        return new($"No award can meet {string.Join(" together with ", causes)}.{Advice(rules)}", [], rules, sellers);
    }

    private string Unsupplied(string[] items) =>
        items is [var id] && check.Pricing.Item(id) is { Divisible: true } item
            ? $"The least and most quantities of the bids for \"{id}\" cannot make up its "
                + $"quantity of {Numbers.Text(item.Quantity)}."
        : auction.Items.Any(item => item.Reserve is not null)
            ? $"No set of the bids that meet the reserves supplies each of {Names(items)} once."
        : $"The bids overlap, so that no set of them supplies each of {Names(items)} once.";

    // Too little capacity in all needs no search, which among many sellers would be long.
    private Blockage? Shortage()
    {
        string[] sellers = [.. bids.Bids.Select(bid => bid.Seller).Distinct().Order(StringComparer.Ordinal)];
        var capacities = Array.ConvertAll(sellers, seller => bids.Terms.GetValueOrDefault(seller)?.Capacity);
        var (room, needed) = (capacities.Sum() ?? 0, auction.Items.Sum(item => item.Quantity));
        if (auction.Unawarded == Unawarded.Allow || capacities.Contains(null) || room >= needed)
            return null;
        var message = $"No award can meet the conditions set by {Names(sellers)}. Their capacity is "
            + $"{Numbers.Text(room)} in all, and the items need {Numbers.Text(needed)}.";
        return new(message + Advice([]), [], [], sellers);
    }

    // Leaving items ends any conflict among rules that an empty award meets.
    private string Advice(int[] rules) =>
        auction.Unawarded == Unawarded.Block && rules.All(rule => check.Holds(auction.Rules[rule], []))
            ? " To award the rest, set \"unawarded\": \"allow\" or pass --allow-unawarded."
            : "";

    /// <summary>A subset that still fails, but would not without any one member (Junker's QuickXplain, 2004).</summary>
    private static List<T> Irreducible<T>(T[] kept, T[] candidates, Func<T[], bool> fails)
    {
        if (candidates.Length == 1)
            return [.. candidates];
        T[] first = candidates[..(candidates.Length / 2)], second = candidates[(candidates.Length / 2)..];
        if (fails([.. kept, .. first]))
            return Irreducible(kept, first, fails);
        var needed = Irreducible([.. kept, .. first], second, fails);
        return fails([.. kept, .. needed]) ? needed : [.. Irreducible([.. kept, .. needed], first, fails), .. needed];
    }

    private static IEnumerable<int[]> Subsets(int count, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, count)
            .SelectMany(last => Subsets(last, size - 1), (last, rest) => (int[])[.. rest, last]);

    private static string Names(string[] ids) => string.Join(", ", ids.Take(MostNamed).Select(id => $"\"{id}\""))
        + (ids.Length > MostNamed ? $" and {ids.Length - MostNamed} more" : "");

    // Each award found shows a set of rules that can all hold, and so spares the trial of its subsets.
    private int[] SmallestConflict(string[] limited)
    {
        var met = new List<bool[]>();
        var trials = 0;
        int[] conflict = [.. Irreducible([], [.. Enumerable.Range(0, auction.Rules.Count)], Fails)];
        return Enumerable.Range(1, conflict.Length - 1).SelectMany(size => Subsets(auction.Rules.Count, size))
            .Take(MostSubsets).TakeWhile(_ => trials < MostTrials).FirstOrDefault(Fails, conflict);

        bool Fails(int[] rules)
        {
            if (met.Exists(holds => Array.TrueForAll(rules, rule => holds[rule])))
                return false;
            trials++;
            if (Award(rules, limited) is not { } award)
                return true;
            met.Add([.. auction.Rules.Select(rule => check.Holds(rule, award.Lines))]);
            return false;
        }
    }

    // Discounts and fixed costs stay in force: they bar nothing, and budgets and reserves count them.
    private Combination? Award(int[] rules, string[] limited) => findAward(
        auction with { Rules = [.. rules.Select(rule => auction.Rules[rule])] },
        WithLimitsOf(limited));

    private BidSet WithLimitsOf(string[] limited) => bids with
    {
        Terms = bids.Terms.ToDictionary(
            own => own.Key,
            own => limited.Contains(own.Key) ? own.Value : own.Value with { Capacity = null, Exclusive = null }),
    };

    // The other items get a stand-in bid each, so that they may be left out but still not be supplied twice.
    private bool CannotSupply(string[] items)
    {
        var standIns = auction.Items.ExceptBy(items, item => item.Id).Select(item => new Bid(
            StandIns.Nobody, item.Id, [item.Id], [item.Reserve ?? 0, .. new decimal[auction.Attributes.Count - 1]]));
        var offered = WithLimitsOf([]) with { Bids = [.. bids.Bids, .. standIns] };
        return findAward(auction with { Rules = [] }, offered) is null;
    }
}
