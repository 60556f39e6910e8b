using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>What a search for a front has found so far. Another thread may watch its share.</summary>
internal sealed class FrontProgress(Tender tender)
{
    private readonly List<Selection> found = [];

    /// <summary>A rough share of the work that is done, from 0 to 1.</summary>
    public double Share { get; set; }

    public void Add(Selection selection) => found.Add(selection);

    /// <returns>Whether one of the points is new and nondominated.</returns>
    public bool Add(FrontTable table)
    {
        var known = found.Count;
        var costs = new long[(known + table.Count) * tender.Width];
        for (var row = 0; row < known + table.Count; row++)
            (row < known ? found[row].Costs : table.Costs(row - known)).CopyTo(costs.AsSpan(row * tender.Width));
        var rows = Dominance.Filter(costs, tender.Width);
        Keep(rows.ConvertAll(row => row < known ? found[row] : table.Selection(row - known)));
        return rows.Exists(row => row >= known);
    }

    /// <summary>The nondominated ones among those found.</summary>
    public FrontTable Table() => FrontTable.Of(tender, found);

    private void Keep(List<Selection> selections)
    {
        found.Clear();
        found.AddRange(selections);
    }
}
