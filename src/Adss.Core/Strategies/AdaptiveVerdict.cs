using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>Draws from a posterior the weights that sellers are told, and the ranges that the buyer is.</summary>
internal static class AdaptiveVerdict
{
    // How far the menu's variants lie from the announced weights at least, in the logit of the price weight.
    private const double MenuIfLinear = 0.2;
    private const double MenuIfCurved = 0.7;

    // At extreme rates every variant sits at the end of its cost curve, and no question could show that the buyer
    // wants less of an extreme. So the inner variant goes this share of the way back from beyond a logit of 1.
    private const double Inwards = 0.6;

    /// <summary>A range, and the menu, leave out this much probability at each end.</summary>
    private const double Tail = 0.1;

    /// <summary>Where one end of a range is this many times the other, the more extreme is only the prior's.</summary>
    private const double WidestRange = 50;

    public static Verdict Of(RoundContext round, Position position, Combination choice, double confidence)
    {
        var (posterior, natural) = (position.Posterior, round.Space.Natural());
        var at = natural.Distances(choice.Point);
        var tangents = posterior.Functions.Select(entry => Tangent.Logs(entry.Function, at)).ToList();
        var weights = tangents.ConvertAll(logs => Weights(round, logs));
        List<WeightBounds> Ranges(Func<IReadOnlyList<double>, int, double> of) =>
        [
            .. at.Select((_, j) => new WeightBounds(
                posterior.Quantile(f => of(weights[f], j), Tail, smooth: true),
                posterior.Quantile(f => of(weights[f], j), 1 - Tail, smooth: true))),
        ];

        double Rate(int j, double share) => posterior.Quantile(f => tangents[f][j], share, smooth: true);

        // Opening bids answer no rates, so the first ones are not held back beyond the range that the buyer is told.
        double[] announced = [.. position.Outlook.Quantile(0.5).Select((damped, j) =>
            round.IsFinal ? Rate(j, 0.5)
            : round.PreviousEstimate is null ? Math.Clamp(damped, Rate(j, Tail), Rate(j, 1 - Tail))
            : damped)];
        var ratios = Ranges((own, j) => own[j] / own[0])
            .Select((range, j) => Supported(range, (Rate(j, Tail), Rate(j, 1 - Tail)), j, posterior.Comparisons));
        var doubted = round.Interview.All.Index()
            .Where(entry => Comparison.Of(entry.Item, natural).Any(comparison => posterior.Doubt(comparison) > 0.5));
        var estimate = new Estimate(Weights(round, announced), Ranges((own, j) => own[j]))
        {
            Ratios = [.. ratios],
            Confidence = confidence,
            Disagreeing = [.. doubted.Select(entry => entry.Index)],
        };
        return new(choice, estimate) { Menu = [.. Menu(position, announced).Select(logs => Weights(round, logs))] };
    }

    // A posterior has two tails even where no answer speaks. A rate has a floor only once she has paid more and has
    // taken the better in that attribute, and a ceiling only once she has done the opposite of both.
    private static OpenRange Supported(
        WeightBounds range, (double Low, double High) logs, int attribute, IReadOnlyList<Comparison> comparisons)
    {
        bool Took(int j, int sign) => comparisons.Any(pair =>
            Math.Sign(pair.Worse[j] - pair.Better[j]) is var way && (way == sign || (pair.Tied && way != 0)));
        var hasFloor = Took(attribute, 1) && Took(0, -1);
        var hasCeiling = Took(attribute, -1) && Took(0, 1);
        if (hasFloor && hasCeiling && logs.High - logs.Low > Math.Log(WidestRange))
            (hasFloor, hasCeiling) = (logs.High > -logs.Low, logs.High <= -logs.Low);
        return new(hasFloor ? range.Lower : null, hasCeiling ? range.Upper : null);
    }

    // A curved buyer gains from mixing a cheap variant of one item with a fine one of another. A linear buyer gains
    // only when the announced rates are off, so her menu is as wide as the doubt about them.
    private static IEnumerable<double[]> Menu(Position position, double[] announced)
    {
        var curved = position.Posterior.Functions.Where(entry => entry.Function.Alpha > 1.5).Sum(entry => entry.Chance);
        foreach (var (side, share) in new[] { (1, Tail), (-1, 1 - Tail) })
        {
            var doubt = Math.Abs(position.Outlook.Quantile(share).Zip(announced, (a, b) => a - b).Skip(1).Average());
            var step = Math.Max(doubt, double.Lerp(MenuIfLinear, MenuIfCurved, curved));
            step += Inwards * Math.Max(0, (side * announced.Skip(1).Average()) - 1);
            yield return [announced[0] + (side * step), .. announced.Skip(1)];
        }
    }

    private static IReadOnlyList<double> Weights(RoundContext round, double[] logs) =>
        round.Space.FromNatural(Array.ConvertAll(logs, Math.Exp));
}
