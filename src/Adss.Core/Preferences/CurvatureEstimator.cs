using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// Fits the L-alpha function with the least whole alpha that agrees with every preference, for two attributes
/// (Karakaya 2013, §5.3: Walpha). Above Tα = 4 the buyer is taken to be Tchebycheff.
/// </summary>
internal static class CurvatureEstimator
{
    private static readonly double[] Alphas = [1, 2, 3, 4, double.PositiveInfinity];

    /// <returns>Null when no such function agrees with the answers.</returns>
    public static CurvedFit? Fit(IReadOnlyList<Comparison> comparisons) =>
        Alphas.Select(alpha => Fit(comparisons, alpha)).FirstOrDefault(fit => fit is not null);

    private static CurvedFit? Fit(IReadOnlyList<Comparison> comparisons, double alpha)
    {
        var preferences = comparisons.Where(comparison => !comparison.Tied).ToList();
        double lower = 0, upper = 1;
        foreach (var preference in preferences)
        {
            if (preference.Better[0] < preference.Worse[0])
                lower = Math.Max(lower, BreakEven(preference.Better, preference.Worse, alpha));
            else
                upper = Math.Min(upper, BreakEven(preference.Worse, preference.Better, alpha));
        }
        if (lower >= upper)
            return null;

        double Margin(double weight)
        {
            var function = new ValueFunction([weight, 1 - weight], alpha);
            return preferences.Select(preference => preference.Gap(function)).Append(weight).Append(1 - weight).Min();
        }

        var best = Peak(Margin, lower, upper);
        return new(new([best, 1 - best], alpha), new(lower, upper));
    }

    // The weight of price at which the two are equally good.
    private static double BreakEven(double[] cheap, double[] dear, double alpha)
    {
        double Lead(double worse, double better) =>
            alpha == 1 ? worse - better
            : worse <= 0 ? 0
            : worse * Math.Pow(1 - Math.Pow(Math.Max(0, better) / worse, alpha), 1 / alpha);

        double inPrice = Lead(dear[0], cheap[0]), inOther = Lead(cheap[1], dear[1]);
        return inPrice + inOther > 0 ? inOther / (inPrice + inOther) : 0.5;
    }

    private static double Peak(Func<double, double> unimodal, double lower, double upper)
    {
        while (upper - lower > 1e-7)
        {
            var third = (upper - lower) / 3;
            if (unimodal(lower + third) < unimodal(upper - third))
                lower += third;
            else
                upper -= third;
        }
        return (lower + upper) / 2;
    }
}

/// <param name="PriceWeight">The weights of price that agree with the answers at the function's alpha.</param>
internal sealed record CurvedFit(ValueFunction Function, WeightBounds PriceWeight);
