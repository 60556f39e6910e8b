using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Layouts;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Tells whose each bid of a sheet is, and keeps each seller's rows together.</summary>
/// <param name="owner">Whose they are, where the sheet does not say.</param>
internal sealed class RowSellers(Sheet sheet, BidScope scope, BidColumns columns, string owner, SheetWarnings warnings)
{
    private readonly Dictionary<string, SellerRows> sellers = [];
    private readonly Dictionary<string, bool> estimates = [];
    private readonly HashSet<string> judged = [];

    /// <summary>Null where that cannot be told, which is a fault.</summary>
    public string? Of(Row row, Quote? quote)
    {
        if (quote?.Seller is { } heading)
            return heading;
        var text = columns.Seller is null ? owner : sheet.Text(row, columns.Seller) ?? scope.OnlySeller;
        var (seller, cause) = text is null
            ? (null, "This bid names no seller. Name the seller in every row; merged cells count only for the first.")
            : scope.Sellers.Match(text, sheet.Place);
        if (seller is not null && columns.Seller is not null && scope.Sellers.IsOpen && judged.Add(seller))
            Judge(row, seller);
        if (cause is not null && columns.Seller is null)
            sheet.Faults.Add(sheet.Place, $"{cause} With no \"seller\" column, the file's name is the seller's id.");
        else if (cause is not null)
            sheet.Fault(row, columns.Seller, scope.OnlySeller is { } own ? $"You bid as {Faults.Quote(own)}." : cause);
        return seller;
    }

    /// <summary>The seller of a row that is no bid, if it is one who has been met.</summary>
    public string? Known(Row row) => NameIn(row) is { } name ? scope.Sellers.Find(name) : null;

    /// <summary>The row holds an estimate's prices, under its name as if it were a seller.</summary>
    public bool IsEstimate(Row row)
    {
        if (columns.IsGrid || scope.OnlySeller is not null || NameIn(row) is not { } name)
            return false;
        if (!estimates.TryGetValue(name, out var isEstimate) && estimates.Count <= Limits.Sellers)
        {
            estimates[name] = isEstimate = (columns.Seller is not null || !scope.IsOneFile)
                && (scope.Sellers.IsOpen || scope.Sellers.Find(name) is null) && NameWords.IsEstimate(name)
                && (columns.Seller is not null || HeaderWords.Of(name) == Meaning.Baseline);
            if (isEstimate)
                scope.Estimates.Add(name);
        }
        return isEstimate;
    }

    /// <summary>
    /// Keeps a seller who offers nothing in a row, so that the team can be told if they have no bids.
    /// </summary>
    public void NoteSilent(Row row)
    {
        if (!columns.IsGrid && scope.Sellers.IsOpen && !IsEstimate(row) && NameIn(row) is { } name)
            scope.Silent.Add(name);
    }

    public string? NameIn(Row row) =>
        columns.Seller is null ? owner : row[columns.Seller] is { Kind: not CellKind.Fault } cell ? cell.Text : null;

    public SellerRows Rows(string seller) =>
        sellers.TryGetValue(seller, out var rows) ? rows : sellers[seller] = new(seller, sheet, columns, scope);

    public List<Submission> Finish() => [.. sellers.Values.Select(seller => seller.Finish())];

    private void Judge(Row row, string name)
    {
        var meaning = NameWords.Of(name);
        if (meaning is Meaning.Derived or Meaning.Baseline && NameWords.MayBeFirm(name))
        {
            warnings.Add(
                $"{Faults.Quote(name)} was taken for a seller. If its prices are an estimate, call it so.", name);
        }
        else if (meaning is Meaning.Derived or Meaning.Quantity && !name.Any(char.IsDigit))
        {
            sheet.Fault(row, columns.Seller, $"{Faults.Quote(name)} does not look like a seller. If it is none, leave "
                + $"its rows out: for this one, {scope.Advice.Rows(row.Number, RowRole.Skip)}. If it is one, list it "
                + "in an auction file.");
        }
    }
}
