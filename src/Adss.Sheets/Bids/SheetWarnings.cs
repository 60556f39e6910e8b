using Adss.Core.Warnings;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>What one sheet's checks find that is no reason to refuse it.</summary>
internal sealed class SheetWarnings(string place)
{
    private const int Most = 20;
    private const int RowsNamed = 8;

    private readonly List<Warning> warnings = [];
    private readonly Dictionary<string, List<int>> counted = [];
    private int dropped;

    private int Hidden => dropped + Math.Max(0, counted.Count - Most);

    public void Add(string message, string? seller = null, string? item = null)
    {
        if (warnings.Count < Most)
            warnings.Add(new(WarningKind.Sheet, seller, item, $"{place}: {message}"));
        else
            dropped++;
    }

    /// <summary>For what may hold in many rows, which get one warning together.</summary>
    /// <param name="clause">A sentence without its period.</param>
    public void Count(string clause, Row row)
    {
        if (!counted.TryGetValue(clause, out var rows))
            counted[clause] = rows = [];
        if (rows is not [.., var last] || last != row.Number)
            rows.Add(row.Number);
    }

    public IEnumerable<Warning> All() => warnings.Concat(counted.Take(Most)
        .Select(entry => $"{entry.Key}, in {Rows(entry.Value)}.")
        .Concat(Hidden == 0 ? [] : [$"{Faults.Number(Hidden)} more warnings like these are not shown."])
        .Select(message => new Warning(WarningKind.Sheet, null, null, $"{place}: {message}")));

    /// <summary>Such as "rows 3, 4 and 17 more".</summary>
    public static string Rows(IReadOnlyList<int> rows) =>
        $"row{(rows.Count == 1 ? "" : "s")} {string.Join(", ", rows.Take(RowsNamed))}"
        + (rows.Count > RowsNamed ? $" and {Faults.Number(rows.Count - RowsNamed)} more" : "");
}
