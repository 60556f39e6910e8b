namespace Adss.Core.Solving.Covers;

/// <summary>
/// An order of the items in which few later items share a bundle with earlier ones, since each such item can double
/// the number of covered sets. Independent groups of items come one after another.
/// </summary>
internal static class ItemOrder
{
    /// <returns>The position of each item.</returns>
    public static int[] Positions(int itemCount, int[][] bundles)
    {
        var neighbours = Neighbours(itemCount, bundles);
        var untouched = Array.ConvertAll(neighbours, list => list.Length);
        var touched = new bool[itemCount];
        var near = new bool[itemCount];
        var positions = new int[itemCount];
        Array.Fill(positions, -1);
        var bundleCounts = new int[itemCount];
        foreach (var item in bundles.SelectMany(bundle => bundle))
            bundleCounts[item]++;

        for (var position = 0; position < itemCount; position++)
        {
            var next = -1;
            for (var item = 0; item < itemCount; item++)
            {
                if (positions[item] < 0 && (next < 0 || Rank(item) < Rank(next)))
                    next = item;
            }
            positions[next] = position;
            foreach (var item in neighbours[next].Where(item => !touched[item]))
            {
                touched[item] = true;
                foreach (var other in neighbours[item])
                {
                    untouched[other]--;
                    near[other] = true;
                }
            }
        }
        return positions;

        long Rank(int item) => (near[item] ? 0 : 1L << 60) + ((long)untouched[item] << 32) + bundleCounts[item];
    }

    /// <summary>For each item, itself and those that share a bundle with it.</summary>
    private static int[][] Neighbours(int itemCount, int[][] bundles)
    {
        var linked = new bool[itemCount * itemCount];
        foreach (var bundle in bundles)
        {
            foreach (var item in bundle)
            {
                foreach (var other in bundle)
                    linked[(item * itemCount) + other] = true;
            }
        }
        return [.. Enumerable.Range(0, itemCount).Select(item => Enumerable.Range(0, itemCount)
            .Where(other => other == item || linked[(item * itemCount) + other]).ToArray())];
    }
}
