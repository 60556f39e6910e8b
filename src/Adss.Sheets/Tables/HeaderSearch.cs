namespace Adss.Sheets.Tables;

/// <summary>How to tell the header of one kind of sheet from title rows.</summary>
/// <param name="Needed">Keys of which the header has at least one.</param>
/// <param name="Known">Keys of its other usual columns.</param>
/// <param name="Tab">The name of the tab that wins where several have a header.</param>
/// <param name="Missing">What to say when no row is the header.</param>
internal sealed record HeaderSearch(
    IReadOnlyList<string> Needed, IReadOnlyList<string> Known, int LeastColumns, string Tab, string Missing)
{
    /// <summary>Zero where the row cannot be the header. The most known names win, and then the widest row.</summary>
    public int Score(Row row)
    {
        var keys = row.Cells.Select(cell => Heading.Of(cell).Key).ToList();
        return keys.Count >= LeastColumns && keys.Exists(Needed.Contains)
            ? (keys.Intersect(Needed.Concat(Known)).Count() * Row.MostColumns) + keys.Count
            : 0;
    }
}
