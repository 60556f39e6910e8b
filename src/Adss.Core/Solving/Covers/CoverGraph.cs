using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Covers;

/// <summary>One way on from a node of a <see cref="CoverGraph"/>.</summary>
internal readonly record struct Edge(int Bundle, int To);

/// <summary>
/// Every way to cover the items, as paths from node 0 to the last node. A node is a set of covered items, and its
/// edges are the bundles that supply the first item not in it. Edges lead to higher nodes. Rules play no part.
/// </summary>
/// <param name="Bids">The bids on each bundle.</param>
/// <param name="Starts">Where each node's edges begin, and then their number.</param>
/// <param name="Cuts">The nodes that every path passes, both ends included: they part independent groups.</param>
internal sealed record CoverGraph(int[][] Bids, int[] Starts, Edge[] Edges, int[] Cuts)
{
    public const int Window = 64;

    public int NodeCount => Starts.Length - 1;

    public ReadOnlySpan<Edge> From(int node) => Edges.AsSpan(Starts[node], Starts[node + 1] - Starts[node]);

    /// <summary>Null if it needs more edges than allowed, or a bundle spans over 64 positions.</summary>
    public static CoverGraph? Build(Tender tender, int[] bids, int mostEdges, CancellationToken cancel)
    {
        var bundles = new ItemSets(tender, bids);
        if (Array.Exists(bundles.Items, items => items.Length > Window) || Choices(tender, bundles) is not { } choices)
            return null;

        // A node is the position of the first uncovered item, and which of the 64 from there on are covered.
        var count = tender.Items.Length;
        var nodes = new Dictionary<ulong, int>?[count + 1];
        (nodes[count], nodes[0]) = (new() { [0] = count == 0 ? 0 : 1 }, new() { [0] = 0 });
        List<int> order = [], starts = [];
        List<Edge> edges = [];
        var (named, tests, once) = (2, 0L, tender.IsOnce);
        for (var position = 0; position <= count; position++)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var (covered, name) in nodes[position] ?? [])
            {
                order.Add(name);
                starts.Add(edges.Count);
                tests += choices[position].Length;
                if (edges.Count > mostEdges || tests > 32L * mostEdges)
                    return null;
                foreach (var (mask, bundle) in choices[position])
                {
                    if (once && (covered & mask) != 0)
                        continue;
                    var step = BitOperations.TrailingZeroCount(~(covered | mask));
                    ref var to = ref CollectionsMarshal.GetValueRefOrAddDefault(
                        nodes[position + step] ??= [], step == Window ? 0 : (covered | mask) >> step, out var known);
                    to = known ? to : named++;
                    edges.Add(new(bundle, to));
                }
            }
            nodes[position] = null;
        }

        var places = new int[named];
        for (var node = 0; node < order.Count; node++)
            places[order[node]] = node;
        foreach (ref var edge in CollectionsMarshal.AsSpan(edges))
            edge = new(edge.Bundle, places[edge.To]);
        return Of(bundles.Bids, [.. starts, edges.Count], CollectionsMarshal.AsSpan(edges));
    }

    /// <summary>
    /// Drops the nodes that do not lead to the last. Node 0 stays, with no edges if there is no path.
    /// </summary>
    public static CoverGraph Of(int[][] bids, int[] starts, ReadOnlySpan<Edge> edges)
    {
        var count = starts.Length - 1;
        var live = new bool[count];
        live[count - 1] = true;
        for (var node = count - 2; node >= 0; node--)
        {
            for (var e = starts[node]; e < starts[node + 1] && !live[node]; e++)
                live[node] = live[edges[e].To];
        }
        live[0] = true;

        var places = new int[count];
        for (var node = 1; node < count; node++)
            places[node] = places[node - 1] + (live[node - 1] ? 1 : 0);

        List<int> keptStarts = [], cuts = [];
        var kept = new List<Edge>(edges.Length);
        var farthest = 0;
        for (var node = 0; node < count; node++)
        {
            if (!live[node])
                continue;
            if (farthest <= node)
                cuts.Add(places[node]);
            keptStarts.Add(kept.Count);
            foreach (var edge in edges[starts[node]..starts[node + 1]])
            {
                if (!live[edge.To])
                    continue;
                kept.Add(new(edge.Bundle, places[edge.To]));
                farthest = Math.Max(farthest, edge.To);
            }
        }
        return new(bids, [.. keptStarts, kept.Count], [.. kept], [.. cuts]);
    }

    /// <summary>The cost of each bundle's cheapest bid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] Cheapest<T>(T[] bidCosts, T never)
        where T : struct, INumber<T>
    {
        var cheapest = new T[Bids.Length];
        for (var bundle = 0; bundle < cheapest.Length; bundle++)
        {
            var least = never;
            foreach (var bid in Bids[bundle])
                least = Lesser(least, bidCosts[bid]);
            cheapest[bundle] = least;
        }
        return cheapest;
    }

    /// <summary>The least cost from each node to the end, or <paramref name="never"/> if that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] ToGo<T>(T[] bundleCosts, T never)
        where T : struct, INumber<T>
    {
        var toGo = new T[NodeCount];
        for (var node = NodeCount - 2; node >= 0; node--)
        {
            var least = never;
            foreach (var edge in From(node))
                least = Lesser(least, bundleCosts[edge.Bundle] + toGo[edge.To]);
            toGo[node] = least;
        }
        return toGo;
    }

    /// <summary>The bids of a cheapest path, or null if each costs about <paramref name="never"/>.</summary>
    public (List<int> Bids, T Cost)? CheapestPath<T>(T[] bidCosts, T never)
        where T : struct, INumber<T>
    {
        var bundleCosts = Cheapest(bidCosts, never);
        var toGo = ToGo(bundleCosts, never);
        if (toGo[0] >= never / (T.One + T.One))
            return null;
        var bids = new List<int>();
        for (var node = 0; node < NodeCount - 1;)
        {
            var e = Starts[node];
            while (bundleCosts[Edges[e].Bundle] + toGo[Edges[e].To] != toGo[node])
                e++;
            var (bundle, to) = Edges[e];
            bids.Add(Array.Find(Bids[bundle], bid => bidCosts[bid] == bundleCosts[bundle]));
            node = to;
        }
        return (bids, toGo[0]);
    }

    /// <summary>The least cost from the start to each node.</summary>
    public double[] SoFar(double[] bundleCosts)
    {
        var soFar = new double[NodeCount];
        Array.Fill(soFar, double.PositiveInfinity, 1, NodeCount - 1);
        for (var node = 0; node < NodeCount; node++)
        {
            foreach (var (bundle, to) in From(node))
                soFar[to] = double.MinNative(soFar[to], soFar[node] + bundleCosts[bundle]);
        }
        return soFar;
    }

    /// <summary>For each bid, the least cost of a path that holds it.</summary>
    public double[] LeastWith(double[] bidCosts)
    {
        var bundleCosts = Cheapest(bidCosts, double.PositiveInfinity);
        var toGo = ToGo(bundleCosts, double.PositiveInfinity);
        double[] soFar = SoFar(bundleCosts), around = new double[Bids.Length];
        Array.Fill(around, double.PositiveInfinity);
        for (var node = 0; node < NodeCount; node++)
        {
            foreach (var (bundle, to) in From(node))
                around[bundle] = double.MinNative(around[bundle], soFar[node] + toGo[to]);
        }
        var least = Array.ConvertAll(bidCosts, _ => double.PositiveInfinity);
        foreach (var (bids, rest) in Bids.Zip(around))
            Array.ForEach(bids, bid => least[bid] = rest + bidCosts[bid]);
        return least;
    }

    // Doubles have an instruction for this, which spares a branch that is hard to predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Lesser<T>(T a, T b)
        where T : struct, INumber<T> => typeof(T) == typeof(double) ? T.MinNative(a, b) : b < a ? b : a;

    private static (ulong Mask, int Bundle)[][]? Choices(Tender tender, ItemSets bundles)
    {
        var positions = ItemOrder.Positions(tender.Items.Length, bundles.Items);
        var choices = Enumerable.Range(0, positions.Length + 1).Select(_ => new List<(ulong, int)>()).ToArray();
        for (var bundle = 0; bundle < bundles.Count; bundle++)
        {
            var items = bundles.Items[bundle];
            var (first, mask) = (items.Min(item => positions[item]), 0UL);
            foreach (var item in items)
            {
                if (positions[item] - first >= Window)
                    return null;
                mask |= 1UL << (positions[item] - first);
            }
            foreach (var item in items)
            {
                if (positions[item] == first || !tender.IsOnce)
                    choices[positions[item]].Add((mask >> (positions[item] - first), bundle));
            }
        }
        return Array.ConvertAll(choices, list => list.ToArray());
    }
}
