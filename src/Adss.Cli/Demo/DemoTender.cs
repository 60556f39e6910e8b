using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Simulation;

namespace Adss.Cli.Demo;

/// <summary>The demo's auction and those who take part in it.</summary>
/// <param name="Buyer">Null when a person answers.</param>
internal sealed record DemoTender(Market Market, Auction Auction, SimulatedBuyer? Buyer)
{
    private const string Name = "Demo auction";

    public static ValueFunction Preferences { get; } = new([0.55, 0.45]);

    /// <summary>In the thesis's own units, so that the result can be held against its tables.</summary>
    public static DemoTender Simulated() => new(
        Market.Thesis,
        Market.Thesis.ToAuction(Auction.DefaultStrategy) with { Name = Name },
        new(Preferences, Market.Thesis.Space()));

    /// <summary>The same sellers in money that a person can weigh, and few enough rounds for one sitting.</summary>
    public static DemoTender ForPerson()
    {
        var market = Market.Thesis with { Units = [10_000, 1] };
        var auction = market.ToAuction(Auction.DefaultStrategy);
        auction = auction with
        {
            Name = Name,
            Currency = "EUR",
            Attributes = [auction.Attributes[0], auction.Attributes[1] with { Unit = "%" }],
            Rounds = auction.Rounds with { Max = 4 },
        };
        return new(market, auction, Buyer: null);
    }

    /// <param name="guidance">Null in round 1.</param>
    public IReadOnlyList<Submission> Bids(SellerGuidance? guidance) =>
        guidance is null ? Market.Opening() : Market.Respond(guidance);
}
