using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>Finds the rows that hold no bids: headings, totals, and what people write under a table.</summary>
internal sealed class RowRoles
{
    private readonly SheetGuess sheet;
    private readonly Sample sample;
    private readonly RowSums sums;
    private readonly HashSet<int> prices;
    private readonly HashSet<int> units;
    private readonly HashSet<int> values;
    private readonly ColumnGuess? key;
    private readonly ColumnGuess? seller;
    private readonly ColumnGuess? quantity;
    private readonly IdShapes shapes;
    private readonly int lastPriced;
    private readonly int lastLine;
    private bool followsTotal;

    public RowRoles(SheetGuess sheet)
    {
        (this.sheet, sample, sums) = (sheet, sheet.Sample, new(sheet));
        prices = [.. sheet.Columns.Where(column => column.HoldsPrice).Select(column => column.Index)];
        units = [.. sheet.WithRole(SheetRoles.UnitPrice).Select(column => column.Index)];
        values = [.. sheet.Columns.Where(IsValue).Select(column => column.Index)];
        (seller, quantity) = (sheet.First(SheetRoles.Seller), sheet.First(SheetRoles.Quantity));
        key = sheet.ItemsGoAcross ? seller : sheet.First(SheetRoles.Items);
        var priced = Enumerable.Range(0, sample.Rows.Count).Where(row => HasFigure(row, prices)).ToList();
        shapes = new(priced.Select(row => sheet.TextAt(row, key)).OfType<string>());
        lastPriced = sample.IsWhole && priced.Count > 0 ? priced[^1] : int.MaxValue;
        lastLine = !sample.IsWhole ? int.MaxValue : priced.LastOrDefault(
            row => sheet.TextAt(row, key) is { } id && !RowWords.IsTotal(id) && !RowWords.IsNeverItem(id), lastPriced);
    }

    public void Assign(Overrides overrides, SheetLayout? saved)
    {
        var kept = SavedLayouts.Rows(saved, sample.Rows.Select(row => (row.Number, Label(row))));
        foreach (var (at, row) in sample.Rows.Index())
        {
            var given = overrides.RoleOf(row) ?? (kept.TryGetValue(row.Number, out var known) ? known : null);
            var role = given ?? Guess(at);
            if (role is not null)
                sheet.Rows.Add(new(row.Number, Label(row), role.Value));
            if (role is null or RowRole.Item && HasFigure(at, prices))
                sums.AddLine(at);
            followsTotal = role == RowRole.Total || (followsTotal && role is RowRole.Skip or RowRole.Section);
        }
        if (sample.IsWhole || sample.Rows.Count == 0 || overrides.LastRow <= sample.Rows[^1].Number)
            return;
        foreach (var row in sheet.Header.Table.Rows.Where(row => row.Number > sample.Rows[^1].Number))
        {
            if (overrides.RoleOf(row) is { } role)
                sheet.Rows.Add(new(row.Number, Label(row), role));
        }
    }

    private static bool IsValue(ColumnGuess column) => column.HoldsPrice || column.Owner is not null
        || column.Role is SheetRoles.Quantity or SheetRoles.Baseline or SheetRoles.UnitBaseline
        || SheetRoles.AttributeOf(column.Role!) is not null || Bids.BidColumns.TermHeaders.Contains(column.Role);

    private RowRole? Guess(int at)
    {
        var (row, id) = (sample.Rows[at], sheet.TextAt(at, key));
        if (IsKnown(id) || row.Cells.Any(cell => cell is { Kind: CellKind.Fault, Text: CsvFile.OpenQuote }))
            return null;
        if (!HasFigure(at, prices))
            return Unpriced(at, id);
        var hasQuantity = row[quantity?.Index] is not null;
        if (id is not null && shapes.IsNumbered(id) && !followsTotal && (quantity is null || hasQuantity)
            && !RowWords.MentionsTotal(id))
        {
            return null;
        }
        if (sheet.ItemsGoAcross)
            return id is null || RowWords.IsTotal(id) || HeaderWords.Of(id) == Meaning.Derived ? RowRole.Skip : null;

        var isFullLine = hasQuantity && HasFigure(at, units);
        if (IsLabelledTotal(at, id, isFullLine))
            return RowRole.Total;
        if (isFullLine)
            return null;
        if (IsUnlabelledTotal(at, id, hasQuantity) || (!hasQuantity && IsMisaddedTotal(at, id)))
            return RowRole.Total;
        if (hasQuantity || (id is not null && shapes.IsNumbered(id)))
            return null;
        return followsTotal ? UnderTotal(at, id) : IsFooter(at, id) ? RowRole.Skip : null;
    }

