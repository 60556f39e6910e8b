namespace Adss.Core.Solving.Tenders;

/// <summary>A combination in the solvers' terms.</summary>
/// <param name="Bids">Places in <see cref="Tender.Bids"/>, rising.</param>
/// <param name="Costs">One for each <see cref="Objective"/>, after discounts.</param>
internal sealed record Selection(int[] Bids, long[] Costs)
{
    public double Weigh(double[] weights) => Weigh(Costs, weights);

    public static double Weigh(ReadOnlySpan<long> costs, double[] weights)
    {
        var sum = 0.0;
        for (var j = 0; j < weights.Length; j++)
            sum += weights[j] * costs[j];
        return sum;
    }
}
