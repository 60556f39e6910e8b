using System.Numerics;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>Price plus each rate times its attribute, as an exact whole number to minimise.</summary>
internal sealed class RateScore
{
    private readonly BigInteger[] weights;

    public RateScore(Tender tender, IReadOnlyDictionary<string, decimal> rates)
    {
        var objectives = tender.Objectives;
        var quantity = objectives.Select(objective => objective.Divisor).FirstOrDefault(divisor => divisor != 1, 1);
        var exact = objectives.Select((objective, j) => objectives[0].Attribute.Sign * objective.Attribute.Sign
            * Whole(j == 0 ? 1 : rates.GetValueOrDefault(objective.Attribute.Id))
            * Whole(objective.Grid.Step)
            * Whole(objective.Divisor == 1 ? quantity : 1)).ToList();
        var divisor = exact.Aggregate(BigInteger.GreatestCommonDivisor);
        weights = [.. exact.Select(weight => weight / BigInteger.Abs(divisor))];
        Weights = Array.ConvertAll(weights, weight => (double)weight);

        var size = Weights.Zip(objectives, (w, o) => Math.Abs(w) * (1.0 + Math.Abs(o.Low) + Math.Abs(o.High))).Sum();
        IsExact = size < 1e22;
        Decimals = IsExact
            ? Array.ConvertAll(weights, weight => (decimal)weight)
            : Array.ConvertAll(Weights, weight => (decimal)(weight * 1e22 / size));
    }

    public double[] Weights { get; }

    /// <summary>The weights, or if they have too many digits, others in nearly the same proportions.</summary>
    public decimal[] Decimals { get; }

    public bool IsExact { get; }

    public BigInteger Of(Selection selection) =>
        weights.Zip(selection.Costs, (weight, cost) => weight * cost).Aggregate(BigInteger.Add);

    /// <summary>
    /// A limit on the sum at <see cref="Decimals"/> that every combination with no higher score meets.
    /// </summary>
    public decimal Level(Selection selection)
    {
        var terms = Decimals.Zip(selection.Costs, (weight, cost) => weight * cost).ToList();
        return terms.Sum() + (IsExact ? 0 : 1e8m);
    }

    private static BigInteger Whole(decimal value)
    {
        var whole = decimal.Truncate(value);
        return (new BigInteger(whole) * BigInteger.Pow(10, 28)) + new BigInteger((value - whole) * 1e28m);
    }
}
