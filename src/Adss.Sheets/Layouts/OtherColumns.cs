using Adss.Sheets.Bids;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>Settles the columns that are left once the items, sellers and prices are known.</summary>
internal sealed class OtherColumns(SheetGuess sheet)
{
    private readonly Sample sample = sheet.Sample;
    private readonly bool isPlain = sheet.IsPlain;
    private readonly bool isSideBySide = sheet.Columns.Exists(column => column.HoldsPrice && column.Owner is not null);
    private readonly ColumnGuess? items = sheet.First(SheetRoles.Items);
    private readonly ColumnGuess? seller = sheet.First(SheetRoles.Seller);
    private readonly ColumnGuess? price = sheet.Columns.Find(column => column.HoldsPrice);

    public void Assign()
    {
        NamePrice();
        Take(SheetRoles.Bid, column => column.Meaning == Meaning.Bid && (!isSideBySide || column.Title.Key != "id"));
        Take(SheetRoles.Currency, column => column.Meaning == Meaning.Currency);
        Take(SheetRoles.Name, column => column is { Meaning: Meaning.Name, Owner: null } && !IsAmount(column));

        // A part number that differs between the sellers is not the item's.
        if (items?.Meaning != Meaning.Name)
        {
            Take(SheetRoles.Name, column => column is { Meaning: Meaning.Items, Owner: null } && !IsAmount(column)
                && (seller is null || sheet.IsSameWithin(column, items)));
        }
        foreach (var column in sheet.Open.ToList())
        {
            var isNote = column.Meaning == Meaning.Note && (column.Owner is not null || !isSideBySide)
                && !(sheet.IsNumeric(column) && !IsOwnWord(column));
            column.Role = isNote ? SheetRoles.Note : RoleOf(column);
        }

        // A seller who offers nothing has no numbers by which to know their attributes.
        var attributes = sheet.Columns.Where(column => column.Owner is not null && SheetRoles.IsAttribute(column.Role!))
            .DistinctBy(column => column.Title.Key).ToDictionary(column => column.Title.Key, column => column.Role!);
        foreach (var column in sheet.WithRole(SheetRoles.Skip).Where(c => c is { Owner: not null, IsGiven: false }))
        {
            if (sample.IsEmpty(column.Index) && sheet.Columns.Exists(c => c.HoldsPrice && c.Owner == column.Owner))
                column.Role = attributes.GetValueOrDefault(column.Title.Key, SheetRoles.Skip);
        }
    }

    // Programs that read the award know the price by the name that its column had in a sheet made for ADSS.
    private void NamePrice()
    {
        if (sheet.Scope.Attributes is not null || !isPlain || sheet.First(SheetRoles.Price) is not { } whole)
            return;
        var hasUnitPrice = sheet.First(SheetRoles.UnitPrice) is not null;
        var keepsName = isSideBySide
            ? !hasUnitPrice && HeaderWords.PriceKeys.Contains(whole.Title.Key) && !whole.Title.Name.Contains(' ')
            : !hasUnitPrice || whole.Title.Key == "totalprice";
        var id = SheetRoles.IdOf(isSideBySide ? whole.Title.Name : whole.Heading.Name);
        sheet.PriceId = keepsName && id != "price" && Names.Key(id) is not ("bid" or "") ? id : null;
    }

    private void Take(string role, Func<ColumnGuess, bool> fits)
    {
        foreach (var own in sheet.Columns.GroupBy(column => column.Owner).Where(own => own.All(c => c.Role != role)))
            own.Where(column => column.IsOpen && fits(column)).MinBy(column => column.Title.Key == "id")?.Role = role;
    }

    private string RoleOf(ColumnGuess column)
    {
        var twin = sheet.Columns.Find(other => other.Index < column.Index && other.Owner == column.Owner
            && other.Role != SheetRoles.Skip && Names.Fold(other.Title.Text) == Names.Fold(column.Title.Text));
        if (column.Heading.Text == "")
            return Untitled(column);
        if (twin is { IsGiven: false } && column.Meaning is not (Meaning.Detail or Meaning.Name) && !IsSpare(column))
        {
            sheet.Doubt(column, "Two columns have this header. Rename or remove one, or write each seller's name in "
                + "the row above their columns.");
        }
        else if (BidColumns.TermHeaders.FirstOrDefault(term => IsMisspelt(column, Names.Key(term))) is { } meant
            && (sheet.Scope.Attributes is not null || !IsAmount(column)))
        {
            sheet.Doubt(column, $"This may be meant as \"{meant}\". To say so or not, "
                + $"{sheet.Advice(column, meant, SheetRoles.Skip)}.");
        }
        else if (IsAmount(column) || (IsBlank(column) && price is not null && sample.IsEmpty(price.Index)))
        {
            return Amount(column);
        }
        else if (column.Meaning == Meaning.Quality && !sample.IsEmpty(column.Index) && sheet.Scope.Attributes is null)
        {
            NotWeighed(column);
        }
        return SheetRoles.Skip;
    }

