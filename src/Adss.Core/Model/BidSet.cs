namespace Adss.Core.Model;

/// <summary>The bids that an award may be made of, and each seller's conditions by seller id.</summary>
internal sealed record BidSet(IReadOnlyList<Bid> Bids, IReadOnlyDictionary<string, SellerTerms> Terms)
{
    public static BidSet Of(IEnumerable<Bid> bids) => new([.. bids], new Dictionary<string, SellerTerms>());

    /// <param name="submissions">At most one for each seller.</param>
    public static BidSet Of(IReadOnlyCollection<Submission> submissions) => new(
        [.. submissions.SelectMany(submission => submission.Bids)],
        submissions.Where(s => s.Terms is not null).ToDictionary(s => s.Seller, s => s.Terms!));
}
