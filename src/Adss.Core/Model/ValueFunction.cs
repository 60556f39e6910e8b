namespace Adss.Core.Model;

/// <summary>
/// A weighted L-alpha distance from the ideal, (Σ (wⱼ eⱼ)^α)^(1/α), where smaller is better. Alpha is 1 for a linear
/// buyer, 2 for a Euclidean one and infinite for a Tchebycheff one.
/// </summary>
internal sealed record ValueFunction(IReadOnlyList<double> Weights, double Alpha = 1)
{
    /// <summary>Where alpha is above 1, being better than the ideal counts as being at it.</summary>
    public double Of(ReadOnlySpan<double> distances)
    {
        double sum = 0, largest = 0;
        for (var j = 0; j < distances.Length; j++)
        {
            var term = Weights[j] * distances[j];
            sum += term;
            largest = Math.Max(largest, term);
        }
        if (Alpha == 1)
            return sum;
        if (double.IsInfinity(Alpha) || largest == 0)
            return largest;

        sum = 0;
        for (var j = 0; j < distances.Length; j++)
        {
            var share = Math.Max(0, Weights[j] * distances[j]) / largest;
            sum += Alpha == 2 ? share * share : Math.Pow(share, Alpha);
        }
        return largest * (Alpha == 2 ? Math.Sqrt(sum) : Math.Pow(sum, 1 / Alpha));
    }
}
