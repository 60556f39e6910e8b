using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>
/// A layout's columns by their places, checked against the auction, as the reader of rows needs them.
/// </summary>
internal sealed class BidColumns
{
    public const string CapacityHeader = "seller_capacity";
    public const string ExclusiveHeader = "at_most_one_of";
    public const string DiscountHeader = "discount_percent";
    public const string DiscountItemsHeader = "discount_min_items";
    public const string FixedCostHeader = "fixed_cost";
    public const string SpendHeader = "spend_discount_from";
    public const string SpendPercentHeader = "spend_discount_percent";
    public const string MinQuantityHeader = "min_quantity";
    public const string MaxQuantityHeader = "max_quantity";
    public const string NoteHeader = "note";
    public const string FinalHeader = "final";

    private static readonly string[] ConditionHeaders =
    [
        CapacityHeader, DiscountHeader, DiscountItemsHeader, FixedCostHeader, SpendHeader, SpendPercentHeader,
        FinalHeader,
    ];

    private readonly ILookup<string, int> shared;

    private BidColumns(SheetLayout layout, IReadOnlyList<Quote> quotes)
    {
        (Quotes, RepeatedCodes) = (quotes, layout.RepeatedCodes.ToHashSet());
        shared = layout.Columns.Where(column => (column.Seller ?? column.Item) is null)
            .ToLookup(column => column.Role, column => Sheet.IndexOf(column.Letter));
        Items = [.. shared[SheetRoles.Items]];
        (Seller, Bid, Name) = (this[SheetRoles.Seller], this[SheetRoles.Bid], this[SheetRoles.Name]);
        (Quantity, Exclusive) = (this[SheetRoles.Quantity], this[ExclusiveHeader]);
        Baseline = this[SheetRoles.Baseline] ?? this[SheetRoles.UnitBaseline];
        BaselineUnit = layout.Columns.FirstOrDefault(column => Sheet.IndexOf(column.Letter) == Baseline)?.Unit;
        Conditions = [.. ConditionHeaders.SelectMany(header => shared[header])];
        Numbers = layout.Columns.Where(column => column.Role is not (SheetRoles.Items or SheetRoles.Name
                or SheetRoles.Seller or SheetRoles.Bid or SheetRoles.Note or SheetRoles.Verdict or SheetRoles.Skip
                or ExclusiveHeader))
            .Select(column => Sheet.IndexOf(column.Letter)).ToHashSet();
    }

    /// <summary>The headers of columns that hold a seller's conditions, or a bid's.</summary>
    public static IReadOnlyList<string> TermHeaders { get; } =
        [ExclusiveHeader, MinQuantityHeader, MaxQuantityHeader, .. ConditionHeaders];

    public IReadOnlyList<Quote> Quotes { get; }

    /// <summary>Several make one id together. None, where items stand side by side.</summary>
    public IReadOnlyList<int> Items { get; }

    public IReadOnlySet<string> RepeatedCodes { get; }

    public int? Seller { get; }

    public int? Bid { get; }

    public int? Name { get; }

    public int? Quantity { get; }

    public int? Exclusive { get; }

    public int? Baseline { get; }

    public string? BaselineUnit { get; }

    public IReadOnlyList<int> Conditions { get; }

    public IReadOnlySet<int> Numbers { get; }

    /// <summary>Items down, and sellers across.</summary>
    public bool IsGrid => Quotes is [{ Seller: not null }, ..];

    /// <summary>The column with this role that is no one seller's.</summary>
    public int? this[string role] => shared[role].Select(column => (int?)column).FirstOrDefault();

    /// <summary>Whether sheets that ADSS writes use this key for something else than an attribute.</summary>
    public static bool IsReserved(string key) =>
        key is "seller" or "bid" or "items" or "item"
        || new[] { CapacityHeader, ExclusiveHeader, DiscountHeader, DiscountItemsHeader, FinalHeader }
            .Any(header => Names.Key(header) == key);

    /// <summary>Null where the header has a fault that leaves the rows unreadable.</summary>
    public static BidColumns? Of(SheetLayout layout, Sheet sheet, BidScope scope)
    {
        if (new QuoteColumns(layout, sheet, scope).Read() is not { } quotes)
            return null;
        var columns = new BidColumns(layout, quotes);
        var misplaced = layout.Columns.Where(column => columns.IsGrid && ConditionHeaders.Contains(column.Role));
        foreach (var condition in misplaced)
        {
            sheet.Fault(
                sheet.Header, Sheet.IndexOf(condition.Letter),
                "A seller's conditions need a sheet with one row for each bid.");
        }
        return columns;
    }
}