    private string Amount(ColumnGuess column)
    {
        var isShared = isSideBySide && column.Owner is null;
        var isRival = column.Meaning.IsPrice()
            && sheet.Columns.Exists(other => other is { HoldsPrice: true, IsGiven: true });
        if (IsOwnWord(column) || column.Title.Key is "priceafterdiscount" or "#" || isRival
            || HeaderWords.IsIdentifier(column.Title.Name) || (isShared && !column.Meaning.IsPrice()))
        {
            return SheetRoles.Skip;
        }
        if (isShared ? IsRepeatOrSum(column) : column.Meaning == Meaning.Charge && IsPartOfPrice(column))
            return SheetRoles.Skip;
        if (!isShared && OtherStage(column) is { } other)
        {
            var bare = new ColumnGuess(column.Heading) { Header = column.Title.Text };
            sheet.Doubt(column, $"This and {Faults.Quote(other.Header)} both hold prices. To say whether this one "
                + $"counts, {sheet.Advice(bare, other.Role!, SheetRoles.Skip)}.");
            return SheetRoles.Skip;
        }
        if (isShared)
        {
            sheet.Doubt(column, "These prices have no seller's name. Write it in the header, or to say what they are, "
                + $"{sheet.Advice(column, SheetRoles.Baseline, SheetRoles.Skip)}.");
            return SheetRoles.Skip;
        }

        var isDescriptive = column.Meaning is Meaning.Detail or Meaning.Derived or Meaning.Items or Meaning.Number
            or Meaning.Seller or Meaning.Quantity or Meaning.Baseline;
        var isAfterPrice = !isSideBySide && column.Index > price?.Index;
        var isSellers = column is { Split: not null, Owner: not null }
            && (column.Meaning is Meaning.Detail or Meaning.Quantity or Meaning.Baseline
                || (column.Title.Key == "rank" && !RanksPrices(column)));
        if (isPlain && column is { Split: not null, Owner: not null, Meaning: Meaning.Derived, Title.Key: not "rank" })
            NotWeighed(column);
        if (isDescriptive && !(isPlain && (isAfterPrice || isSellers) && sheet.Scope.Attributes is null))
            return SheetRoles.Skip;
        if (DescribesItems(column) || RepeatsPrice(column))
            return SheetRoles.Skip;
        if (sheet.Scope.Attributes is null && (isPlain ? !(column.Index < items?.Index) || price?.Index < items?.Index
            : HeaderWords.IsDrawback(column.Title.Name) && IsFilledLikePrice(column)))
        {
            return SheetRoles.Of(SheetRoles.IdOf(column.Owner is null ? column.Heading.Name : column.Title.Name));
        }

        if (isPlain && !(sheet.IsSameWithin(column, items) && column.Index > items?.Index))
        {
            var ids = sheet.Scope.Attributes?.Select(attribute => attribute.Id) ?? [sheet.PriceId ?? "price"];
            sheet.Doubt(column, $"This is not one of the attributes ({Faults.List(ids)}), or repeats one. Rename or "
                + $"remove the column, or {sheet.Advice(column, SheetRoles.Skip)}.");
        }
        else if (column.Meaning != Meaning.None ? !sheet.IsSameWithin(column, items)
            : !sheet.IsSameWithin(column, items) && !sheet.IsSameWithin(column, seller)
                && (seller is not null || isAfterPrice || isSideBySide))
        {
            NotWeighed(column);
        }
        return SheetRoles.Skip;
    }

    // It stands before the prices, and is the same for every seller, or there is but one.
    private bool DescribesItems(ColumnGuess column) => column.Meaning == Meaning.None
        && column.Index > items?.Index && column.Index < price?.Index && char.IsUpper(column.Header[0])
        && (seller is null
            ? sheet.Scope.IsOneFile && column.Index < sheet.First(SheetRoles.Quantity)?.Index
            : sheet.IsSameWithin(column, items)
                || sample.Cells(seller.Index).DistinctBy(e => e.Cell.Text).Count() == 1);

    // Where most items are lump sums, too few rows are left to prove that it is the unit price.
    private bool RepeatsPrice(ColumnGuess column) => column.Meaning is Meaning.UnitPrice or Meaning.Rate
        && sheet.Columns.Where(other => other.Title.Key == column.Title.Key)
            .SelectMany(other => sample.Positive(other.Index, 20), (other, entry) => sheet.Columns.Exists(own =>
                own.HoldsPrice && own.Owner == other.Owner && sample.Number(entry.Row, own.Index) == entry.Value))
            .ToList() is [_, _, _, ..] same && same.Count(isSame => isSame) * 2 > same.Count;

