using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Shortcuts;

/// <summary>
/// Searches the bids of one set of sellers at a time. Each gets a quick search at first. Those that it leaves open get
/// a full one at the end, when the best award rules out most of them.
/// </summary>
internal sealed class SellerParts(Search search, SellerChoice choice)
{
    private readonly HashSet<int[]> tried = new(SameNumbers.Comparer);
    private readonly List<(int[] Chosen, double Bound)> open = [];

    /// <summary>No award of the sets that were tried costs less, unless it was offered.</summary>
    public double Bound => open.Select(part => part.Bound).DefaultIfEmpty(double.PositiveInfinity).Min();

    public int TriedCount => tried.Count;

    public int OpenCount => open.Count(part => part.Bound <= search.Cutoff);

    /// <param name="chosen">Places in the choice, rising.</param>
    /// <param name="bound">No award of these sellers costs less.</param>
    public void Try(int[] chosen, double bound)
    {
        if (tried.Add(chosen) && Search(chosen, quickly: true) is { IsDone: false } part)
            open.Add((chosen, Math.Max(bound, part.Bound)));
    }

    /// <summary>Finishes the search if it can. Every set that could matter must have been tried.</summary>
    public void Finish()
    {
        foreach (var (chosen, bound) in open.OrderBy(part => part.Bound))
        {
            search.Raise(bound);
            if (search.IsOver || search.IsQuick || !Search(chosen, quickly: false).IsDone)
                return;
        }
        search.Finish();
    }

    private Search Search(int[] chosen, bool quickly)
    {
        search.Stop.ThrowIfCancellationRequested();
        return choice.Within(search, chosen, quickly);
    }
}
