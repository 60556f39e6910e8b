using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// How a buyer with a given value function answers. She is either careful or hasty throughout, which her answers
/// reveal; either way she may pick the wrong one of two near ties.
/// </summary>
internal static class AnswerModel
{
    /// <summary>The share of value by which two awards must differ for her to tell them apart reliably.</summary>
    private const double Sharpness = 0.0005;

    /// <summary>The share of value within which she may call two awards about the same.</summary>
    private const double Sameness = 0.004;

    private const double CarefulMistakes = 0.01;
    private const double HastyMistakes = 0.12;
    private const double CarefulShare = 0.4;

    /// <summary>Just above the share of mistakes that is expected before any answer.</summary>
    public static double SuspectRate => double.Lerp(HastyMistakes, CarefulMistakes, CarefulShare - 0.02);

    /// <summary>The logarithm of the chance of these answers.</summary>
    public static double Likelihood(ValueFunction function, IReadOnlyList<Comparison> comparisons)
    {
        var (careful, hasty) = Likelihoods(function, comparisons);
        return Math.Log(Math.Max(careful + hasty, double.Epsilon));
    }

    public static double MistakeRate(ValueFunction function, IReadOnlyList<Comparison> comparisons)
    {
        var (careful, hasty) = Likelihoods(function, comparisons);
        return careful + hasty > 0
            ? double.Lerp(CarefulMistakes, HastyMistakes, hasty / (careful + hasty))
            : HastyMistakes;
    }

    /// <summary>The chance that she picks the first of two awards with these values.</summary>
    public static double Picks(double first, double second, double mistakeRate) =>
        double.Lerp(mistakeRate, 1 - mistakeRate, Prefers(Share(first, second)));

    public static bool Contradicts(ValueFunction function, Comparison comparison)
    {
        var share = Share(function.Of(comparison.Better), function.Of(comparison.Worse));
        return comparison.Tied ? Math.Abs(share) > 3 * Sameness : share < -Sharpness;
    }

    /// <summary>
    /// What a difference in value is measured against. Near the ideal, values themselves are too small.
    /// </summary>
    public static double Base(double value) => Math.Max(value, 0.1);

    private static (double Careful, double Hasty) Likelihoods(
        ValueFunction function, IReadOnlyList<Comparison> comparisons)
    {
        double careful = CarefulShare, hasty = 1 - CarefulShare;
        foreach (var comparison in comparisons)
        {
            var share = Share(function.Of(comparison.Better), function.Of(comparison.Worse));
            var fit = comparison.Tied ? 1 / (1 + Math.Pow(share / Sameness, 4)) : Prefers(share);
            careful *= double.Lerp(CarefulMistakes, 1 - CarefulMistakes, fit);
            hasty *= double.Lerp(HastyMistakes, 1 - HastyMistakes, fit);
        }
        return (careful, hasty);
    }

    private static double Share(double first, double second) => (second - first) / Base(Math.Min(first, second));

    private static double Prefers(double share) =>
        Math.Abs(share) > 20 * Sharpness ? (share > 0 ? 1 : 0) : 1 / (1 + Math.Exp(-share / Sharpness));
}
