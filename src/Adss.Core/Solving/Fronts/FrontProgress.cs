using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>What a search for a front has found so far. Any thread may add to it or read it.</summary>
internal sealed class FrontProgress(Tender tender)
{
    private readonly List<Selection> found = [];

    /// <summary>A rough share of the work that is done, from 0 to 1.</summary>
    public double Share { get; set; }

    public void Add(Selection selection)
    {
        lock (found)
            found.Add(selection);
    }

    /// <summary>The nondominated ones among those found.</summary>
    public FrontTable Table()
    {
        lock (found)
            return FrontTable.Of(tender, found);
    }
}
