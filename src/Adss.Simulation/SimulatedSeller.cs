using Adss.Core.Model;

namespace Adss.Simulation;

/// <summary>
/// A seller who bids for the most profit that the guidance leaves (Karakaya 2013, §3.4 and §3.9: MAKE_BID).
/// </summary>
/// <param name="Q">The shape of their cost curves; above 1.</param>
internal sealed record SimulatedSeller(
    string Seller, double Q, double OpeningMarkup, IReadOnlyList<Offer> Offers, double MinMarkup = 0)
{
    /// <summary>The thesis's K: at the longest lead time, it costs this fraction of the least cost.</summary>
    private const double LeadTimeDivisor = 10;

    public CostCurve Curve(Offer offer) =>
        new(
            Seller,
            offer.Bid,
            offer.Items,
            offer.CostMin,
            offer.CostMax,
            offer.DefectMin,
            offer.DefectMax,
            Q,
            MinMarkup);

    /// <summary>
    /// The least price, which is cost plus the least mark-up, at a defect rate and perhaps a lead time.
    /// </summary>
    public double Floor(Offer offer, IReadOnlyList<double> levels) => (1 + MinMarkup) * Cost(offer, levels);

    /// <summary>
    /// The defect rate, and perhaps the lead time, whose least price gives the best score at these rates.
    /// </summary>
    public double[] BestLevels(Offer offer, IReadOnlyList<double> rates)
    {
        var span = (double)(offer.DefectMax - offer.DefectMin);
        var slope = rates[0] * span / Math.Max(1e-12, (1 + MinMarkup) * (double)(offer.CostMax - offer.CostMin));
        var defect = (double)offer.DefectMax - (span * Math.Pow(1 + Math.Pow(slope, -Q / (Q - 1)), -1 / Q));
        if (rates.Count == 1)
            return [defect];

        var wait = Math.Sqrt((1 + MinMarkup) * LeadTimeCost(offer) / rates[1]);
        return [defect, offer.LeadMin + Math.Clamp(wait, 1e-4, offer.LeadMax - offer.LeadMin)];
    }

    public Submission Open(int attributes) => new(Seller, [.. Offers.Select(offer =>
    {
        if (attributes == 2)
            return new Bid(Seller, offer.Bid, offer.Items, [offer.OpeningPrice, offer.OpeningDefect]);
        double[] levels = [(double)offer.OpeningDefect, (offer.LeadMin + offer.LeadMax) / 2];
        return Quote(offer, offer.Bid, (1 + OpeningMarkup) * Cost(offer, levels), levels, round: 1);
    })]);

    /// <summary>
    /// Bids each offer at its best levels for the rates, and a variant for each set of the menu. Each is priced to
    /// meet its target, but never below the floor; when all are at the floor, the submission is final.
    /// </summary>
    public Submission Respond(
        int round, double[] rates, IReadOnlyDictionary<string, double> targets, IReadOnlyList<double[]> menu)
    {
        var profitable = false;
        var bids = new List<Bid>();
        foreach (var offer in Offers)
        {
            foreach (var (variant, quotedAt) in menu.Prepend(rates).Index())
            {
                var levels = BestLevels(offer, quotedAt);
                var price = offer.Items.Sum(item => targets[item])
                    - levels.Zip(rates, (level, rate) => level * rate).Sum();
                var floor = Floor(offer, levels);
                profitable |= price > floor;
                var id = variant == 0 ? offer.Bid : $"{offer.Bid}{(char)('a' + variant - 1)}";
                bids.Add(Quote(offer, id, Math.Max(price, floor), levels, round));
            }
        }
        return new(Seller, bids, Final: !profitable);
    }

    /// <summary>Rounded to four decimals, as in the thesis.</summary>
    public Bid Quote(Offer offer, string id, double price, IEnumerable<double> levels, int round) =>
        new(Seller, id, offer.Items, [.. levels.Prepend(price).Select(v => Math.Round((decimal)v, 4))], round, round);

    private static double LeadTimeCost(Offer offer) =>
        (double)offer.CostMin * (offer.LeadMax - offer.LeadMin) / LeadTimeDivisor;

    private double Cost(Offer offer, IReadOnlyList<double> levels) =>
        Curve(offer).CostAt(levels[0]) + (levels.Count > 1 ? LeadTimeCost(offer) / (levels[1] - offer.LeadMin) : 0);
}

/// <summary>Items that a seller can supply together, the ranges of their cost curve, and their first bid.</summary>
internal sealed record Offer(
    string Bid,
    IReadOnlyList<string> Items,
    decimal CostMin,
    decimal CostMax,
    decimal DefectMin,
    decimal DefectMax,
    decimal OpeningPrice,
    decimal OpeningDefect,
    double LeadMin,
    double LeadMax);
