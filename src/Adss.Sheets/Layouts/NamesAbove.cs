using System.Text.RegularExpressions;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>Finds the sellers' names in the rows above the titles, and the columns under each.</summary>
internal sealed partial class NamesAbove(SheetGuess sheet)
{
    private readonly List<ColumnGuess> values = ValueColumns(sheet);

    /// <param name="trustsLoneName">Whether a name over the only prices counts for more than the file's name.</param>
    public void Assign(bool trustsLoneName)
    {
        if (values.Count == 0)
            return;
        var spans = HasRepeats(values) ? Several() : Lone(trustsLoneName);
        foreach (var (name, columns) in spans ?? [])
        {
            // A column to the right of the last seller is theirs only if the others have one like it.
            var own = columns.Where(column => values.Contains(column) || (spans!.Count > 1 && HasTwin(column)));
            Give([.. own], name);
        }
    }

    // "Unit price in figures" is like "Unit price", and names no seller "in figures".
    private bool HasTwin(ColumnGuess column) =>
        sheet.Columns.Exists(other => other != column && other.Heading.Key == column.Heading.Key)
        || (column.Meaning == Meaning.None && values.Exists(price => price.Meaning.IsPrice()
            && Names.Look(column.Heading.Text)
                .StartsWith($"{Names.Look(price.Heading.Text)} ", StringComparison.Ordinal)));

    private static List<ColumnGuess> ValueColumns(SheetGuess sheet)
    {
        var byKey = sheet.Columns.ToLookup(column => column.Heading.Key);
        return sheet.Columns.FindAll(column => column.Heading.Text != "" && column.Role != SheetRoles.Skip
            && (column.Meaning.IsPrice() || (column.Role is { } role && SheetRoles.AttributeOf(role) is not null)
                || (column.Meaning is not (Meaning.Quantity or Meaning.Items or Meaning.Number or Meaning.Derived)
                    && byKey[column.Heading.Key].Count(sheet.IsNumeric) > 1 && sheet.IsNumeric(column))));
    }

    private List<Span>? Several()
    {
        var rows = sheet.Header.Above.Select(row =>
            (Label: row.Cells.Count > 0 ? row.Cells[0].Text : "", Names: NamesIn(row)))
            .Where(row => row.Names.Count > 0).ToList();

        // The estimate's name is often a row higher or lower than the sellers'.
        List<Cell> mixed =
        [
            .. rows.Where(row => !row.Label.EndsWith(':')).SelectMany(row => row.Names)
                .OrderBy(cell => IsPlaceholder(cell.Text))
                .DistinctBy(cell => cell.Column)
                .OrderBy(cell => cell.Column),
        ];
        return rows.Append((Label: "", Names: mixed))
            .Select(row => (row.Label, Spans: FromEachName(row.Names) ?? FromRepeats(row.Names)))
            .Where(row => row.Spans is not null)
            .OrderByDescending(row => row.Spans!.Count(span => sheet.IsInvited(span.Name)))
            .ThenBy(row => row.Spans!.Count(span => IsPlaceholder(span.Name)))
            .ThenByDescending(row => HeaderWords.Of(row.Label) is Meaning.Seller or Meaning.Name)
            .ThenByDescending(row => row.Spans!.Count(span => NameWords.HasLegalForm(span.Name)))
            .Select(row => row.Spans).FirstOrDefault();
    }

    private List<Span>? Lone(bool trusted)
    {
        var first = values[0].Index;
        bool IsName(Row row, Cell cell) => sheet.IsInvited(Plain(cell.Text)) || IsEstimateMark(cell.Text)
            || (trusted && sheet.Scope.Sellers.IsOpen && first > sheet.Columns[0].Index
                && !IsPlaceholder(cell.Text) && HeaderWords.Of(cell.Text) == Meaning.None
                && !Instruction().IsMatch(cell.Text)
                && (row[first - 1] is not { } label || HeaderWords.Of(label.Text) == Meaning.Seller));
        return sheet.Header.Above
            .SelectMany(row => NamesIn(row).Where(cell => cell.Column == first && IsName(row, cell)))
            .OrderByDescending(cell => sheet.IsInvited(Plain(cell.Text)))
            .Select(cell => new List<Span> { new(cell.Text, values) }).FirstOrDefault();
    }

    // A merged cell has its text in its first column, so a name holds until the next.
    private List<Span>? FromEachName(List<Cell> names)
    {
        var spans = new List<Span>();
        var byColumn = names.ToDictionary(cell => cell.Column, cell => cell.Text);
        foreach (var column in sheet.Columns)
        {
            if (byColumn.TryGetValue(column.Index, out var name) && (spans.Count == 0 || spans[^1].Name != name))
                spans.Add(new(name, []));
            if (spans.Count > 0)
                spans[^1].Columns.Add(column);
        }

        // A form has spare columns for sellers who never came.
        var live = values.Where(IsFilled).ToHashSet();
        spans.RemoveAll(span => !span.Columns.Exists(values.Contains));
        foreach (var span in spans)
        {
            var spare = span.Columns.GroupBy(column => column.Heading.Key).SelectMany(alike => alike.Skip(1));
            span.Columns.RemoveAll(spare.Where(column => !live.Contains(column)).ToHashSet().Contains);
        }
        return live.IsSubsetOf(spans.SelectMany(span => span.Columns)) && AreDistinct(spans) ? spans : null;
    }

