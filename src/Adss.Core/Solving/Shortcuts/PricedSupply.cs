using System.Runtime.CompilerServices;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>One of a seller's bids, as a bound sees it.</summary>
/// <param name="Cost">For the whole quantity, as <paramref name="Counted"/> is.</param>
/// <param name="MostShare">Of the quantity, that it may supply.</param>
/// <param name="Counted">Towards a discount.</param>
internal readonly record struct Quote(int[] Items, double Cost, double MostShare = 1, double Counted = 0);

/// <summary>
/// What one seller with room for everything would supply if each item were paid a price: the single bids that cost
/// less than that, and in their place the bundles that save more.
/// </summary>
internal sealed class PricedSupply
{
    private readonly (int Item, double Cost, double MostShare, double Counted)[] singles;
    private readonly Quote[] bundles;
    private readonly int[] bundled;
    private readonly BundlePacking packing;
    private readonly List<Quote> packed = [];

    /// <param name="packing">Shared by all sellers.</param>
    public PricedSupply(IEnumerable<Quote> quotes, BundlePacking packing)
    {
        // A second bid on one item competes with the first as a bundle does.
        var seen = new HashSet<int>();
        var isSingle = quotes.ToLookup(quote => quote.Items is [var only] && seen.Add(only));
        singles = [.. isSingle[true].Select(quote => (quote.Items[0], quote.Cost, quote.MostShare, quote.Counted))];
        bundles = [.. isSingle[false].OrderBy(quote => quote.Items[0])];
        (bundled, this.packing) = ([.. bundles.SelectMany(bundle => bundle.Items).Distinct()], packing);
    }

    /// <summary>About how many numbers the last <see cref="Cost"/> looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Of the best supply, less what it is paid. It is never above zero.</summary>
    /// <param name="bonus">Paid for each unit that counts towards a discount.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(double[] prices, double bonus = 0)
    {
        var (sum, worths) = (0.0, packing.Worths);
        foreach (var item in bundled)
            worths[item] = prices[item];
        foreach (ref readonly var single in singles.AsSpan())
        {
            var price = prices[single.Item];
            var cost = single.MostShare * double.MinNative(0, single.Cost - price - (bonus * single.Counted));
            (sum, worths[single.Item]) = (sum + cost, price + cost);
        }
        Work = singles.Length + bundled.Length;
        if (bundles.Length == 0)
            return sum;
        packed.Clear();
        sum -= packing.Gain(bundles, bonus, packed);
        Work += packing.Work;
        return sum;
    }

    /// <summary>Takes the last <see cref="Cost"/>'s supply from each item's need, and gives what it counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Supply(double[] needs, double[] prices, double bonus = 0)
    {
        var (counted, inBundles) = (0.0, packing.Worths);
        foreach (ref readonly var single in singles.AsSpan())
            inBundles[single.Item] = 0;
        foreach (var bundle in packed)
        {
            counted += bundle.Counted;
            foreach (var item in bundle.Items)
                (needs[item], inBundles[item]) = (needs[item] - 1, inBundles[item] + 1);
        }
        foreach (ref readonly var single in singles.AsSpan())
        {
            if (single.Cost - prices[single.Item] - (bonus * single.Counted) >= 0)
                continue;
            var share = single.MostShare * (1 - inBundles[single.Item]);
            (needs[single.Item], counted) = (needs[single.Item] - share, counted + (share * single.Counted));
        }
        return counted;
    }
}
