namespace Adss.Core.Model;

/// <summary>
/// What some items cost a seller at each level of the second attribute: an Lq curve (Karakaya 2013, §3.4) that falls
/// from <paramref name="CostMax"/> at <paramref name="LevelMin"/> to <paramref name="CostMin"/> at
/// <paramref name="LevelMax"/>.
/// </summary>
/// <param name="Q">At least 1, which is a straight line.</param>
/// <param name="Markup">The share that the seller adds to cost.</param>
internal sealed record CostCurve(
    string Seller,
    string Id,
    IReadOnlyList<string> Items,
    decimal CostMin,
    decimal CostMax,
    decimal LevelMin,
    decimal LevelMax,
    double Q,
    double Markup = 0)
{
    public const int Steps = 10;

    public double CostAt(double level)
    {
        var span = (double)(LevelMax - LevelMin);
        var x = span == 0 ? 0 : Math.Clamp(1 - ((level - (double)LevelMin) / span), 0, 1);
        return (double)CostMin + ((double)(CostMax - CostMin) * (1 - Math.Pow(1 - Math.Pow(x, Q), 1 / Q)));
    }

    /// <summary>The curve at the ends of its ten equal steps, as bids with ids such as <c>B4@7</c>.</summary>
    public IEnumerable<Bid> Grid(int round) =>
        Enumerable.Range(0, Steps + 1).Select(step =>
        {
            var level = LevelMin + ((LevelMax - LevelMin) * step / Steps);
            var price = Math.Round((decimal)(CostAt((double)level) * (1 + Markup)), 4);
            return new Bid(Seller, FormattableString.Invariant($"{Id}@{step}"), Items, [price, level], round);
        });
}
