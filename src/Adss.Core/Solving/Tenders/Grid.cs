using Adss.Core.Model;

namespace Adss.Core.Solving.Tenders;

/// <summary>
/// Decimal amounts as whole numbers of one step. The step is their greatest common divisor, so the whole numbers are
/// the same in any unit. Amounts with too many digits for that are rounded, and the grid is not exact.
/// </summary>
internal readonly record struct Grid(decimal Step, bool IsExact)
{
    private const decimal FinestStep = 1e-24m;

    /// <param name="total">The largest sum, in size, that will be made of the amounts.</param>
    /// <param name="room">The most steps that such a sum may have.</param>
    public static Grid For(IEnumerable<decimal> amounts, decimal total, long room)
    {
        var finest = Math.Max(total / room, FinestStep);
        var step = 0m;
        foreach (var amount in amounts)
        {
            step = CommonDivisor(Math.Abs(amount), step);
            if (step != 0 && step < finest)
                return new(Numbers.Significant(finest, 3), IsExact: false);
        }
        return new(step == 0 ? 1 : step, IsExact: true);
    }

    public long Steps(decimal amount) => (long)Math.Round(amount / Step);

    private static decimal CommonDivisor(decimal a, decimal b)
    {
        while (b != 0)
            (a, b) = (b, a % b);
        return a;
    }
}
