using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Sellers who do not fit across the page go on below, under the same titles. Their prices must not pass for those of
/// the sellers above them.
/// </summary>
internal static class SecondTable
{
    public static void Check(SheetGuess sheet)
    {
        if (sheet.Columns.Find(column => column.HoldsPrice) is not { Owner: { } seller } prices)
            return;
        bool IsName(Cell cell) => Names.Look(cell.Text).StartsWith(seller, StringComparison.Ordinal);
        if (sheet.Header.Above.SelectMany(row => row.Cells).FirstOrDefault(IsName) is not { } name)
            return;

        var (titles, notBids) = (sheet.Header.Last, sheet.NotBids());
        var lastBid = sheet.Sample.Rows.LastOrDefault(row => !notBids.Contains(row.Number))?.Number;
        var words = new List<Cell>();
        foreach (var row in sheet.Header.Table.Rows.TakeWhile(row => row.Number < lastBid)
            .Where(row => row.Number > titles.Number))
        {
            var isTitles = row.Cells.SequenceEqual(titles.Cells);
            if (isTitles && words.Count > 0 && !words.Exists(IsName))
            {
                var cause = $"A second table starts in row {row.Number}, under {Faults.Quote(words[0].Text)} in place "
                    + $"of {Faults.Quote(seller)}. Put it in a tab of its own.";
                sheet.Doubts.Add((null, cause));
                return;
            }
            if (isTitles || (row[prices.Index] is { } price && Sample.IsFigure(price) && !notBids.Contains(row.Number)))
                words.Clear();
            else if (row[name.Column] is { } cell && !Sample.IsFigure(cell) && !PriceWords.IsNoBid(cell))
                words.Add(cell);
        }
    }
}
