using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Decides whether sellers stand side by side, and if so, which columns are sellers and which are not.
/// </summary>
internal sealed class SideBySide(SheetGuess sheet, string fileOwner)
{
    private readonly Sample sample = sheet.Sample;

    /// <summary>Gives each seller's columns their owner. False where each row holds one bid.</summary>
    public bool Assign()
    {
        if (!sheet.ItemsGoAcross && !HasSellersAcross())
        {
            foreach (var column in sheet.Columns.Where(column => column.Owner is not null && !IsBaseline(column)))
                column.Owner = null;
            return false;
        }

        foreach (var column in sheet.Columns.Where(column => column is { Owner: null, Split: not null }))
            Divide(column);
        var bare = sheet.Columns.Where(IsBareName).ToList();
        var first = sheet.Columns.Find(column => column.Owner is not null || bare.Contains(column) && IsPriced(column));
        bare.RemoveAll(column => sample.IsEmpty(column.Index) && !sheet.IsInvited(column.Heading.Text)
            && sample.Cells(column.Index).Count == 0 && column.Index < first?.Index
            && sheet.Columns.Exists(other => other.Index > column.Index && other.Index < first.Index));
        bare.ForEach(Own);
        if (!sheet.ItemsGoAcross)
            new SellerColumns(sheet).Sift();
        return true;
    }

    private bool HasSellersAcross()
    {
        var owners = sheet.Columns.Where(column => column.Owner is not null && !IsBaseline(column))
            .Select(column => column.Owner).Distinct().Count();
        if (owners > 1 || sheet.Columns.Exists(column => column.IsBaseline == false))
        {
            sheet.WithRole(SheetRoles.Seller).Where(c => !c.IsGiven).ToList().ForEach(c => c.Role = SheetRoles.Skip);
            return sheet.First(SheetRoles.Seller) is null;
        }
        if (sheet.First(SheetRoles.Seller) is not null)
            return false;

        var split = sheet.Columns.Where(column => column.Role != SheetRoles.Skip && column.Split is { } cut
            && column.Meaning != Meaning.Baseline && HeaderWords.Of(cut.Owner) is Meaning.None or Meaning.Seller)
                .ToList();
        var bare = sheet.Columns.Where(column => column.Split is null && IsBareName(column)).ToList();
        var names = split.Select(column => column.Split!.Value.Owner).Concat(bare.Select(NameOf)).Distinct().ToList();
        var own = sheet.Columns.FindAll(column => column.Owner is null && column.Meaning.IsPrice()
            && (column.IsOpen || column.HoldsPrice) && !sheet.IsInvited(column.Heading.Text));
        if (owners == 1 || (own.Count == 0 && names.Exists(sheet.IsInvited)))
            return true;
        if (sheet.Scope.OnlySeller is not null)
            return false;

        var given = sheet.Columns.FindAll(column => column.HoldsPrice && !column.Meaning.IsPrice());
        if (own.Count > 0)
            return HasRivalsOf(own, split, bare);
        if (given.Count > 0 && names.Count > 1)
            return split.Count > 1 || given.DistinctBy(column => column.Role).Count() < given.Count || HasRivals(bare);
        if (!sheet.Scope.Sellers.IsOpen)
            return names.Count > 1;
        if (sheet.Open.Any(column => column.Meaning == Meaning.Bid && column.Title.Key != "id"))
            return false;
        return names.Count > 1 || (names is [var name] && IsLoneSeller(name, split.Count > 0));
    }

    // Beside a column "price", others are attributes. Beside "Total" or "Rate", two that are alike are rivals.
    private bool HasRivalsOf(List<ColumnGuess> own, List<ColumnGuess> split, List<ColumnGuess> bare) =>
        split.Count(column => own.Exists(price => price.Title.Key == column.Split!.Value.Title.Key)) > 1
        || split.Count(column => HeaderWords.Of(column.Split!.Value.Title) == Meaning.UnitPrice) > 1
        || bare.Count(column => sheet.IsInvited(NameOf(column))) > 1
        || (!own.Exists(price => price.IsGiven || price.Title.Key == "price") && HasRivals(bare)
            && bare.TrueForAll(column => char.IsUpper(column.Heading.Text[0])));

    private bool HasRivals(List<ColumnGuess> columns) =>
        columns.Zip(columns.Skip(1)).Any(pair => sample.AreAlike(pair.First.Index, pair.Second.Index));

    // "Item, Acme" has one seller. "items, weight", or the same header in each seller's file, has none.
    private bool IsLoneSeller(string name, bool hasTitle) =>
        Names.Key(fileOwner).Contains(Names.Key(name), StringComparison.Ordinal)
        || (sheet.Scope.IsOneFile && (hasTitle || !char.IsLower(name[0])));

    private void Divide(ColumnGuess column)
    {
        var (owner, title) = column.Split!.Value;
        (column.Owner, column.Unit) = (owner, title.Unit);
        column.IsBaseline ??= column.Meaning == Meaning.Baseline && !sheet.IsInvited(owner)
            && !NameWords.MayBeFirm(owner) && !sheet.Columns.Exists(other => other.Header == $"{owner} price")
            ? true
            : null;
        sheet.Entitle(column, title);
    }

    private bool IsBareName(ColumnGuess column)
    {
        if (column.Owner is not null || column.Heading.Text == "" || column.IsBaseline == true)
            return false;
        if (column.IsBaseline == false || (column.HoldsPrice && !column.Meaning.IsPrice()))
            return true;
        var isKnown = sheet.ItemsGoAcross
            ? sheet.Scope.Items.Find(column.Heading.Text) is not null
            : sheet.IsInvited(NameOf(column));
        return column.IsOpen
            && (isKnown || (column.Heading.Key == "incumbent" && sheet.HasChallenger)
                || (column.Meaning == Meaning.None && (IsPriced(column) || IsUnpriced(column))));
    }

    // A seller's column with more words than numbers must be refused, not skipped.
    private bool IsPriced(ColumnGuess column) => sample.IsNumeric(column.Index, share: 0.2);

    private bool IsUnpriced(ColumnGuess column) => sample.IsEmpty(column.Index);

    private string NameOf(ColumnGuess column) =>
        !sheet.IsInvited(column.Heading.Text) && column.Title.Unit is { } unit && sheet.Scope.Currency.IsSign(unit)
            ? column.Title.Name
            : Names.Look(column.Heading.Text);

    private void Own(ColumnGuess column)
    {
        column.Owner = NameOf(column);
        column.Unit = column.Owner == column.Title.Name ? column.Unit : null;
        (column.Title, column.Meaning, column.IsBare) =
            (new Heading(column.Index, "price", "price", column.Unit), Meaning.Price, true);
    }

    private bool IsBaseline(ColumnGuess column) =>
        column.IsBaseline ?? (!sheet.IsInvited(column.Owner) && HeaderWords.Of(column.Owner!) == Meaning.Baseline);
}
