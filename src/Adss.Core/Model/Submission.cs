namespace Adss.Core.Model;

/// <summary>All that one seller offers in a round. It replaces their earlier submission.</summary>
/// <param name="Final">"I have nothing better." It bars no later bid.</param>
internal sealed record Submission(
    string Seller, IReadOnlyList<Bid> Bids, bool Final = false, SellerTerms? Terms = null);
