using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Simulation;

/// <summary>
/// What the buyer would get if her value function and all cost curves were known and sellers bid their floors
/// (Karakaya 2013, §3.8 and §6.3). Each figure is her value of the best combination.
/// </summary>
internal sealed class FullInformation(Market market, ValueFunction buyer)
{
    // Rates are searched between e to the minus and the plus of this.
    private const double LogRateRange = 8;

    private readonly Auction auction = (market with { Units = null })
        .ToAuction(Auction.DefaultStrategy, buyer.Weights.Count);
    private readonly ValueSpace space = (market with { Units = null }).Space(buyer.Weights.Count);

    private readonly Dictionary<(string Seller, string Bid), (SimulatedSeller Seller, Offer Offer)> offers =
        market.Sellers.SelectMany(seller => seller.Offers.Select(offer => (seller, offer)))
            .ToDictionary(entry => (entry.seller.Seller, entry.offer.Bid));

    private int Levels => buyer.Weights.Count - 1;

    /// <summary>Each offer is bid at the point of its curve that is best for her when taken alone.</summary>
    public double Decentralized() => Value(Best(offers.Values.Select(entry =>
    {
        var (seller, offer) = entry;
        (double, double)[] ranges =
            [((double)offer.DefectMin, (double)offer.DefectMax), (offer.LeadMin, offer.LeadMax)];
        var levels = Minimise(at => buyer.Of([seller.Floor(offer, at), .. at]), ranges[..Levels]);
        return seller.Quote(offer, offer.Bid, seller.Floor(offer, levels), levels, round: 1);
    })));

    /// <summary>
    /// The best over all points of all curves. Within one combination every offer's best point is at the same rates,
    /// so this scans rates for the promising combinations and then tunes the rates for each.
    /// </summary>
    public double Centralized()
    {
        var steps = Levels == 1 ? 128 : 16;
        var scan = Enumerable.Range(0, steps + 1).Select(step => LogRateRange * ((2.0 * step / steps) - 1)).ToList();
        var grid = Levels == 1 ? scan.Select(a => new[] { a }) : scan.SelectMany(a => scan.Select(b => new[] { a, b }));
        var promising = grid.SelectMany(logs =>
        {
            var bids = offers.Values.Select(entry => AtRates(entry.Seller, entry.Offer, logs)).ToList();
            return new[] { Best(bids), Best(bids, new([1, .. logs.Select(Math.Exp)])) };
        });
        return promising.Select(found => found.Bids.Select(bid => (bid.Seller, bid.Id)).ToList())
            .DistinctBy(ids => string.Join('\n', ids))
            .Select(ids =>
            {
                Combination At(double[] logs) => new AwardCheck(auction, BidSet.Of(Array.Empty<Bid>()))
                    .Combine(ids.Select(id => AtRates(offers[id].Seller, offers[id].Offer, logs)));
                double Exact(double[] logs) =>
                    buyer.Of(ids.Select(id => Floors(offers[id].Seller, offers[id].Offer, logs))
                    .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]));
                return Value(At(Minimise(Exact, [.. Enumerable.Repeat((-LogRateRange, LogRateRange), Levels)])));
            })
            .Append(Decentralized())
            .Min();
    }

    /// <summary>As <see cref="Decentralized"/>, with each curve cut into ten steps. Two attributes.</summary>
    public double DecentralizedOnGrid() =>
        Value(Best(Grids().Select(grid => grid.MinBy(bid => buyer.Of(space.Distances(new(bid.Values))))!)));

    /// <summary>As <see cref="Centralized"/>, with each curve cut into ten steps. Two attributes.</summary>
    public double CentralizedOnGrid() => Value(Best(Grids().SelectMany(grid => grid)));

    private IEnumerable<IEnumerable<Bid>> Grids() =>
        offers.Values.Select(entry => entry.Seller.Curve(entry.Offer).Grid(1));

    private static double[] Floors(SimulatedSeller seller, Offer offer, double[] logRates)
    {
        var levels = seller.BestLevels(offer, Array.ConvertAll(logRates, Math.Exp));
        return [seller.Floor(offer, levels), .. levels];
    }

    private static Bid AtRates(SimulatedSeller seller, Offer offer, double[] logRates)
    {
        var values = Floors(seller, offer, logRates);
        return seller.Quote(offer, offer.Bid, values[0], values.Skip(1), round: 1);
    }

    private double Value(Combination combination) => buyer.Of(space.Distances(combination.Point));

    private Combination Best(IEnumerable<Bid> bids, ValueFunction? function = null)
    {
        using var solver = new AwardSolver(auction, BidSet.Of(bids), space);
        return solver.Best(function ?? buyer, Region.Everywhere)
            ?? throw new InvalidOperationException("The market's offers do not supply every item.");
    }

    // Nested ternary searches, which are exact for a convex function.
    private static double[] Minimise(Func<double[], double> function, (double Low, double High)[] ranges)
    {
        if (ranges.Length == 0)
            return [];

        double[] With(double first) => [first, .. Minimise(rest => function([first, .. rest]), ranges[1..])];
        var (low, high) = ranges[0];
        for (var step = 0; step < 40; step++)
        {
            var third = (high - low) / 3;
            if (function(With(low + third)) < function(With(high - third)))
                high -= third;
            else
                low += third;
        }
        return With((low + high) / 2);
    }
}
