using System.Numerics;

namespace Adss.Sheets.Layouts;

/// <summary>What the numbers of columns prove about them.</summary>
internal static class Evidence
{
    /// <summary>
    /// In most rows that can tell, and in at least so many, one column times a factor gives the other.
    /// </summary>
    public static bool Multiplies(this Sample sample, int unit, Func<int, double> factor, int total, int least)
    {
        var (agree, differ) = (0, 0);
        foreach (var (row, price) in sample.Positive(unit, 60))
        {
            var (times, stated) = (factor(row), sample.Number(row, total));
            if (times is not > 0 or 1 || price == 1 || stated is not > 0)
                continue;
            var agrees = Math.Abs((price * times) - stated) <= Math.Min(0.51 + (0.005 * times), stated / 100);
            (agree, differ) = agrees ? (agree + 1, differ) : (agree, differ + 1);
        }
        return agree >= least && agree > differ;
    }

    /// <summary>A row with no factor holds the sum of the prices above it, each times its factor.</summary>
    public static bool AddsUp(this Sample sample, int price, int factor)
    {
        var (sum, count) = (0.0, 0);
        foreach (var (row, amount) in sample.Positive(price, Sample.MostRows))
        {
            if (sample.Number(row, factor) is > 0 and var times)
                (sum, count) = (sum + (amount * times), count + 1);
            else if (count > 1 && IsSum(amount, sum, count))
                return true;
        }
        return false;
    }

    /// <summary>The median of a column's values over others'. NaN where fewer rows than that have both.</summary>
    public static double Ratio(this Sample sample, int column, Func<int, double> other, int least = 1) => Median(
        [.. sample.Positive(column, 60).Select(entry => entry.Value / other(entry.Row)).Where(double.IsNormal)], least);

    /// <summary>The two could be rival prices for the same things.</summary>
    public static bool AreAlike(this Sample sample, int first, int second, double within = 2.5)
    {
        var apart = sample.Positive(first, 60).Select(entry => entry.Value / sample.Number(entry.Row, second))
            .Where(ratio => ratio > 0 && double.IsFinite(ratio)).Select(ratio => Math.Max(ratio, 1 / ratio));
        return Median([.. apart], 1) < within;
    }

    /// <summary>In every row that can tell, and there is one, a column holds what is expected, to the cent.</summary>
    public static bool Follows(this Sample sample, int column, Func<int, double> expected) =>
        sample.Positive(column, 60).Select(entry => Math.Abs(expected(entry.Row) - entry.Value))
            .Where(miss => !double.IsNaN(miss)).DefaultIfEmpty(1).All(miss => miss < 0.011);

    /// <summary>
    /// The prices divide by their quantities into whole cents, more often than chance would have it: they were
    /// multiplied out.
    /// </summary>
    public static bool AreExtended(IEnumerable<(double Price, double Quantity)> rows)
    {
        var (chance, divisible, all) = (1.0, 0, 0);
        foreach (var (price, quantity) in rows.Where(row => row is { Quantity: > 1 and < 1e12, Price: < 1e14 }))
        {
            var cents = (long)Math.Round(price * 100);
            if (quantity % 1 != 0 || cents == 0)
                continue;
            all++;
            if (cents % (long)quantity != 0)
                continue;

            // A round price divides by a round quantity anyway.
            var roundness = 1L;
            while (cents % (roundness * 10) == 0)
                roundness *= 10;
            chance *= (double)BigInteger.GreatestCommonDivisor(roundness, (long)quantity) / quantity;
            divisible++;
        }
        return chance < 0.001 && divisible >= 0.8 * all;
    }

    /// <summary>
    /// The prices do not grow with their quantities, as totals would: dividing scatters them further.
    /// </summary>
    public static bool IgnoreQuantities(List<(double Price, double Quantity)> rows)
    {
        const int LeastQuantities = 4;
        static double Variance(List<double> values) =>
            values.Average(value => value * value) - Math.Pow(values.Average(), 2);
        return rows.DistinctBy(row => row.Quantity).Count() >= LeastQuantities
            && Variance(rows.ConvertAll(row => Math.Log(row.Price / row.Quantity)))
                > 2 * Variance(rows.ConvertAll(row => Math.Log(row.Price)));
    }

    public static double Median(List<double> values, int least)
    {
        values.Sort();
        return values.Count < Math.Max(1, least) ? double.NaN : values[values.Count / 2];
    }

    /// <summary>As near as a sum of so many rounded amounts comes to its rounded total.</summary>
    public static bool IsSum(double stated, double sum, int amounts) =>
        Math.Abs(stated - sum) <= (stated % 1 == 0 && stated >= 1_000 ? 0.5 : 0) + (0.005 * (amounts + 1))
            + (1e-12 * Math.Abs(sum));
}
