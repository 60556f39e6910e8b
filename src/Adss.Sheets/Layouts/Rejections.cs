using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Finds the bids that a sheet itself rules out. A verdict that is plainly one seller's or one bid's is followed, with
/// a warning. One whose reach is unclear refuses the sheet.
/// </summary>
/// <param name="isSettled">Whether a person has already said what a row is.</param>
internal sealed class Rejections(SheetGuess sheet, Func<Row, bool> isSettled)
{
    private const int MostRemarks = 20;

    private readonly Sample sample = sheet.Sample;
    private readonly IAdvice advice = sheet.Scope.Advice;
    private readonly ColumnGuess? seller = sheet.First(SheetRoles.Seller);
    private readonly List<string> leftOut = sheet.RuledOut;
    private readonly HashSet<Cell> followed = [];
    private readonly HashSet<int> notBids = sheet.NotBids();

    // An attribute may be called "late" or "rejected".
    private readonly Row titles = sheet.Header.Titles with
    {
        Cells =
        [
            .. sheet.Columns.Where(column => !SheetRoles.IsAttribute(column.Role!))
                .Select(column => sheet.Header.Titles[column.Index]).OfType<Cell>(),
        ],
    };

    private readonly List<List<ColumnGuess>> across =
    [
        .. sheet.Columns.Where(column => column.Owner is not null && !sheet.ItemsGoAcross)
            .GroupBy(column => column.Owner, (_, own) => own.ToList()).Where(own => own.Exists(c => c.HoldsPrice)),
    ];

    public void Check()
    {
        List<Row> around = [.. sheet.Header.Above, titles, .. sample.Rows.Where(row => notBids.Contains(row.Number))];
        across.ForEach(own => FollowSeller(own, around));
        var beside = sheet.Columns.FindAll(column => !column.Heading.IsRemark && !leftOut.Contains(column.Owner!)
            && column is { Role: SheetRoles.Note } or { Role: SheetRoles.Skip, IsGiven: false });
        foreach (var column in beside.Where(column => column.Owner is not null || across.Count == 0))
            FollowColumn(column);

        // A seller's note is shown anyway.
        var texts = beside.Where(column => column.Role != SheetRoles.Note).Append(seller).OfType<ColumnGuess>()
            .Where(column => !sheet.IsNumeric(column))
            .SelectMany(column => sample.Cells(column.Index).DistinctBy(entry => entry.Cell.Text))
            .Where(entry => entry.Cell.Column != seller?.Index || !Verdicts.IsOnName(entry.Cell.Text))
            .Select(entry => (Row: sample.Rows[entry.Row], entry.Cell));
        CheckRemarks(around.SelectMany(row => row.Cells, (row, cell) => (row, cell)).Concat(texts));
    }

    // In their name, or over or under their prices.
    private void FollowSeller(List<ColumnGuess> own, List<Row> around)
    {
        var name = own[0].Owner!;
        bool IsMark(Row row, Cell cell) => Verdicts.IsOnName(cell.Text)
            || (Verdicts.IsOnName(name) && cell.Text.Contains(name, StringComparison.Ordinal))
            || (row != titles && Verdicts.RulesOut(row.Cells[0].Text, cell.Text));
        var marks = around.SelectMany(_ => own, (row, column) => (Row: row, Cell: row[column.Index]!))
            .Where(entry => entry.Cell is not null && IsMark(entry.Row, entry.Cell)).ToList();
        if (marks is not [var (at, mark), ..])
            return;
        followed.UnionWith(marks.Select(entry => entry.Cell));
        var said = Verdicts.IsMentioned(mark.Text) ? mark.Text : $"{at.Cells[0].Text} {mark.Text}";
        var cause = $"Row {at.Number} rules out {Faults.Quote(name)} with {Faults.Quote(said)}";
        if (IsChosen(own))
        {
            sheet.Cautions.Add($"{cause}, but their bids count, as was chosen.");
            return;
        }
        own.ForEach(column => column.Role = SheetRoles.Skip);
        leftOut.Add(name);
        sheet.Cautions.Add(
            $"{cause}, so their bids were left out. To count them, {advice.Column(name, SheetRoles.Seller)}.");
    }

