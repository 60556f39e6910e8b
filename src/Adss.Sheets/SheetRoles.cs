using Adss.Sheets.Bids;

namespace Adss.Sheets;

/// <summary>What a column can be, in the words of <c>--column</c> and of a saved layout.</summary>
internal static class SheetRoles
{
    public const string Items = "items";
    public const string Name = "name";
    public const string Seller = "seller";
    public const string Bid = "bid";
    public const string Quantity = "quantity";
    public const string Price = "price";
    public const string UnitPrice = "unit price";
    public const string Baseline = "baseline";
    public const string UnitBaseline = "unit baseline";
    public const string Currency = "currency";
    public const string Note = "note";
    public const string Verdict = "verdict";
    public const string Skip = "skip";

    private const string AttributeMark = "attribute:";

    /// <summary>Those that a person is offered, beside the attributes.</summary>
    public static IReadOnlyList<string> Usual { get; } =
        [Items, Name, Seller, Bid, Quantity, Price, UnitPrice, Baseline, UnitBaseline, Currency, Note, Verdict, Skip];

    /// <summary>With the columns of sellers' conditions, whose roles are their headers.</summary>
    public static IReadOnlyList<string> All { get; } = [.. Usual, .. BidColumns.TermHeaders];

    /// <summary>An attribute's id, marked where it would pass for another role.</summary>
    public static string Of(string attribute) =>
        All.Contains(attribute) || attribute.StartsWith(AttributeMark, StringComparison.Ordinal)
            ? AttributeMark + attribute
            : attribute;

    public static bool IsAttribute(string role) => !All.Contains(role);

    /// <summary>The id that a column would have as an attribute: its header, without its seller's name.</summary>
    public static string AttributeOf(SheetColumn column) => AttributeOf(column.Role) ?? IdOf(column.Title());

    /// <summary>A title such as "Defect Rate" gives defect_rate. What was typed in lower case first is kept.</summary>
    public static string IdOf(string title) => title is [var first, ..] && char.IsLower(first)
        ? title
        : string.Join('_', title.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    /// <summary>Null for a role that is not an attribute after price.</summary>
    public static string? AttributeOf(string role) =>
        role.StartsWith(AttributeMark, StringComparison.Ordinal) ? role[AttributeMark.Length..]
        : All.Contains(role) ? null
        : role;
}
