namespace Adss.Core.Solving.Tenders;

/// <summary>A combination in the solvers' terms.</summary>
/// <param name="Bids">Places in <see cref="Tender.Bids"/>, rising.</param>
/// <param name="Costs">One for each <see cref="Objective"/>, after discounts.</param>
internal sealed record Selection(int[] Bids, long[] Costs)
{
    public double Weigh(double[] weights)
    {
        var sum = 0.0;
        for (var j = 0; j < weights.Length; j++)
            sum += weights[j] * Costs[j];
        return sum;
    }
}
