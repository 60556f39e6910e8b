using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Reads what a row is for: its items, and their quantity, name and baseline.</summary>
internal sealed class ItemReader(
    Sheet sheet, BidScope scope, BidColumns columns, NumberReader numbers, SheetWarnings warnings)
{
    private readonly Dictionary<(string? Seller, (string, string?, string?) Line), int> seen = [];
    private readonly Dictionary<((string, string?, string?) Line, int Turn), int> lineNumbers = [];
    private readonly Dictionary<string, int> lineCounts = [];

    /// <summary>Null where the row names none.</summary>
    /// <param name="section">The same for rows with no heading, total or tab between them.</param>
    public string? Code(Row row, int section)
    {
        var code = columns.Items switch
        {
            [var only] => sheet.Text(row, only),
            _ => string.Join(' ', columns.Items.Select(column => sheet.Text(row, column)).OfType<string>()),
        };

        // A line that was added to a numbered list.
        if (code is null or "" && scope.Items.IsOpen && row[columns.Quantity] is not null && columns.Seller is null)
            code = row[columns.Name] is { Kind: CellKind.Text } name ? Names.Look(name.Text) : null;
        if (code is null or "")
            return null;
        return !scope.Items.IsOpen ? code
            : columns.IsGrid ? GridLine(code, row, section)
            : columns.RepeatedCodes.Contains(code) ? SellersLine(code, row)
            : code;
    }

    /// <summary>None where they cannot be read, which is a fault.</summary>
    public IReadOnlyList<string> Items(Row row, int? column, string? text)
    {
        if (text is null)
        {
            sheet.Fault(row, column, "This bid names no item. Name one, or leave the whole row blank"
                + (scope.OnlySeller is null
                    ? $", or if it is no bid, {scope.Advice.Rows(row.Number, RowRole.Skip)}."
                    : "."));
            return [];
        }
        if (scope.Bundles.TryGetValue(text, out var known))
            return known.Items;

        var named = text.Split(Names.Separator).Select(Names.Trim).Where(name => name != "")
            .Select(name => scope.Items.Match(name, sheet.Place)).ToList();
        var items = named.Select(match => match.Id).OfType<string>().ToList();
        var cause = named.Find(match => match.Cause is not null).Cause;
        if (cause is not null && text.AsSpan().ContainsAny(",;+"))
            cause += $" Join the items of a bundle with {Names.Separator}.";
        if (named.Count == 0 || (items.Count > 1 && items.Distinct().Count() < items.Count))
            cause ??= $"Name each item of the bid once, as I1{Names.Separator}I2.";
        sheet.Fault(row, column, cause);
        if (cause is null)
            scope.Bundles[text] = (items, items.Count == 1 ? sheet.PlaceOf(row, column) : "");
        return cause is null ? items : [];
    }

    /// <summary>As the row states it; null where it is blank or unreadable.</summary>
    public decimal? StatedQuantity(Row row, int? column) =>
        row[column] is not { } cell || PriceWords.IsNoBid(cell) ? null
        : PriceWords.IsLumpSum(cell) ? 1
        : numbers.Read(row, column, UnitBeside(cell), check: value => value == 0 ? null : Amounts.Quantity(value));

    /// <summary>
    /// A seller who changes the quantity offers less than is asked, and their price must not pass for the whole. Null
    /// where neither the row nor the auction gives one.
    /// </summary>
    /// <param name="isPerUnit">The price is a unit price alone, which with no quantity counts once.</param>
    public decimal? Quantity(Row row, int? column, decimal? stated, IReadOnlyList<string> items, bool isPerUnit)
    {
        if (items.Count == 0)
            return stated;
        if (scope.Listed is { } listed && !scope.TakesQuantities)
        {
            var asked = items is [var one] ? listed[one].Quantity : items.Sum(item => listed[item].Quantity);
            if (stated is { } other && other != asked)
            {
                sheet.Fault(row, column, $"The auction asks for {Faults.Number(asked)}, and a bid is for all of it. "
                    + $"This row has {row[column]!.Text}.");
            }
            return stated is null && asked == items.Count && !isPerUnit ? null : asked;
        }

        if (items is [var item] && (stated is not null || (isPerUnit && row[column] is null)))
        {
            sheet.Fault(row, column ?? columns.Items.Select(at => (int?)at).FirstOrDefault(), stated == 0
                ? Amounts.Quantity(0)
                : scope.Lines.SetQuantity(item, stated ?? 1, stated is null ? null : row[column]!.Text, sheet, row));
        }
        return stated ?? (scope.Listed is not null && isPerUnit ? items.Count : null);
    }

    /// <summary>Notes the name and baseline that stand beside an item.</summary>
    public void Describe(Row row, IReadOnlyList<string> items)
    {
        if (items is not [var item] || scope.OnlySeller is not null)
            return;
        if (scope.Items.IsOpen && row[columns.Name] is { Kind: CellKind.Text } name)
            scope.Lines.SetName(item, name.Text);
        if (row[columns.Baseline] is { Kind: not CellKind.Fault } cell && Figure.Parse(cell.Text) is not null
            && numbers.Money(
                row, columns.Baseline, columns.BaselineUnit is { } unit && Currency.IsKnown(unit) ? unit : null)
                is > 0 and var amount)
        {
            scope.Lines.SetBaseline(item, amount, columns[SheetRoles.Baseline] is null);
        }
    }

    // Where a row is an item, a code that comes again with another description, or in another section, is a new one.
    private string GridLine(string code, Row row, int section)
    {
        if (code.Contains(Names.Separator))
            return code;
        var (name, quantity) = (row[columns.Name]?.Text, row[columns.Quantity]?.Text);
        var key = (columns.Quotes[0].Seller!, code);
        if (!scope.Codes.TryGetValue(key, out var earlier))
            scope.Codes[key] = earlier = [];
        var mayBeVariants = scope.Attributes!.Count > 1;
        var same = earlier.FindIndex(line => line.Section == section
            && (line.Name == name || (mayBeVariants && line.Quantity == quantity)));
        if (same < 0)
            earlier.Add(new(section, name, quantity));
        return Numbered(code, same < 0 ? earlier.Count : same + 1, same < 0 ? row : null);
    }

    // Each seller's lines are matched by description and quantity, and then in order.
    private string SellersLine(string code, Row row)
    {
        var line = (code, row[columns.Name]?.Text, row[columns.Quantity]?.Text);
        var own = (row[columns.Seller]?.Text, line);
        var key = (line, seen[own] = seen.GetValueOrDefault(own) + 1);
        if (lineNumbers.TryGetValue(key, out var known))
            return Numbered(code, known, null);
        return Numbered(code, lineNumbers[key] = lineCounts[code] = lineCounts.GetValueOrDefault(code) + 1, row);
    }

    /// <param name="first">The row, if the line has not been met before.</param>
    private string Numbered(string code, int count, Row? first)
    {
        if (count > 1 && first is not null)
            warnings.Count("A code that comes again was taken for another item, such as \"7 (2)\" for 7", first);
        return count == 1 ? code : $"{code} ({count})";
    }

    // "2,510 LF" is a quantity, but "2.5k" and "5%" are not.
    private static string? UnitBeside(Cell cell) =>
        char.IsLetter(cell.Text[^1]) && cell.Text.Contains(' ')
            && Figure.Parse(cell.Text) is { Sign.Length: > 1 } figure
        && Names.Key(figure.Sign) is not (
            "mio" or "mn" or "mm" or "bn" or "million" or "thousand" or "tsd" or "doz" or "dozen")
            ? figure.Sign
            : "";
}