    private bool IsLabelledTotal(int at, string? id, bool isFullLine)
    {
        var row = sample.Rows[at];
        var labels = row.Cells.Where(cell => !values.Contains(cell.Column) && cell.Kind == CellKind.Text
            && (cell.Column != seller?.Index || (id is null && !sheet.IsInvited(cell.Text)))
            && RowWords.MentionsTotal(cell.Text)).ToList();
        if (labels.Count == 0 && id is null)
            return row.Cells.Any(cell =>
                cell.Kind == CellKind.Text && values.Contains(cell.Column) && RowWords.IsTotal(cell.Text));
        if (labels.Count == 0 || (isFullLine && id is not null && !RowWords.IsBareTotal(id)))
            return false;
        var lacksQuantity = quantity is not null && row[quantity.Index] is null;
        var isSure = labels.Exists(label => RowWords.IsTotal(label.Text) || RowWords.IsBareTotal(label.Text));
        if (id is null
            ? isSure || lacksQuantity
            : isSure && (lacksQuantity || labels.Exists(l => l.Column == key!.Index)))
            return true;
        return sums.Above(at) is { Sellers: > 0 } match && (match.Rows > 1 || lacksQuantity || match.Digits >= 6);
    }

    private bool IsUnlabelledTotal(int at, string? id, bool hasQuantity)
    {
        var row = sample.Rows[at];
        bool IsLine(int other) => HasFigure(other, prices) && sheet.TextAt(other, key) is { } own
            && !RowWords.IsTotal(own) && (id is null || !shapes.IsOdd(id) || !shapes.IsOdd(own));
        if (id is null)
        {
            return row.Cells.All(cell => !prices.Contains(cell.Column) || !(sample.Number(at, cell.Column) != 0))
                || sums.Above(at).Sellers > 0 || (!hasQuantity && sums.Below(at, IsLine).Sellers > 0);
        }

        // Something beside the arithmetic must set the row apart, unless the sums are too exact for chance.
        var isApart = (quantity is not null && !hasQuantity) || shapes.IsOdd(id);
        bool Proves(SumMatch match) => match.Rows > 1 && (match.Sellers > 1 ? match.Digits >= (isApart ? 2 : 8)
            : match.IsUnanimous
                && (isApart ? match.Digits >= 3 : at == lastPriced && match is { Rows: > 2, Digits: >= 4 }));
        if ((!isApart && prices.Count == units.Count + 1 && at != lastPriced) || shapes.IsNumbered(id) && !isApart
            || !(Proves(sums.Above(at)) || (!hasQuantity && Proves(sums.Below(at, IsLine)))))
        {
            return false;
        }
        CautionOfSum(row, id);
        return true;
    }

    // The less sets a row apart, the nearer to the sum it must come. The reader then warns of the difference.
    private bool IsMisaddedTotal(int at, string? id)
    {
        var isLabelled = RowWords.MentionsTotal(Label(sample.Rows[at]));
        if (!isLabelled && (at != lastPriced || (id is not null && shapes.IsNumbered(id))))
            return false;

        // One seller's "Total care" may come near their other bids' sum by chance.
        if (id is not null && seller is not null && sheet.IsPlain)
            return false;
        var tolerance = isLabelled ? 0.1 : id is null || shapes.IsOdd(id) ? 0.02 : 0.002;
        if (sums.SellersNear(at, tolerance) < (isLabelled ? 1 : 2))
            return false;

        // Small round prices add up by chance, and the reader then has no difference to warn of.
        if (!isLabelled && id is not null && sums.Above(at).IsUnanimous)
            CautionOfSum(sample.Rows[at], id);
        return true;
    }

    private void CautionOfSum(Row row, string id) => sheet.Cautions.Add(
        $"Row {row.Number}, {Faults.Quote(id)}, is the sum of other rows, and was taken for their total. If it is an "
        + $"item, {RowAdvice(row, RowRole.Item)}.");

    // Such as "Lead time (days)" under the last item. "Warranty" at an item's price is an item.
    private bool IsFooter(int at, string? id)
    {
        const int MostFooters = 12;
        var label = Label(sample.Rows[at]);
        var isSideBySide = sheet.Columns.Exists(column => column.Owner is not null);
        if (!isSideBySide || at + MostFooters < lastPriced || !RowWords.IsComparison(label))
            return false;
        if (id is null)
            return true;
        var column = sample.Rows[at].Cells.First(cell => prices.Contains(cell.Column)).Column;
        var usual = Evidence.Median([.. sample.Positive(column).Select(entry => entry.Value)], 3);
        if (!RowWords.IsNeverItem(label) && sample.Number(at, column) / usual is not (< 0.02 or > 1_000))
            return false;
        sheet.Cautions.Add(
            $"Row {sample.Rows[at].Number}, {Faults.Quote(label)}, seems to hold no prices, and does not "
            + $"count in the award. If it is an item, {RowAdvice(sample.Rows[at], RowRole.Item)}.");
        return true;
    }