    // Rank 1 is the lowest price of its row, and no rank is beyond the number of sellers.
    private bool RanksPrices(ColumnGuess column)
    {
        var prices = sheet.Columns.FindAll(other => other.Role == price!.Role && other.Owner is not null);
        bool Fits(ColumnGuess rank) => prices.Find(own => own.Owner == rank.Owner) is not { } own
            || sample.Positive(rank.Index, 20).All(entry => entry.Value <= prices.Count && (entry.Value != 1
                || !prices.Exists(other =>
                    sample.Number(entry.Row, other.Index) < sample.Number(entry.Row, own.Index))));
        return sheet.Columns.Where(other => other.Title.Key == column.Title.Key).All(Fits);
    }

    private bool IsRepeatOrSum(ColumnGuess column) =>
        sample.Follows(column.Index, Sum(sheet.Columns.FindAll(other => other.Role == price!.Role)))
        || sheet.Columns.Exists(other => other != column && other.Header != "" && !other.IsOpen
            && sample.Follows(column.Index, row => sample.Number(row, other.Index)));

    private bool IsPartOfPrice(ColumnGuess column)
    {
        var own = sheet.Columns.FindAll(other => other.Owner == column.Owner);
        var parts = Sum(own.FindAll(other => other is { Meaning: Meaning.Charge, HoldsPrice: false }));
        return own.Exists(other => other.HoldsPrice && sample.Follows(other.Index, parts));
    }

    private Func<int, double> Sum(List<ColumnGuess> columns) =>
        row => columns.Select(column => sample.Number(row, column.Index)).Where(double.IsFinite).Sum();

    // Which of "Price" and "Revised price" counts is not for ADSS to say.
    private ColumnGuess? OtherStage(ColumnGuess column) => !column.Meaning.IsPrice() ? null
        : sheet.Columns.Find(other => other.HoldsPrice && other.Owner == column.Owner
            && HeaderWords.IsStage(column.Title.Text) && sample.AreAlike(column.Index, other.Index));

    // In delimited text such a cell may have slipped, as half of 4,20 does, so the reader refuses its row.
    private string Untitled(ColumnGuess column)
    {
        var isMargin = column.Index < sheet.Header.Titles.Cells[0].Column;
        if (!isMargin && sheet.Header.Table.Tab is null)
            return SheetGuess.Stray;
        if (!isMargin && sample.Positive(column.Index).Count() * 2 > sample.Rows.Count)
        {
            sheet.Cautions.Add($"Column {Tables.Sheet.Letters(column.Index)} has numbers but no header, and was "
                + "skipped. If it holds bids, give it one.");
        }
        return SheetRoles.Skip;
    }

    private void NotWeighed(ColumnGuess column)
    {
        var caution = $"The column {Faults.Quote(column.Title.Text)} differs between bids, but does not count in the "
            + (sheet.Scope.OnlySeller is null
                ? "award. If it should, make it an attribute in an auction file."
                : "award.");
        if (!sheet.Cautions.Contains(caution))
            sheet.Cautions.Add(caution);
    }

    private bool IsFilledLikePrice(ColumnGuess column) =>
        sheet.Columns.Find(other => other.HoldsPrice && other.Owner == column.Owner) is { } own
        && sample.Positive(own.Index)
            .Where(entry => sheet.TextAt(entry.Row, items) is { } id && !RowWords.MentionsTotal(id))
            .All(entry => !double.IsNaN(sample.Number(entry.Row, column.Index)));

    // "7 days" is an amount under "lead time (days)".
    private bool IsAmount(ColumnGuess column) => sheet.IsNumeric(column) || (column.Unit is { } unit
        && sample.Cells(column.Index).Take(5).Any(entry => Figures.Figure.Parse(entry.Cell.Text) is { } figure
            && Names.Fold(figure.Sign) == Names.Fold(unit)));

    private bool IsBlank(ColumnGuess column) =>
        sheet.Scope.Attributes is null && isPlain && sample.IsEmpty(column.Index);

    private bool IsSpare(ColumnGuess column) =>
        !sample.Positive(column.Index).Any() && column.Meaning.IsPrice();

    private bool IsMisspelt(ColumnGuess column, string key) =>
        key.Length > 8 && column.Title.Key.StartsWith(key[..8], StringComparison.Ordinal)
            && !sample.IsEmpty(column.Index)
        && (isPlain || column.Title.Name.Contains('_'));

    private static bool IsOwnWord(ColumnGuess column) => HeaderWords.IsOwn(column.Title);
}
