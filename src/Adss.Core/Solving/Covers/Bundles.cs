using System.Runtime.InteropServices;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Covers;

/// <summary>The distinct sets of items among some bids, with the bids on each.</summary>
internal sealed class Bundles
{
    public Bundles(Tender tender, IEnumerable<int> bids)
    {
        var groups = bids.GroupBy(bid => tender.ItemsOf[bid], new SameItems()).ToList();
        Items = [.. groups.Select(group => group.Key)];
        Bids = [.. groups.Select(group => group.ToArray())];
    }

    public int[][] Items { get; }

    public int[][] Bids { get; }

    public int Count => Items.Length;

    private sealed class SameItems : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] items)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(items.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