    private RowRole? UnderTotal(int at, string? id)
    {
        var row = sample.Rows[at];
        var label = Label(row);
        var isShare = row.Cells.Any(cell => prices.Contains(cell.Column)
            && (cell.Kind == CellKind.Percent || cell.Text.EndsWith('%')));
        var adjusts = RowWords.IsAdjustment(label) && !RowWords.IsComparison(label);
        if (!adjusts && (isShare || RowWords.IsComparison(label)))
            return RowRole.Skip;
        if (!adjusts && id is not null)
        {
            if (at == lastPriced && shapes.IsOdd(id))
            {
                sheet.Cautions.Add($"Row {row.Number}, {Faults.Quote(label)}, follows a total, but was taken for an "
                    + $"item. If it is none, {RowAdvice(row, RowRole.Skip)}.");
            }
            return null;
        }
        sheet.Cautions.Add($"Row {row.Number}, {Faults.Quote(label)}, follows a total and is no item, so its amounts "
            + "are not in the award.");
        return RowRole.Skip;
    }

    private RowRole? Unpriced(int at, string? id)
    {
        var row = sample.Rows[at];
        var words = row.Cells.Where(cell => prices.Contains(cell.Column)).ToList();
        if (sheet.Header.Above.Append(sheet.Header.Titles).Any(title => title.Cells.SequenceEqual(row.Cells)))
            return RowRole.Skip;
        if (row.Cells.Any(cell =>
            values.Contains(cell.Column) && Sample.IsFigure(cell) && cell.Column != quantity?.Index)
            && !RowWords.IsTotal(Label(row)))
        {
            return null;
        }

        if (words.Count > 0 && (id is null ? words.Exists(cell => Verdicts.IsOne(cell.Text)) : Verdicts.IsLabel(id)))
            return RowRole.Skip;

        // Words under the sellers, with more prices below, may name other sellers. The reader refuses those.
        if (words.Exists(cell => !PriceWords.IsNoBid(cell)))
        {
            var isFooter = at > lastLine && (id is null || followsTotal || shapes.IsOdd(id))
                && row[quantity?.Index] is null;
            return isFooter || RowWords.IsTotal(Label(row)) ? RowRole.Skip : null;
        }
        if (id is null)
            return row.Cells.Any(cell => values.Contains(cell.Column)) && !RowWords.IsTotal(Label(row))
                ? null
                : Heading(at);
        if (RowWords.IsTotal(id))
            return RowRole.Skip;
        if (words.Count > 0 || row[quantity?.Index] is not null || (seller != key && row[seller?.Index] is not null))
            return null;

        var next = at + 1 < sample.Rows.Count ? sheet.TextAt(at + 1, key) : null;
        var isHeading = quantity is not null && !shapes.IsNumbered(id) || RowWords.IsSection(id) || shapes.IsOdd(id)
            || next?.StartsWith($"{id}.", StringComparison.Ordinal) == true || !id.Any(char.IsLetterOrDigit)
            || (quantity is not null && row.Cells.Count > 1);
        if (!isHeading && row.Cells.Count == 1 && id.Any(char.IsWhiteSpace) && !shapes.IsNumbered(id))
        {
            isHeading = true;
            if (at < lastPriced && shapes.HasSpaces)
            {
                sheet.Cautions.Add($"Row {row.Number}, {Faults.Quote(id)}, has no prices, and was taken for a heading. "
                    + $"If it is an item that nobody quoted, {RowAdvice(row, RowRole.Item)}.");
            }
        }
        return isHeading ? Heading(at) : null;
    }

    private RowRole Heading(int at) => at < lastPriced ? RowRole.Section : RowRole.Skip;

    private bool IsKnown(string? id) => id is not null && (sheet.ItemsGoAcross ? sheet.IsInvited(id)
        : id.Contains(Names.Separator) || (id.Length <= Names.IdLength && sheet.Scope.Listed is not null
            && sheet.Scope.Items.Find(id) is not null));

    private bool HasFigure(int row, HashSet<int> columns) => sample.Rows[row].Cells
        .Any(cell => columns.Contains(cell.Column) && !double.IsNaN(sample.Number(row, cell.Column)));

    private string Label(Row row)
    {
        const int Longest = 80;
        var words = row.Cells.Where(cell => cell.Kind != CellKind.Fault && !values.Contains(cell.Column)).Take(3)
            .Select(cell => string.Concat(cell.Text.EnumerateRunes().Take(Longest)));
        return Names.Look(string.Join(' ', words));
    }

    private string RowAdvice(Row row, RowRole role) =>
        sheet.Scope.OnlySeller is null
            ? sheet.Scope.Advice.Rows(row.Number, role)
            : "write its id as the auction has it";
}