    // A name may also be centred, or stand over the last of its columns.
    private List<Span>? FromRepeats(List<Cell> names)
    {
        var groups = new List<List<ColumnGuess>>();
        foreach (var column in values)
        {
            if (groups.Count == 0 || groups[^1].Exists(other => other.Heading.Key == column.Heading.Key))
                groups.Add([]);
            groups[^1].Add(column);
        }
        var spans = new List<Span>();
        foreach (var group in groups)
        {
            if (names.FindAll(cell => cell.Column >= group[0].Index && cell.Column <= group[^1].Index) is [var name])
                spans.Add(new(name.Text, group));
            else if (group.Exists(IsFilled))
                return null;
        }
        return AreDistinct(spans) ? spans : null;
    }

    private bool AreDistinct(List<Span> spans) => spans.Count > 0 && !spans.Where(span => span.Columns.Exists(IsFilled))
        .GroupBy(span => Names.Fold(span.Name), span => span.Columns.Where(values.Contains))
        .Any(alike => HasRepeats([.. alike.SelectMany(columns => columns)]));

    private void Give(List<ColumnGuess> columns, string text)
    {
        var name = SheetGuess.WithCurrencyApart(Heading.Of(new(0, Names.Look(text))));
        var over = sheet.Header.Above.SelectMany(row => columns.Select(column => row[column.Index]?.Text))
            .OfType<string>().ToList();
        var currency = name.Unit is { } unit && sheet.Scope.Currency.IsSign(unit) ? unit : over.Find(Currency.IsKnown);
        var isTitle = HeaderWords.Of(name).IsPrice() || sheet.Scope.AttributeOf(name) is not null;
        foreach (var column in columns)
        {
            column.Header = $"{name.Text} {column.Heading.Text}";
            if (isTitle && !column.Meaning.IsPrice() && !sheet.IsInvited(text))
            {
                // The titles are above, and the sellers under each.
                column.Owner = column.Heading.Text;
                sheet.Entitle(column, name with { Column = column.Index });
                continue;
            }
            column.Owner = Plain(text);
            column.Unit ??= column.Meaning.IsPrice() || column.Meaning == Meaning.None ? currency : null;
            if (over.Exists(IsEstimateMark) && !sheet.IsInvited(column.Owner))
                column.IsBaseline = true;
            if (IsPlaceholder(text) && !columns.Exists(IsFilled) && !sheet.IsInvited(column.Owner))
                column.Role = SheetRoles.Skip;
        }
    }

    private string Plain(string text)
    {
        var name = SheetGuess.WithCurrencyApart(Heading.Of(new(0, Names.Look(text))));
        return name.Unit is { } unit && sheet.Scope.Currency.IsSign(unit) && !sheet.IsInvited(text)
            ? name.Name
            : name.Text;
    }

    // A title such as "Contract 12" may stand over any column.
    private static bool IsEstimateMark(string text) =>
        NameWords.IsEstimate(text) && HeaderWords.WordsOf(text).Intersect(["estimate", "engineer", "baseline"]).Any();

    private bool IsFilled(ColumnGuess column) => sheet.Sample.Positive(column.Index).Any();

    // What stands over the items is the sheet's title. A part number that each seller has is not the item.
    private List<Cell> NamesIn(Row row)
    {
        var items = sheet.Columns.FindLast(column => column.Index < values[0].Index
            && column.Meaning is Meaning.Items or Meaning.Number or Meaning.Name
            && !sheet.Columns.Exists(later =>
                later.Index > values[0].Index && later.Heading.Key == column.Heading.Key));
        return
        [
            .. row.Cells.Where(cell => cell.Kind != CellKind.Fault && !(cell.Column <= items?.Index)
                && !Currency.IsKnown(cell.Text) && !cell.Text.StartsWith("Unnamed: ", StringComparison.Ordinal))
                .Select(WithoutAddress),
        ];
    }

    private static Cell WithoutAddress(Cell cell) =>
        cell.Text.Split('\n', 2, StringSplitOptions.TrimEntries) is [var name, var rest]
        && !IsPlaceholder(name) && NotAName().IsMatch(rest)
            ? cell with { Text = name }
            : cell;

    private static bool HasRepeats(List<ColumnGuess> columns) =>
        columns.DistinctBy(column => column.Heading.Key).Count() < columns.Count;

    private static bool IsPlaceholder(string text) =>
        NotAName().IsMatch(text) || (Verdicts.IsMentioned(text) && !Verdicts.IsOnName(text) && !text.EndsWith(')'));

    // "Bidder 2", a rank, a verdict, an amount, an address or a telephone number.
    [GeneratedRegex(
        @"^((apparent )?low )?(bidder|vendor|supplier|contractor|bid|offer|quote)\W*(no\W*)?[0-9]*\z|^\P{L}*\z"
            + @"|^[0-9]+(st|nd|rd|th)\b|^[0-9]+ \p{L}+ \p{L}|@|[0-9]{5}|^p\.? ?o\.? box"
            + @"|^(responsive|compliant|awarded|accepted|winner|recommended|lowest)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex NotAName();

    [GeneratedRegex(
        @":|\b(please|fill|enter|complete[d]?|your|prices?|pricing|vat|tax|per|bidders?|suppliers?|vendors?|offer"
            + @"|page|date|rev|required|input|20[0-9][0-9])\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Instruction();

    private sealed record Span(string Name, List<ColumnGuess> Columns);
}
