using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>Draws from a posterior the weights that sellers are told, and the ranges that the buyer is.</summary>
internal static class AdaptiveVerdict
{
    /// <summary>How far the menu's variants lie from the announced weights, in the logit of the price weight.</summary>
    internal static double MenuStep = Tune.Get("MENU", 0.6);
    internal static double MenuLeast = Tune.Get("LEAST", 0.25);
    internal static double MenuTail = Tune.Get("TAIL", 0.12);

    /// <summary>A range leaves out this much probability at each end.</summary>
    private const double Tail = 0.1;

    public static Verdict Of(RoundContext round, Posterior posterior, RateOutlook outlook, Combination choice, double confidence)
    {
        var natural = round.Space.Natural();
        var at = natural.Distances(choice.Point);
        var tangents = posterior.Functions.ToDictionary(entry => entry.Function, entry => Tangent.Logs(entry.Function, at));
        IReadOnlyList<double> Weights(IEnumerable<double> logs) => round.Space.FromNatural([.. logs.Select(Math.Exp)]);
        var weights = tangents.ToDictionary(entry => entry.Key, entry => Weights(entry.Value));
        List<WeightBounds> Ranges(Func<IReadOnlyList<double>, int, double> of) => [.. at.Select((_, j) => new WeightBounds(
            posterior.Quantile(function => of(weights[function], j), Tail),
            posterior.Quantile(function => of(weights[function], j), 1 - Tail)))];

        var logs = round.IsFinal
            ? at.Select((_, j) => posterior.Quantile(function => tangents[function][j], 0.5)).ToArray()
            : outlook.Quantile(0.5);

        var doubted = round.Interview.All.Index()
            .Where(entry => Comparison.Of(entry.Item, natural).Any(comparison => posterior.Doubt(comparison) > 0.5));
        var estimate = new Estimate(Weights(logs), Ranges((own, j) => own[j]))
        {
            Ratios = Ranges((own, j) => own[j] / own[0]),
            Confidence = confidence,
            Disagreeing = [.. doubted.Select(entry => entry.Index)],
        };
        var curved = posterior.Functions.Where(entry => entry.Function.Alpha > 1.5).Sum(entry => entry.Chance);
        IReadOnlyList<double> Variant(int side, double share)
        {
            var spread = Math.Abs(outlook.Quantile(share).Zip(logs, (a, b) => a - b).Skip(1).Average());
            return Weights([logs[0] - (side * Math.Max(spread, double.Lerp(MenuLeast, MenuStep, curved))), .. logs.Skip(1)]);
        }
        return new(choice, estimate) { Menu = [Variant(-1, MenuTail), Variant(1, 1 - MenuTail)] };
    }
}
