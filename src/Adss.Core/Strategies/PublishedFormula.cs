using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// Scores by rates that were fixed before bidding, and asks nothing. An auction on price alone has none.
/// </summary>
internal sealed class PublishedFormula(IReadOnlyDictionary<string, decimal> rates) : IStrategy
{
    public Verdict Decide(RoundContext round)
    {
        var choice = round.Solver.BestAtRates(rates, round.Cancel)
            ?? throw new InvalidOperationException("The solver found no award in time.");
        var weights = round.Attributes
            .Select((attribute, j) => Math.Abs(j == 0 ? 1 : (double)rates.GetValueOrDefault(attribute.Id))
                * (double)round.Space.Axes[j].Scale)
            .ToList();
        weights = [.. weights.Select(weight => weight / weights.Sum())];
        return new(choice, new(weights, [.. weights.Select(weight => new WeightBounds(weight, weight))]));
    }
}
