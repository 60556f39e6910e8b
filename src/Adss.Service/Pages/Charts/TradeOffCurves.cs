using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Core.Solving;

namespace Adss.Service.Pages.Charts;

/// <summary>
/// What more or less of an attribute would cost: the best awards as its rate is turned down and up, with the other
/// rates held. That takes a few solves, where a whole front could take hours.
/// </summary>
internal static class TradeOffCurves
{
    private const decimal GreatestRate = 1e12m;

    // The most telling first, since time may run out.
    private static readonly decimal[] Factors = [0, 4, 0.5m, 2, 16, 0.25m, 0.7m, 1.4m, 8, 100];

    /// <returns>The points for each attribute by its place, and whether every solve ended in time.</returns>
    public static (ILookup<int, Point> Points, bool IsWhole) Find(
        RoundInput input, RoundOutcome outcome, CancellationToken outOfTime)
    {
        var found = new List<(int Attribute, Point Point)>();
        var isWhole = true;
        try
        {
            using var solver = new AwardSolver(input.Auction, RoundBids.Of(input), outcome.Space, input.SolveLimit);
            foreach (var (attribute, rates) in Factors.SelectMany(factor => Varied(input.Auction, outcome, factor)))
            {
                outOfTime.ThrowIfCancellationRequested();
                if (solver.BestAtRates(rates, outOfTime) is { } best)
                    found.Add((attribute, best.Point));
            }
        }
        catch (OperationCanceledException)
        {
            isWhole = false;
        }
        return (found.ToLookup(one => one.Attribute, one => one.Point), isWhole);
    }

    private static IEnumerable<(int Attribute, Dictionary<string, decimal> Rates)> Varied(
        Auction auction, RoundOutcome outcome, decimal factor) =>
        auction.Attributes.Index().Skip(1).Select(entry =>
        {
            var (j, attribute) = entry;
            var rates = outcome.Guidance.Rates.ToDictionary();

            // An attribute that counts for nothing has no rate to turn, so the scales give one.
            var size = Math.Abs(rates.GetValueOrDefault(attribute.Id)) is > 0 and var given
                ? (double)given
                : (double)outcome.Space.Axes[0].Scale / (double)outcome.Space.Axes[j].Scale;
            var turned = Math.Min(GreatestRate, Numbers.Significant(size * (double)factor, 6));
            rates[attribute.Id] = attribute.Sign * auction.Attributes[0].Sign * turned;
            return (j, rates);
        });
}