    // The reader leaves out each bid that the column rules out, also below the sample and in a later round.
    private void FollowColumn(ColumnGuess column)
    {
        var isLabelled = Verdicts.IsLabel(column.Title.Text);
        if (!isLabelled && sheet.IsNumeric(column))
            return;
        var marks = sample.Cells(column.Index)
            .Where(entry => IsBid(entry.Row) && Verdicts.RulesOut(column.Title.Text, entry.Cell.Text)).ToList();
        if (!isLabelled && marks.Count == 0)
            return;
        followed.UnionWith(marks.Select(entry => entry.Cell));

        // A verdict on a seller is often written once, or in a merged cell.
        var unmarked = Enumerable.Range(0, sample.Rows.Count)
            .Where(row => IsBid(row) && sheet.TextAt(row, column) is null && IsPriced(row, column.Owner))
            .Select(row => sheet.TextAt(row, seller)).ToHashSet();
        if (!column.IsGiven
            && marks.Find(entry => unmarked.Contains(sheet.TextAt(entry.Row, seller))) is (var at, { } mark))
        {
            sheet.Doubt(column, $"Row {sample.Rows[at].Number} says {Faults.Quote(mark.Text)}, which may hold for the "
                + $"seller's other bids too. If it does, write it beside each, or {LeaveOut(column.Owner)}. If not, "
                + $"{sheet.Advice(column, SheetRoles.Verdict)}.");
        }
        else if (column.Role == SheetRoles.Skip)
        {
            column.Role = SheetRoles.Verdict;
        }
    }

    private void CheckRemarks(IEnumerable<(Row Row, Cell Cell)> cells)
    {
        var remarks = cells.Where(entry => entry.Cell.Kind == CellKind.Text && Verdicts.IsMentioned(entry.Cell.Text)
            && !followed.Contains(entry.Cell) && !IsQuestion(entry.Row, entry.Cell)
            && !leftOut.Exists(name => IsAbout(entry.Cell.Text, name))).ToList();
        if (remarks is not [var (at, said), ..])
            return;
        var counted = seller is null
            ? across.Where(own => !IsChosen(own)).Select(own => own[0].Owner!).Except(leftOut).ToList()
            : [.. sample.Cells(seller.Index).Where(entry => IsBid(entry.Row)).Select(e => e.Cell.Text).Distinct()];
        var doubt = remarks.Where(entry => !isSettled(entry.Row)).Take(MostRemarks)
            .Select(entry => DoubtOf(entry.Row, entry.Cell.Text, counted)).FirstOrDefault(cause => cause is not null);
        if (doubt is not null)
        {
            sheet.Doubts.Add((null, doubt));
            return;
        }
        sheet.Cautions.Add($"Row {at.Number} says {Faults.Quote(said.Text)}, but no bid is left out for that. To "
            + $"leave one out, {LeaveOut("SELLER")}.");
    }

    // A remark may as well say that a seller was not rejected, or that a part of their bid was.
    private string? DoubtOf(Row row, string remark, List<string> counted)
    {
        var inRow = IsBid(row) ? null : row[seller?.Index]?.Text;
        var name = counted.Find(name => name == inRow || IsAbout(remark, name));
        var isOfFile = seller is null && across.Count == 0 && Verdicts.IsOne(remark);
        if (name is null && !isOfFile)
            return null;
        var drop = name is null ? "these bids, leave out the file" : $"{Faults.Quote(name)}, {LeaveOut(name)}";
        var keep = name is not null && seller is null
            ? advice.Column(name, SheetRoles.Seller)
            : advice.Rows(row.Number, IsBid(row) ? RowRole.Item : RowRole.Skip);
        return $"Row {row.Number} says {Faults.Quote(remark)}. To leave out {drop}. To count them, {keep}.";
    }

    // A person, or a saved layout, has said that these are a seller's prices.
    private static bool IsChosen(List<ColumnGuess> own) =>
        own.Exists(column => column.IsBaseline == false || column is { IsGiven: true, HoldsPrice: true });

    private string LeaveOut(string? name) =>
        across.Count > 0 ? advice.Column(name!, SheetRoles.Skip) : advice.Rows(null, RowRole.Skip);

    // "Rejected" as a title, or before a row of answers.
    private bool IsQuestion(Row row, Cell cell) => Verdicts.IsLabel(cell.Text)
        && (row == titles
            || (row.Cells.Count > 1 && row.Cells.Skip(1).All(c => Names.YesOrNo(c.Text) is not null)));

    // A remark gives a firm's first word of its own, or shares an asterisk with its name.
    private static bool IsAbout(string remark, string name) => (name.EndsWith('*') && remark.StartsWith('*'))
        || (HeaderWords.WordsOf(name).Find(word => word is not ("the" or "all" or "a")
                && HeaderWords.Of(word) == Meaning.None) is { } first
            && HeaderWords.WordsOf(remark).Contains(first) && !Verdicts.IsMentioned(name));

    private bool IsBid(int row) => IsBid(sample.Rows[row]);

    private bool IsBid(Row row) => row.Number > sheet.Header.Last.Number && !notBids.Contains(row.Number);

    private bool IsPriced(int row, string? owner) => sheet.Columns.Exists(column =>
        column.HoldsPrice && (owner is null || column.Owner == owner) && sample.Number(row, column.Index) >= 0);
}
