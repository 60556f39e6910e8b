namespace Adss.Core.Model;

/// <summary>Bids that together supply every item. <see cref="AwardCheck.Combine"/> makes one.</summary>
/// <param name="Bids">As quoted; volume discounts show only in the point's price.</param>
internal sealed record Combination(IReadOnlyList<Bid> Bids, Point Point)
{
    /// <summary>
    /// The tie rule, best first: fewer sellers, then the combination that holds the first bid, by receipt and then by
    /// ids, in which the two differ.
    /// </summary>
    public static IComparer<Combination> TieOrder { get; } = Comparer<Combination>.Create((a, b) =>
    {
        var order = a.SellerCount.CompareTo(b.SellerCount);
        if (order != 0)
            return order;
        order = a.Bids.Order(Bid.TieOrder).Zip(b.Bids.Order(Bid.TieOrder), Bid.TieOrder.Compare)
            .FirstOrDefault(difference => difference != 0);
        return order != 0 ? order : a.Bids.Count.CompareTo(b.Bids.Count);
    });

    internal int SellerCount => Bids.Select(bid => bid.Seller).Distinct().Count();
}
