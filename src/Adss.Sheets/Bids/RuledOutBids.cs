using Adss.Sheets.Checks;
using Adss.Sheets.Layouts;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Leaves out the bids that a sheet rules out in their own rows, and warns of them.</summary>
internal sealed class RuledOutBids(BidScope scope, BidColumns columns, RowSellers sellers, SheetWarnings warnings)
{
    private readonly Dictionary<string, bool> byName = [];

    public bool Has(Row row, Quote quote)
    {
        if (VerdictOn(row, quote) is not { } verdict)
            return false;
        var seller = SellerOf(row, quote);
        scope.RuledOut.Add(seller);
        warnings.Count($"A bid of {Faults.Quote(seller)} was left out, as {verdict}", row);
        return true;
    }

    /// <summary>Some of this seller's bids were left out, so their total cannot add up.</summary>
    public bool Touches(Row row, Quote quote) => scope.RuledOut.Contains(SellerOf(row, quote));

    private string SellerOf(Row row, Quote quote) => quote.Seller ?? sellers.NameIn(row) ?? "";

    private string? VerdictOn(Row row, Quote quote)
    {
        for (var i = 0; i < quote.Verdicts.Count; i++)
        {
            var (column, title) = quote.Verdicts[i];
            if (row[column] is { } cell && Verdicts.RulesOut(title, cell.Text))
                return $"{Faults.Quote(title)} says {Faults.Quote(cell.Text)}";
        }
        if (!scope.Sellers.IsOpen || row[columns.Seller] is not { Text: var name })
            return null;
        if (!byName.TryGetValue(name, out var isMarked))
            byName[name] = isMarked = Verdicts.IsOnName(name);
        return isMarked ? "their name rules it out" : null;
    }
}
