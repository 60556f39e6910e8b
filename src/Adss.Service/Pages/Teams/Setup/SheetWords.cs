using Adss.Sheets;
using Adss.Sheets.Checks;

namespace Adss.Service.Pages.Teams.Setup;

/// <summary>A sheet's layout, and the reader's advice on correcting it, in the words of the page.</summary>
internal sealed class SheetWords : IAdvice
{
    private static readonly Dictionary<string, string> Roles = new()
    {
        [SheetRoles.Items] = "the item",
        [SheetRoles.Name] = "the item's name",
        [SheetRoles.Seller] = "the seller",
        [SheetRoles.Bid] = "the bid's id",
        [SheetRoles.Quantity] = "the quantity",
        [SheetRoles.Price] = "a total price",
        [SheetRoles.UnitPrice] = "a unit price",
        [SheetRoles.Baseline] = "a baseline, in total",
        [SheetRoles.UnitBaseline] = "a baseline, for one unit",
        [SheetRoles.Currency] = "the currency",
        [SheetRoles.Note] = "a note",
        [SheetRoles.Verdict] = "whether the bid is ruled out",
        [SheetRoles.Skip] = "nothing to read",
    };

    public static string Role(string role) => Roles.GetValueOrDefault(role)
        ?? (SheetRoles.AttributeOf(role) is { } id ? $"the attribute {id}" : role).Replace('_', ' ');

    public static string RowsLabel(RowRole role) => role switch
    {
        RowRole.Item => "Rows to read as bids",
        RowRole.Header => "Header row",
        _ => "Rows to leave out",
    };

    public static string Place(SheetLayout layout) =>
        layout.Tab is null ? $"{layout.File}" : $"{layout.File}, tab {layout.Tab}";

    public string Column(string header, params IEnumerable<string> roles) =>
        $"mark {Named(header)} as {string.Join(" or as ", roles.Select(Role))}";

    public string Columns(IEnumerable<string> headers, string role) =>
        $"mark {string.Join(" and ", headers.Select(Named))} as {Role(role)}";

    public string AnyColumn(string role) => $"mark it as {Role(role)} in the lists below";

    public string Rows(int? number, RowRole role) =>
        $"put {(number is null ? "their numbers" : number)} under \"{RowsLabel(role)}\"";

    public string Only(string header, string value) =>
        $"upload a sheet with only the rows whose {Named(header)} is {Faults.Quote(value)}";

    public string Tabs() => "tick those to read";

    private static string Named(string header) =>
        header == SheetChoices.AllPrices ? "every price" : Faults.Quote(header);
}
