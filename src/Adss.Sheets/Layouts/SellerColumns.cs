using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>Among columns that stand side by side like sellers, finds those that are none.</summary>
internal sealed class SellerColumns(SheetGuess sheet)
{
    private const int LeastRows = 3;

    private readonly Sample sample = sheet.Sample;
    private readonly bool isPlain = sheet.IsPlain;
    private readonly List<ColumnGuess> setAside = [];
    private RivalPrices rivals = new(sheet);

    private bool HasQuantity => sheet.Columns.Exists(column => column.Role == SheetRoles.Quantity
        || (column.Meaning == Meaning.Quantity && sheet.IsNumeric(column)));

    public void Sift()
    {
        setAside.AddRange(sheet.Open.Where(column => column.Owner is null
            && column.Meaning is Meaning.Detail or Meaning.Derived or Meaning.Quality or Meaning.Charge));
        foreach (var column in sheet.Open.Where(column => column is { Owner: null, Meaning: Meaning.Baseline }))
            CautionIfFirm(column, column.Header);
        foreach (var own in ByOwner())
            SiftByName(own);
        AdoptUntitledTotals();

        rivals = new(sheet);
        foreach (var own in ByOwner().Where(own => IsInDoubt(own[0])).Reverse())
            SiftByArithmetic(own);
        foreach (var column in rivals.Columns.Where(column => column.IsBare && IsInDoubt(column)).ToList())
            SiftByScale(column);
        foreach (var column in setAside.Where(column => !column.Heading.IsRemark && rivals.Resemble(column)))
            Question(column);
    }

    private List<List<ColumnGuess>> ByOwner() =>
        [.. sheet.Columns.Where(column => column.Owner is not null).GroupBy(c => c.Owner, (_, own) => own.ToList())];

    private void SiftByName(List<ColumnGuess> own)
    {
        var (first, name) = (own[0], own[0].Owner!);
        if (sheet.IsInvited(name) || own.Exists(column => column.IsBaseline is not null || column.HoldsPrice))
            return;
        var isLone = own is [{ IsBare: true } or { Split: not null }];
        var meaning = isLone && !MayBeLabel(first) && NameWords.Of(first.Header) is not Meaning.None and var whole
            ? whole
            : NameWords.Of(name);
        var figures = sample.Cells(first.Index).Select(entry => sample.Number(entry.Row, first.Index))
            .Where(figure => !double.IsNaN(figure));
        if (meaning == Meaning.Baseline)
        {
            // An incumbent who states a lead time too is bidding.
            if (Names.Key(name) == "incumbent"
                && (own.Exists(column => !column.Meaning.IsPrice()) || sheet.HasChallenger))
                return;
            own.ForEach(column => (column.IsBaseline, column.Role) = (true, column.IsOpen ? null : SheetRoles.Skip));
            if (first.IsBare || !isLone || Names.Key(name) == "incumbent")
                CautionIfFirm(first, name);
        }
        else if (isLone && first.IsOpen && sheet.IsNumeric(first) && !HasQuantity
            && (meaning == Meaning.Quantity || (first.IsBare && IsAmongItems(first) && TurnsUnitsToTotals(first))))
        {
            Drop(first, SheetRoles.Quantity);
        }
        else if (meaning is Meaning.Derived or Meaning.Charge
            || (isLone && meaning is Meaning.Detail or Meaning.Quantity) || (first.IsBare && IsAmongItems(first)))
        {
            setAside.AddRange(own.Where(column => column.IsOpen).TakeLast(1));
            own.FindAll(column => column.IsOpen).ForEach(column => Drop(column, SheetRoles.Skip));
        }
        else if (
            first is { IsBare: true, IsOpen: true } && figures.Skip(LeastRows - 1).Any() && figures.All(f => f == 0))
        {
            Drop(first, SheetRoles.Skip);
            Caution(first, $"{Faults.Quote(name)} has nothing but zeros, and was skipped.");
        }
    }

    // A sheet made for ADSS may call its sellers Low and High. A lone "Max price" is more likely the buyer's limit.
    private bool MayBeLabel(ColumnGuess column) => isPlain && column.Split is not null
        && NameWords.MayBeSummary(column.Owner!) && sheet.Columns.Exists(other =>
            Names.Key(other.Owner ?? "") is "low" or "high" or "best");

