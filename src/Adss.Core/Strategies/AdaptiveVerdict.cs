using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>Draws from a posterior the weights that sellers are told, and the ranges that the buyer is.</summary>
internal static class AdaptiveVerdict
{
    /// <summary>How far the menu's variants lie from the announced weights, in the logit of the price weight.</summary>
    internal static double MenuStep = Tune.Get("MENU", 0.6);
    internal static double Damping = Tune.Get("DAMP", 1);
    internal static double MostStep = Tune.Get("STEP", 1);

    /// <summary>A range leaves out this much probability at each end.</summary>
    private const double Tail = 0.1;

    public static Verdict Of(RoundContext round, Posterior posterior, Combination choice, double confidence)
    {
        var natural = round.Space.Natural();
        var at = natural.Distances(choice.Point);
        var tangents = posterior.Functions.ToDictionary(entry => entry.Function, entry => Tangent.Logs(entry.Function, at));
        IReadOnlyList<double> Weights(IEnumerable<double> logs) => round.Space.FromNatural([.. logs.Select(Math.Exp)]);
        var weights = tangents.ToDictionary(entry => entry.Key, entry => Weights(entry.Value));
        List<WeightBounds> Ranges(Func<IReadOnlyList<double>, int, double> of) => [.. at.Select((_, j) => new WeightBounds(
            posterior.Quantile(function => of(weights[function], j), Tail),
            posterior.Quantile(function => of(weights[function], j), 1 - Tail)))];

        var logs = at.Select((_, j) => posterior.Quantile(function => tangents[function][j], 0.5)).ToArray();
        if (!round.IsFinal && round.PreviousEstimate is { } previous)
            logs = Damped(round, posterior, logs, previous);

        var doubted = round.Interview.All.Index()
            .Where(entry => Comparison.Of(entry.Item, natural).Any(comparison => posterior.Doubt(comparison) > 0.5));
        var estimate = new Estimate(Weights(logs), Ranges((own, j) => own[j]))
        {
            Ratios = Ranges((own, j) => own[j] / own[0]),
            Confidence = confidence,
            Disagreeing = [.. doubted.Select(entry => entry.Index)],
        };
        IReadOnlyList<double> Variant(double step) => Weights([logs[0] + step, .. logs.Skip(1)]);
        return new(choice, estimate) { Menu = [Variant(MenuStep), Variant(-MenuStep)] };
    }

    // Sellers answer new rates by moving along their curves, which turns a curved buyer's tangent the other way. The
    // sharper the curve, the shorter the step must be for the rates to settle.
    private static double[] Damped(RoundContext round, Posterior posterior, double[] logs, Estimate previous)
    {
        var alpha = posterior.Functions.Sum(entry => entry.Chance * Math.Min(entry.Function.Alpha, Tangent.SharpestAlpha));
        var share = 1 / (1 + (Damping * (alpha - 1)));
        var unit = round.Space.FromNatural([.. logs.Select(_ => 1.0)]);
        return [.. logs.Select((log, j) =>
        {
            var last = Math.Log(previous.Weights[j] / unit[j] / (previous.Weights[0] / unit[0]));
            return last + Math.Clamp(share * (log - last), -MostStep, MostStep);
        })];
    }
}
