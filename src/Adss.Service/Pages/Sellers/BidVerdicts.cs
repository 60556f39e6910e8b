using Adss.Core.Guidance;
using Adss.Service.Auctions;

namespace Adss.Service.Pages.Sellers;

/// <summary>What the seller's table says of each bid, by its id.</summary>
internal sealed class BidVerdicts(SellerScene scene)
{
    private readonly Dictionary<string, BidStanding> standings = scene.Standing.Bids.ToDictionary(bid => bid.Bid);
    private readonly Dictionary<string, Exclusion> excluded =
        scene.Standing.Excluded.ToDictionary(b => b.Bid, b => b.Why);

    public bool HasStandings => standings.Count + excluded.Count > 0;

    public bool HasPrices { get; } =
        scene.Standing.Bids.Any(bid => bid is { Winning: false, CompetitivePrice: not null });

    public BidStanding? Standing(string bid) => standings.GetValueOrDefault(bid);

    public bool IsLosing(string bid) => excluded.ContainsKey(bid) || Standing(bid) is { Winning: false };

    /// <summary>Null for a row with no bid.</summary>
    public (string Verdict, string? Tone, string? Detail)? Of(string bid)
    {
        if (excluded.TryGetValue(bid, out var why))
        {
            return why switch
            {
                Exclusion.Struck => (
                    "Struck", "bad", $"It was {scene.Words.Money(scene.Last!.Bids.First(own => own.Id == bid).Price)}"),
                Exclusion.Unconfirmed => ("To confirm", "bad", "The item changed"),
                _ => ("Not counted", "bad", null),
            };
        }
        return Standing(bid) switch
        {
            null => null,
            { Winning: true, Quantity: { } part } won => (won.InWords, "good", $"{Words.Exact(part)} units"),
            { Winning: true } won => (won.InWords, "good", null),
            var lost => (
                lost.InWords,
                lost.Competitive ? "info" : lost.OutOfReach ? null : "warn",
                lost.Rank is { } rank ? $"rank {rank}" : null),
        };
    }
}
