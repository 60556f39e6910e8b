using Adss.Core.Model;

namespace Adss.Service.Pages.Charts;

/// <summary>A range with room around its values, and round numbers to label it with.</summary>
internal sealed record Axis(string Title, decimal Low, decimal High, IReadOnlyList<(decimal Value, string Text)> Ticks)
{
    private const int MostTicks = 5;

    private static readonly (decimal Size, string Sign)[] Magnitudes =
        [(1e12m, "T"), (1e9m, "B"), (1e6m, "M"), (1e3m, "k")];

    public static Axis Over(string title, IEnumerable<decimal> values)
    {
        var all = values.ToList();
        var (least, most) = (all.Min(), all.Max());
        var isWhole = all.TrueForAll(value => value % 1 == 0);
        var margin = most > least ? (most - least) * 0.15m : Math.Max(isWhole ? 1 : 0, Math.Abs(least) * 0.05m);
        var (low, high) = (least - margin, most + margin);

        // Between 7 days and 8 days, "7.5" labels nothing that was bid.
        var step = Math.Max(isWhole ? 1 : 0, RoundUp((high - low) / MostTicks));
        var first = Math.Ceiling(low / step);
        var ticks = Enumerable.Range(0, MostTicks + 1).Select(place => (first + place) * step)
            .Where(tick => tick <= high && (tick >= 0 || least < 0)).ToList();

        // "3.25M" is read at a glance, but "3.250001M" is not.
        var largest = Math.Max(Math.Abs(low), Math.Abs(high));
        var (size, sign) = Magnitudes.FirstOrDefault(m => largest >= Math.Max(m.Size, 1e4m), (1, ""));
        if (step * 1000 < size)
            (size, sign) = (1, "");
        var decimals = Numbers.Trim(step / size).Scale;
        return new(title, low, high, [.. ticks.Select(tick => (tick, Words.Fixed(tick / size, decimals) + sign))]);
    }

    /// <summary>Whole numbers from one.</summary>
    public static Axis Counting(string title, int last)
    {
        var step = (last + 9) / 10;
        var ticks = Enumerable.Range(1, last).Where(tick => tick % step == 0);
        return new(title, 0.5m, last + 0.5m, [.. ticks.Select(tick => ((decimal)tick, Words.Exact(tick)))]);
    }

    /// <summary>From 0 at the low end to 1 at the high end.</summary>
    public double Share(decimal value) => (double)((value - Low) / (High - Low));

    // To 1, 2 or 5 times a power of ten.
    private static decimal RoundUp(decimal step)
    {
        var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)step)));
        return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
    }
}
