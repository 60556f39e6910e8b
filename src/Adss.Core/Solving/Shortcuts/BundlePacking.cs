using System.Numerics;
using System.Runtime.CompilerServices;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Picks the bundles of one seller that gain most and share no item. Past a limit of work it lets some overlap, so
/// its gain is never below the true one.
/// </summary>
internal sealed class BundlePacking(int itemCount)
{
    private const int Batch = 64, MostStates = 500;

    // For the bundles of a batch: by item, those that hold it; and for each, its gain and those that it overlaps.
    private readonly ulong[] holders = new ulong[itemCount], overlaps = new ulong[Batch];
    private readonly double[] gains = new double[Batch];
    private readonly Quote[] batch = new Quote[Batch];
    private readonly Dictionary<ulong, (double Gain, ulong Taken)> known = [];

    /// <summary>For each item, what a bundle gains by holding it. Set them before each <see cref="Gain"/>.</summary>
    public double[] Worths { get; } = new double[itemCount];

    /// <summary>About how many numbers the last <see cref="Gain"/> looked at.</summary>
    public long Work { get; private set; }

    /// <param name="bundles">Fastest where those that overlap are near each other.</param>
    /// <param name="bonus">Gained for each unit that a bundle counts.</param>
    /// <param name="taken">Gets the bundles picked.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Gain(Quote[] bundles, double bonus, List<Quote> taken)
    {
        var (total, count, worths) = (0.0, 0, Worths);
        Work = 4 * bundles.Length;
        foreach (ref readonly var bundle in bundles.AsSpan())
        {
            var gain = (bonus * bundle.Counted) - bundle.Cost;
            foreach (var item in bundle.Items)
                gain += worths[item];
            if (gain <= 0)
                continue;
            (batch[count], gains[count]) = (bundle, gain);
            if (++count == Batch)
                (total, count) = (total + Pick(count, taken), 0);
        }
        return count == 0 ? total : total + Pick(count, taken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pick(int count, List<Quote> taken)
    {
        for (var k = count - 1; k >= 0; k--)
        {
            overlaps[k] = 0;
            foreach (var item in batch[k].Items)
                (overlaps[k], holders[item]) = (overlaps[k] | holders[item], holders[item] | (1UL << k));
        }
        known.Clear();
        var (gain, picked) = Best(ulong.MaxValue >> (Batch - count));
        for (var k = 0; k < count; k++)
        {
            foreach (var item in batch[k].Items)
                holders[item] = 0;
            if (((picked >> k) & 1) != 0)
                taken.Add(batch[k]);
        }
        Work += 20 * (count + known.Count);
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Gain, ulong Taken) Best(ulong open)
    {
        if (open == 0)
            return (0, 0);
        var first = BitOperations.TrailingZeroCount(open);
        var (rest, bit) = (open & (open - 1), 1UL << first);
        var isFree = (rest & overlaps[first]) == 0;
        if (!isFree && known.TryGetValue(open, out var best))
            return best;
        isFree |= known.Count >= MostStates;
        var (gain, others) = Best(isFree ? rest : rest & ~overlaps[first]);
        best = (gain + gains[first], others | bit);
        if (isFree)
            return best;
        var without = Best(rest);
        return known[open] = without.Gain > best.Gain ? without : best;
    }
}
