using System.Globalization;
using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Applies what a person has said of columns and rows, and tells them of anything that fits no sheet.
/// </summary>
internal sealed class Overrides
{
    private readonly List<(string Text, string Header, string Role)> columns = [];
    private readonly List<(int From, int To, RowRole Role)> rows = [];
    private readonly HashSet<string> used = [];
    private readonly HashSet<string> headers = [];

    public Overrides(SheetChoices choices, IReadOnlyList<Criterion>? attributes)
    {
        var faults = new Faults();
        foreach (var text in choices.Columns)
        {
            var cut = text.LastIndexOf('=');
            var (header, role) = (Names.Trim(text[..Math.Max(cut, 0)]), Names.Trim(text[(cut + 1)..]));
            if (header == "" || role == "")
                faults.Add(
                    $"--column {Faults.Quote(text)}", "Write a header, = and a role, as in \"Rate=unit price\".");
            else if (RoleNamed(role, header, attributes) is { } known)
                columns.Add((text, header, known));
            else
                faults.Add($"--column {Faults.Quote(text)}", NoSuchRole(role, attributes));
        }
        foreach (var text in choices.Rows)
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is [var range, var role] && role.All(char.IsLetter)
                && Enum.TryParse<RowRole>(role, ignoreCase: true, out var known)
                && range.Split('-') is { Length: <= 2 } ends && Whole(ends[0]) is > 0 and var from
                && Whole(ends[^1]) is var to && to >= from)
            {
                rows.Add((from, to, known));
                continue;
            }
            faults.Add($"--row {Faults.Quote(text)}", "Write a row or a range, = and one of item, total, section, skip "
                + "and header, as in 33-80=skip.");
        }
        faults.ThrowIfAny();
    }

    public int? HeaderRow =>
        rows.FindLast(row => row.Role == RowRole.Header) is { From: > 0 } header ? header.From : null;

    public RowRole? RoleOf(Row row) =>
        rows.FindLast(range => range.From <= row.Number && row.Number <= range.To) is { From: > 0 } given
            ? given.Role
            : null;

    /// <summary>The last row that has been spoken of.</summary>
    public int LastRow => rows.Select(range => range.To).DefaultIfEmpty().Max();

    /// <summary>Null where there is no such role. Without an auction, any other name makes an attribute.</summary>
    public static string? RoleNamed(string role, string header, IReadOnlyList<Criterion>? attributes)
    {
        var key = Names.Key(SheetRoles.AttributeOf(role) ?? role);
        var attribute = attributes?.FirstOrDefault(known => Names.Key(known.Id) == key);
        var isMarked = SheetRoles.AttributeOf(role) is { } id && id != role;
        if (!isMarked && SheetRoles.All.FirstOrDefault(known => Names.Key(known) == key) is { } usual)
            return usual;
        if (attribute is not null)
            return attribute == attributes![0] ? SheetRoles.Price : SheetRoles.Of(attribute.Id);
        if (key is "item" or "qty" or "total" or "totalprice")
            return key == "item" ? SheetRoles.Items : key == "qty" ? SheetRoles.Quantity : SheetRoles.Price;
        var looksMistyped = !isMarked && !Names.Key(header).Contains(key, StringComparison.Ordinal)
            && SheetRoles.Usual.Any(known => Spelling.IsNear(key, Names.Key(known)));
        return attributes is null && !looksMistyped && Names.CheckId(role) is null && !BidColumns.IsReserved(key)
            ? role
            : null;
    }

    public static string NoSuchRole(string role, IReadOnlyList<Criterion>? attributes) =>
        $"{Faults.Quote(role)} is not a role. Write one of {string.Join(", ", SheetRoles.Usual)}, or an attribute"
        + (attributes is [_, _, ..] ? $" ({Faults.List(attributes.Skip(1).Select(attribute => attribute.Id))})." : ".");

    public void Apply(SheetGuess sheet)
    {
        headers.UnionWith(sheet.Columns.Select(column => column.Header).Where(header => header != ""));
        foreach (var (text, header, role) in columns)
        {
            List<ColumnGuess> Named(Func<ColumnGuess, string?> name) => sheet.Columns.FindAll(column =>
                name(column) is { Length: > 0 } own && Names.Key(own) == Names.Key(header));
            var exact = header == SheetChoices.AllPrices ? [] : Named(column => column.Header);
            var byOwner = exact.Count > 0 ? [] : Named(column => column.Owner ?? column.Split?.Owner);
            var found = new[]
            {
                exact, byOwner, Named(column => column.Heading.Text), Named(column => column.Title.Name),
                Named(column => column.Split?.Title.Name), sheet.Columns.FindAll(c => Sheet.Letters(c.Index) == header),
            }.FirstOrDefault(matches => matches.Count > 0) ?? [];
            if (found.Count > 0)
                used.Add(text);
            found.ForEach(column => Give(sheet, column, role, isOneOfSeveral: byOwner.Count > 1));
        }
    }

    public void ApplyToAllPrices(SheetGuess sheet)
    {
        foreach (var (text, _, role) in columns.Where(column => column.Header == SheetChoices.AllPrices))
        {
            var lone = sheet.Columns.Where(column => column.HoldsPrice).GroupBy(column => column.Owner)
                .Where(quote => quote.Count() == 1).Select(quote => quote.Single()).Where(column => !column.IsGiven);
            foreach (var column in role is SheetRoles.Price or SheetRoles.UnitPrice ? lone.ToList() : [])
            {
                (column.Role, column.IsGiven) = (role, true);
                used.Add(text);
            }
        }
    }

    public void ReportUnused(Faults faults)
    {
        foreach (var (text, header, _) in columns.Where(column => headers.Count > 0 && !used.Contains(column.Text)))
        {
            faults.Add(
                $"--column {Faults.Quote(text)}",
                $"No column is headed {Faults.Quote(header)}. There are {Faults.List(headers)}.");
        }
    }

    private static void Give(SheetGuess sheet, ColumnGuess column, string role, bool isOneOfSeveral)
    {
        var isName = column.Meaning != Meaning.Seller && !HeaderWords.IsIdentifier(column.Header)
            && (isOneOfSeveral || column.Owner is not null || !sheet.Sample.Cells(column.Index).Any()
                || (sheet.IsNumeric(column) && !IsRepetitive(sheet, column)
                    && !sheet.Columns.Exists(other => other != column && other.Owner is null
                    && other.Meaning.IsPrice())));
        if (role == SheetRoles.Baseline)
            (column.IsBaseline, column.IsGiven, column.Role) = (true, true, null);
        else if ((role == SheetRoles.Seller && isName) || (isOneOfSeveral && role == SheetRoles.Price))
            column.IsBaseline = false;
        else
            (column.Role, column.IsGiven, column.IsBaseline) = (role, true, null);
    }

    // Sellers' numbers come again in row after row, as prices do not.
    private static bool IsRepetitive(SheetGuess sheet, ColumnGuess column) =>
        sheet.Sample.Cells(column.Index).CountBy(entry => entry.Cell.Text).ToList() is [_, _, ..] counts
        && counts.Count(text => text.Value > 1) * 2 > counts.Count;

    private static int Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
