using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Simulation.Buyers;

namespace Adss.Simulation.Sellers;

/// <summary>
/// A <see cref="QualityTender"/> whose prices are the sellers' costs, to which each adds a margin at the opening. The
/// buyer's true rates are its published formula.
/// </summary>
internal sealed record SellerMarket(
    Auction Auction, IReadOnlyList<CompetingSeller> Sellers, TenderBuyer Buyer, decimal Spend)
{
    public const int UsualSellers = 6, UsualItems = 30, UsualRounds = 4;

    private const int BundlesPerSeller = 10;

    /// <param name="margin">The market's mean, as a share of cost.</param>
    /// <param name="bundles">Each seller also offers sets of two or three items, which cost them 3% to 8% less.</param>
    public static SellerMarket Generate(
        int seed,
        double margin,
        SellerKind kind,
        bool bundles = false,
        int sellers = UsualSellers,
        int items = UsualItems)
    {
        var tender = QualityTender.Generate(seed, attributes: 3, sellers, items);
        var (buyer, random) = (new TenderBuyer(tender, BuyerKind.Steady, seed), Seeds.Random(seed, stream: 3));
        var competing = tender.Submissions.Select(singles =>
        {
            var costs = bundles ? WithBundles(singles, tender.Auction, random) : singles;
            var own = margin * random.Uniform(0.4, 1.6);
            var opening = costs.Bids.Select(bid => Priced(bid, 1 + (own * random.Uniform(0.6, 1.4))));
            return new CompetingSeller(kind, costs, costs with { Bids = [.. opening] });
        });
        var auction = tender.Auction with { Formula = buyer.Formula, Rounds = new() { Max = UsualRounds } };
        return new(auction, [.. competing], buyer, tender.Spend);
    }

    /// <param name="improvement">The thesis's γ. Without it, ADSS chooses the steps.</param>
    public SellerMarket Planned(int rounds, double? improvement = null) =>
        this with { Auction = Auction with { Rounds = new() { Max = rounds, Improvement = improvement } } };

    public SellerMarket Capped(int winners) =>
        this with { Auction = Auction with { Rules = [new() { Measure = Measure.Winners, Max = winners }] } };

    /// <summary>With no formula, so that ADSS learns the rates from the buyer's answers.</summary>
    public SellerMarket Learned() => this with { Auction = Auction with { Formula = null } };

    /// <summary>The best award at the buyer's true rates, by its cost to her.</summary>
    public double Best(Func<CompetingSeller, Submission> offer)
    {
        var bids = BidSet.Of([.. Sellers.Select(offer)]);
        using var solver = new AwardSolver(Auction, bids);
        return Buyer.Cost(solver.BestAtRates(Buyer.Formula.Rates)!.Point);
    }

    /// <summary>What the award would cost the buyer if its sellers had no margin.</summary>
    public double AtCost(Combination award)
    {
        var costs = Sellers.SelectMany(seller => seller.AtCost.Bids).ToDictionary(bid => (bid.Seller, bid.Id));
        return Buyer.Cost(award.Point) - (double)award.Bids.Sum(bid => bid.Price - costs[(bid.Seller, bid.Id)].Price);
    }

    /// <summary>
    /// What full competition saves on the opening bids: each item goes for the second-best seller's cost, or for the
    /// best opening bid if that is lower. Null with bundles or rules, where items do not go one by one.
    /// </summary>
    public double? CompetitiveSaving()
    {
        if (Auction.Rules.Count > 0 || Sellers.Any(seller => seller.AtCost.Bids.Count > Auction.Items.Count))
            return null;
        var scoring = new BidScoring(Auction, Buyer.Formula.Rates);
        return (double)Enumerable.Range(0, Auction.Items.Count).Sum(place => Math.Max(
            0,
            Sellers.Min(seller => scoring.Score(seller.Opening.Bids[place]))
                - Sellers.Select(seller => scoring.Score(seller.AtCost.Bids[place])).Order().ElementAt(1)));
    }

    private static Bid Priced(Bid bid, double factor) =>
        bid with { Values = [Math.Round(bid.Price * (decimal)factor, 2), .. bid.Values.Skip(1)] };

    private static Submission WithBundles(Submission singles, Auction auction, Random random)
    {
        var check = new AwardCheck(auction, BidSet.Of([singles]));
        var bundles = Enumerable.Range(1, BundlesPerSeller).Select(number =>
        {
            var parts = singles.Bids.OrderBy(_ => random.Next()).Take(random.Next(2, 4)).ToList();
            var values = check.Combine(parts).Point.Values.Select(value => Math.Round(value, 2));
            var bundle = new Bid(singles.Seller, $"B{number}", [.. parts.Select(part => part.Items[0])], [.. values]);
            return Priced(bundle, 1 - random.Uniform(0.03, 0.08));
        });
        return singles with { Bids = [.. singles.Bids, .. bundles] };
    }
}