    // Sellers stand to the right of what describes the items.
    private bool IsAmongItems(ColumnGuess column) =>
        sheet.Columns.Find(other => other.Index > column.Index && other.Owner is null
            && (other.Role == SheetRoles.Items || other.Meaning is Meaning.Name or Meaning.Quantity)) is { } items
        && sheet.Columns.Exists(other => other.Index > items.Index && other.Owner is not null);

    // A name merged over a unit price and a total leaves the total with no header.
    private void AdoptUntitledTotals()
    {
        var quantities = sheet.Columns
            .Where(column => column.Meaning == Meaning.Quantity || column.Role == SheetRoles.Quantity).Take(3).ToList();
        foreach (var (named, next) in sheet.Columns.Zip(sheet.Columns.Skip(1)))
        {
            if ((named.IsBare || named.Meaning == Meaning.Baseline) && next is { IsOpen: true, Heading.Text: "" }
                && quantities.Exists(quantity =>
                    sample.Multiplies(named.Index, row => sample.Number(row, quantity.Index), next.Index, least: 1)))
            {
                (next.Owner, next.Header, next.Unit) = (named.Owner, $"{named.Header} total", named.Unit);
                next.IsBaseline = named.IsBaseline ?? (named.IsBare ? null : true);
                (next.Meaning, named.Meaning) = (Meaning.Total, named.IsBare ? Meaning.UnitPrice : named.Meaning);
            }
        }
    }

    private bool IsInDoubt(ColumnGuess column) =>
        column is { IsOpen: true, IsBaseline: null } && !sheet.IsInvited(column.Owner);

    private void SiftByArithmetic(List<ColumnGuess> own)
    {
        var name = own[0].Owner!;
        var isNamed = NameWords.MayBeSummary(name);
        var isTitled = isNamed && own is [{ Split: not null }];
        if (rivals.Columns.Count < (isTitled ? 2 : 3) || (!isNamed && !own.Contains(rivals.Columns[^1]))
            || own.Find(rivals.Columns.Contains) is not { } column || own.Exists(IsAttribute))
        {
            return;
        }
        if (isNamed ? rivals.AreSummedUpBy(column, Names.Key(name)) : rivals.HaveLowestIn(column, LeastRows))
        {
            if (!isNamed || !sample.Positive(column.Index).Skip(LeastRows - 1).Any())
                Caution(column, $"{Faults.Quote(name)} follows from the other prices in each row, and was skipped.");
            own.ForEach(part => Drop(part, SheetRoles.Skip));
        }
        else if (isTitled)
        {
            sheet.Cautions.Add($"{Faults.Quote(name)} does not follow from the other prices, and was taken for a "
                + $"seller. If it is none, {sheet.Advice(column, SheetRoles.Skip)}.");
        }
    }

    // Every seller states it beside their price, as a summary of the prices would not.
    private bool IsAttribute(ColumnGuess column) => isPlain && !column.Meaning.IsPrice() && sheet.IsNumeric(column)
        && sheet.Columns.Exists(other => other.Owner != column.Owner && other.Title.Key == column.Title.Key);

    // A column of counts or weights would win everything.
    private void SiftByScale(ColumnGuess column)
    {
        var others = OtherPrices(column);
        var isFirst = others.TrueForAll(other => other.Index > column.Index);
        if (isFirst && others.Count > 0 && !HasQuantity && IsQuantity(column, others))
        {
            Drop(column, SheetRoles.Quantity);
            return;
        }
        if (!sample.Positive(column.Index).Any() || sheet.Columns.Count(other => other.Owner == column.Owner) > 1)
            return;

        // Where the sellers' columns have titles, one with none is something else.
        var titled = others.FindAll(other => !other.IsBare);
        var isOdd = (titled.Count > 1 && !others.Exists(other => sample.AreAlike(column.Index, other.Index)))
            || (isFirst && titled.Count > 0 && titled.TrueForAll(other => other.Split is null));
        var ratio = sample.Ratio(column.Index, row => rivals.UsualBeside(column, row), LeastRows);
        if (isOdd || (!sheet.Scope.Sellers.IsOpen && isFirst && ratio is < 0.2 or > 5))
        {
            Drop(column, SheetRoles.Skip);
            Caution(
                column, $"The column {Faults.Quote(column.Header)} is unlike the sellers' prices, and was skipped.");
        }
        else if (ratio < (isFirst ? 0.2 : 0.1) && (isFirst || rivals.Columns.Count > 2) && !HasPeer(column))
        {
            sheet.Doubt(column, "These numbers are far below the sellers' prices, so they may be something else. To "
                + $"say what, {sheet.Advice(column, SheetRoles.Quantity, SheetRoles.Seller, SheetRoles.Skip)}.");
        }
        else if (isFirst && !isPlain && Codes.StandApart(sheet, column, others))
        {
            sheet.Doubt(column, "These numbers are like codes, and stand apart from the sellers' prices. To say what "
                + $"they are, {sheet.Advice(column, SheetRoles.Quantity, SheetRoles.Seller, SheetRoles.Skip)}.");
        }
        else if (rivals.VaryFarMoreThan(column) || (isFirst && IsUnrelated(column, titled.Count == others.Count)))
        {
            sheet.Doubt(column, "These numbers do not rise and fall with the sellers' prices. To say what they are, "
                + $"{sheet.Advice(column, SheetRoles.Quantity, SheetRoles.Seller, SheetRoles.Skip)}.");
        }
    }

