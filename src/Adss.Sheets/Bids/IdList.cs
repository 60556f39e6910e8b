using Adss.Sheets.Checks;

namespace Adss.Sheets.Bids;

/// <summary>
/// The items, sellers or groups that sheets may name: those of the auction, in any case, or, where it lists none, those
/// that the sheets themselves bring.
/// </summary>
/// <param name="what">Such as "item".</param>
internal sealed class IdList(string what, IReadOnlyList<string> listed, int limit)
{
    private readonly HashSet<string> ids = [.. listed];

    // Null where two listed ids differ only in case, so that neither is guessed.
    private readonly Dictionary<string, string?> folded =
        listed.GroupBy(Names.Fold)
            .ToDictionary(alike => alike.Key, alike => alike.Count() == 1 ? alike.Single() : null);

    public bool IsOpen => listed.Count == 0;

    public IEnumerable<string> Ids => ids.Order(Names.NaturalOrder);

    public string? Find(string text) =>
        ids.TryGetValue(text, out var id) ? id : folded.GetValueOrDefault(Names.Fold(text));

    /// <summary>The id that the text names, else null and the cause.</summary>
    public (string? Id, string? Cause) Match(string text, string place)
    {
        if (ids.TryGetValue(text, out var id))
            return (id, null);
        var alike = Find(text);
        if (!IsOpen)
            return (alike, alike is null ? $"The auction has no {what} {Faults.Quote(text)}." : null);
        if (alike is not null && Names.Look(alike) == Names.Look(text))
            return (alike, null);
        if (alike is not null)
        {
            return (null, $"{Faults.Quote(text)} may or may not be the {what} {Faults.Quote(alike)} of another row. "
                + "Write them alike if they are one, and further apart if not.");
        }
        if (Names.CheckId(text) is { } cause)
            return (null, cause);
        if (ids.Count == limit)
            throw Faults.PastLimit(place, limit, $"{what}s");
        ids.Add(text);
        folded[Names.Fold(text)] = text;
        return (text, null);
    }
}
