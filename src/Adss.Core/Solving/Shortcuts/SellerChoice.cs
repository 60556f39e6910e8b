using Adss.Core.Model;
using Adss.Core.Solving.Searches;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>A seller who must be chosen before they can win.</summary>
/// <param name="Bids">Those that need it.</param>
/// <param name="FixedCost">Weighted. One who has any must win if they are chosen.</param>
internal sealed record Candidate(int Seller, int[] Bids, double FixedCost, bool IsCapped);

/// <summary>The sellers of a search who are under its first cap on winners, or who have a fixed cost.</summary>
/// <param name="Most">How many of the capped ones may be chosen.</param>
/// <param name="OtherBids">These can win whoever is chosen.</param>
internal record SellerChoice(Candidate[] Sellers, int Most, int[] OtherBids)
{
    /// <summary>So many must be chosen, or a rule has too few winners.</summary>
    public int Fewest { get; private init; }

    /// <summary>Null if there is nothing to choose.</summary>
    public static SellerChoice? Of(Search search)
    {
        var tender = search.Tender;
        var cap = tender.Conditions.WinnerCaps.Select(rule => rule.Among(search.Bids))
            .FirstOrDefault(c => c is not null);
        var capped = (cap?.Bids ?? []).ToDictionary(bids => tender.SellerOf[bids[0]]);
        List<Candidate> sellers = [];
        foreach (var own in search.Bids.GroupBy(bid => tender.SellerOf[bid]))
        {
            var fixedCost = search.Goal.Weights[0] * tender.FixedCosts[own.Key];
            if (capped.TryGetValue(own.Key, out var bids))
                sellers.Add(new(own.Key, bids, bids.Length == own.Count() ? fixedCost : 0, IsCapped: true));
            else if (fixedCost > 0)
                sellers.Add(new(own.Key, [.. own], fixedCost, IsCapped: false));
        }
        int[] others = [.. search.Bids.Except(sellers.SelectMany(seller => seller.Bids))];
        var needed = tender.Auction.Rules.Where(rule => rule is { Measure: Measure.Winners, EachItem: false })
            .Max(rule => rule.EachSeller ? null : rule.Min) ?? 0;
        var fewest = (int)Math.Min(needed, tender.Sellers.Length) - others.DistinctBy(b => tender.SellerOf[b]).Count();
        return sellers.Count == 0 ? null : new([.. sellers], cap?.Most ?? int.MaxValue, others) { Fewest = fewest };
    }

    /// <summary>
    /// Fills in what follows from the places that are decided. A full cap shuts out the others, and where all fit
    /// under it, those without a fixed cost may as well be chosen.
    /// </summary>
    /// <param name="places">For each candidate, whether they are chosen; null while that is open.</param>
    public virtual bool?[] Settled(bool?[] places)
    {
        int Capped(Predicate<bool?> counts) => places.Where((place, s) => Sellers[s].IsCapped && counts(place)).Count();
        var isFull = Capped(place => place == true) >= Most;
        var allFit = Capped(place => place != false) <= Most;
        return [.. places.Zip(Sellers, (place, seller) =>
            place ?? (seller.IsCapped && isFull ? false : allFit && seller.FixedCost == 0 ? true : (bool?)null))];
    }

    /// <summary>Searches the awards of some of the candidates.</summary>
    /// <param name="chosen">Their places, rising.</param>
    public virtual Search Within(Search search, int[] chosen, bool quickly)
    {
        var sellers = Array.ConvertAll(chosen, place => Sellers[place]);
        int[] bids = [.. OtherBids, .. sellers.SelectMany(seller => seller.Bids)];
        Array.Sort(bids);
        return search.Within(bids, new([.. sellers.Where(s => s.FixedCost > 0).Select(s => s.Seller)]), quickly);
    }
}
