namespace Adss.Core.Solving.Covers;

/// <summary>
/// An order of the items in which few later items share a bundle with earlier ones, since each such item can double
/// the number of covered sets. Independent groups of items come one after another.
/// </summary>
internal static class ItemOrder
{
    private const int SmoothingRounds = 24;
    private const int FewItems = 6;

    /// <returns>The position of each item.</returns>
    public static int[] Positions(int itemCount, int[][] bundles)
    {
        int[][] links = Array.FindAll(bundles, bundle => bundle.Length > 1);
        if (links.Length == 0 || itemCount <= FewItems)
            return [.. Enumerable.Range(0, itemCount)];

        // Ids often follow the structure. Where they do not, a chain is found by smoothing and a lattice greedily.
        var neighbours = Neighbours(itemCount, links);
        var groups = Groups(neighbours);
        int[][] candidates =
        [
            Invert([.. groups.SelectMany(group => group.Order())]),
            Smooth(Invert([.. groups.SelectMany(group => group)]), links),
            Invert([.. groups.SelectMany(group => Greedy(group, neighbours))]),
        ];
        return candidates.MinBy(positions => Burden(positions, neighbours))!;
    }

    /// <summary>An upper bound on the number of covered sets, with a fine for a bundle that no node can hold.</summary>
    private static double Burden(int[] positions, int[][] neighbours)
    {
        var changes = new int[positions.Length + 1];
        var burden = 0.0;
        foreach (var (item, position) in positions.Index())
        {
            var first = neighbours[item].Min(other => positions[other]);
            changes[first]++;
            changes[position]--;
            burden += position - first >= CoverGraph.Window ? 1e30 : 0;
        }
        var open = 0;
        return burden + changes.Sum(change => Math.ScaleB(1, Math.Min(open += change, CoverGraph.Window)));
    }

    /// <summary>Each group in breadth-first order, from an item at its rim.</summary>
    private static List<List<int>> Groups(int[][] neighbours)
    {
        var groups = new List<List<int>>();
        var placed = new HashSet<int>();
        for (var item = 0; item < neighbours.Length; item++)
        {
            if (placed.Contains(item))
                continue;
            groups.Add(Spread(Spread(item)[^1]));
            placed.UnionWith(groups[^1]);
        }
        return groups;

        List<int> Spread(int start)
        {
            List<int> order = [start];
            HashSet<int> seen = [start];
            for (var k = 0; k < order.Count; k++)
                order.AddRange(neighbours[order[k]].Where(seen.Add));
            return order;
        }
    }

    // Moves each item to the mean centre of its bundles (FORCE: Aloul, Markov and Sakallah, 2003).
    private static int[] Smooth(int[] positions, int[][] bundles)
    {
        for (var round = 0; round < SmoothingRounds; round++)
        {
            var pull = Array.ConvertAll(positions, position => (Sum: (double)position, Count: 1));
            foreach (var bundle in bundles)
            {
                var centre = 0.0;
                foreach (var item in bundle)
                    centre += positions[item];
                centre /= bundle.Length;
                foreach (var item in bundle)
                    pull[item] = (pull[item].Sum + centre, pull[item].Count + 1);
            }
            positions = Invert([.. Enumerable.Range(0, positions.Length).OrderBy(i => pull[i].Sum / pull[i].Count)]);
        }
        return positions;
    }

    // Takes next the item that brings the fewest new neighbours into play.
    private static List<int> Greedy(List<int> group, int[][] neighbours)
    {
        var untouched = Array.ConvertAll(neighbours, list => list.Length);
        var touched = new bool[neighbours.Length];
        List<int> open = [.. group], order = [];
        while (open.Count > 0)
        {
            var next = open.MinBy(item => untouched[item]);
            open.Remove(next);
            order.Add(next);
            foreach (var item in neighbours[next].Where(item => !touched[item]))
            {
                touched[item] = true;
                foreach (var other in neighbours[item])
                    untouched[other]--;
            }
        }
        return order;
    }

    private static int[] Invert(int[] order)
    {
        var positions = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
            positions[order[position]] = position;
        return positions;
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
        var items = Enumerable.Range(0, itemCount).ToArray();
        return Array.ConvertAll(items, item => Array.FindAll(items, o => o == item || linked[(item * itemCount) + o]));
    }
}