    private bool IsQuantity(ColumnGuess column, List<ColumnGuess> others) =>
        others.Take(2).Any(other => sample.AddsUp(other.Index, column.Index))
        || (!sample.AreAlike(column.Index, others[0].Index) && (TurnsUnitsToTotals(column)
            || Evidence.AreExtended(others.SelectMany(other => sample.Positive(other.Index, 20))
                .Select(entry => (entry.Value, sample.Number(entry.Row, column.Index))))));

    private List<ColumnGuess> OtherPrices(ColumnGuess column) => sheet.Columns.FindAll(other =>
        other.Owner is not null && other.Owner != column.Owner && other.Meaning.IsPrice()
            && other.Role != SheetRoles.Skip);

    private bool TurnsUnitsToTotals(ColumnGuess column) => OtherPrices(column) is var others
        && others.Zip(others.Skip(1)).Any(pair => sample.Multiplies(
            pair.First.Index, row => sample.Number(row, column.Index), pair.Second.Index, least: 2));

    // There are firms called Miles, Page and Target.
    private void Question(ColumnGuess column)
    {
        if (rivals.AreSummedUpBy(column))
            return;
        if (column.Meaning != Meaning.Detail || column.Index < rivals.Columns[0].Index)
        {
            Caution(column, $"The column {Faults.Quote(column.Header)} is like the sellers' prices, but was skipped.");
            return;
        }
        sheet.Doubt(column, "This stands among the sellers, and its numbers are like their prices. To say whether it "
            + $"is one, {sheet.Advice(column, SheetRoles.Seller, SheetRoles.Skip)}.");
    }

    // One wild row is enough against the only column that has no title.
    private bool IsUnrelated(ColumnGuess column, bool lacksTitle) => rivals.FarFrom(column) is var (above, below)
        && (lacksTitle ? above || below : above && (below || Dwarfs(column)) && !HasPeer(column));

    // As quantities do unit prices. A seller's placeholder is the same in every row.
    private bool Dwarfs(ColumnGuess column)
    {
        const int Times = 20;
        return sample.Positive(column.Index).DistinctBy(entry => entry.Value).Count() >= LeastRows
            && sample.Ratio(column.Index, row => rivals.UsualBeside(column, row)) > Times;
    }

    // Two sellers are not in doubt for being far below a third who quotes a placeholder.
    private bool HasPeer(ColumnGuess column) =>
        rivals.Columns.Any(other => other != column && sample.AreAlike(column.Index, other.Index));

    private void CautionIfFirm(ColumnGuess column, string name)
    {
        if (NameWords.MayBeFirm(name) && !column.IsGiven)
            Caution(column, $"{Faults.Quote(name)} was taken for today's price or an estimate, and cannot win.");
    }

    private void Caution(ColumnGuess column, string guess) =>
        sheet.Cautions.Add($"{guess} If it is a seller, {sheet.Advice(column, SheetRoles.Seller)}.");

    private void Drop(ColumnGuess column, string role)
    {
        (column.Role, column.Owner, column.IsBare, column.Meaning) = (role, null, false, Meaning.None);
        rivals.Remove(column);
    }
}
