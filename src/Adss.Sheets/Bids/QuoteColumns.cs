using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Layouts;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Gathers a layout's columns into quotes: one for the sheet, or one for each seller side by side.</summary>
internal sealed class QuoteColumns(SheetLayout layout, Sheet sheet, BidScope scope)
{
    private readonly ILookup<string?, SheetColumn> byOwner =
        layout.Columns.Where(column => column.Role != SheetRoles.Skip).ToLookup(column => column.Seller ?? column.Item);

    /// <summary>Null where one cannot be read. None, where the sheet is an estimate alone.</summary>
    public List<Quote>? Read()
    {
        var owners = byOwner.Where(own => own.Key is not null).Select(own => own.ToList()).ToList();
        if (owners.Count == 0 && !byOwner[null].Any(IsPrice) && !scope.IsOneFile
            && byOwner[null].Any(column => column.Role is SheetRoles.Baseline or SheetRoles.UnitBaseline))
        {
            return [];
        }
        var quotes = (owners.Count > 0 ? owners : [[.. byOwner[null]]]).ConvertAll(Read);
        return quotes.Contains(null) ? null : [.. quotes.OfType<Quote>()];
    }

    private Quote? Read(List<SheetColumn> own)
    {
        var first = own.Find(column => (column.Seller ?? column.Item) is not null);
        var (seller, cause) = first?.Seller is { } name ? scope.Sellers.Match(name, sheet.Place) : default;
        Fault(first, cause is not null && scope.OnlySeller is { } self ? $"You bid as {Faults.Quote(self)}." : cause);
        foreach (var twins in own.Where(column =>
            column.Role is not (SheetRoles.Items or SheetRoles.Note or SheetRoles.Verdict))
            .GroupBy(column => column.Role).Where(alike => alike.Count() > 1))
        {
            Fault(twins.Last(), $"This and {Faults.Quote(twins.First().Header)} are both {Faults.Quote(twins.Key)}. "
                + "Rename or remove one.");
        }
        if (!own.Exists(IsPrice))
            return Missing(first, [scope.Attributes?[0].Id ?? "price"], own);

        var attributes = scope.Attributes ??= Define(own);
        var found = attributes.Select((attribute, j) =>
            own.Find(column => column.Role == (j == 0 ? SheetRoles.Price : SheetRoles.Of(attribute.Id)))).ToList();
        var ids = attributes.Select(attribute => attribute.Id).ToList();
        foreach (var unknown in own.Where(column => SheetRoles.IsAttribute(column.Role) && !found.Contains(column)))
            Fault(unknown, $"This is not one of the attributes ({Faults.List(ids)}). Rename or remove the column.");
        for (var j = 1; j < found.Count; j++)
            Fault(found[j], CheckUnit(found[j]?.Unit, attributes[j]));
        var missing = ids.Where((_, j) => j > 0 && found[j] is null && attributes[j].SetBy == SetBy.Seller).ToList();
        if (missing.Count > 0)
            return Missing(first, missing, own);

        int? At(string role) => Place(own.Concat(byOwner[null]).FirstOrDefault(column => column.Role == role));
        var unit = own.Find(column => column.Role == SheetRoles.UnitPrice);
        return cause is not null ? null : new(seller, first?.Item, found.ConvertAll(Place), Place(unit))
        {
            Sign = Sign(found[0], unit, attributes[0]),
            Currency = At(SheetRoles.Currency),
            Quantity = At(SheetRoles.Quantity),
            MinQuantity = At(BidColumns.MinQuantityHeader),
            MaxQuantity = At(BidColumns.MaxQuantityHeader),
            Notes = [.. own.Where(column => column.Role == SheetRoles.Note).Select(column => Place(column)!.Value)],
            Verdicts =
            [
                .. own.Where(column => column.Role is SheetRoles.Verdict or SheetRoles.Note && scope.OnlySeller is null)
                    .Select(column => (Place(column)!.Value, column.Title())),
            ],
        };
    }

    private Quote? Missing(SheetColumn? first, List<string> ids, List<SheetColumn> own)
    {
        var estimate = own.Find(column => column.Role is SheetRoles.Baseline or SheetRoles.UnitBaseline);
        var advice = scope.OnlySeller is not null ? "Add it."
            : estimate is not null && !own.Exists(IsPrice)
                ? $"{Faults.Quote(estimate.Header)} was taken for the baseline. If it is a bid, "
                    + $"{scope.Advice.Column(estimate.Header, SheetRoles.Price)}."
            : $"Add it, or {scope.Advice.AnyColumn(own.Exists(IsPrice) ? ids[0] : SheetRoles.Price)}.";
        sheet.Fault(sheet.Header, Place(first), first is null
            ? $"There is no column for {Faults.List(ids)}. {advice}"
            : "Every attribute is needed from each seller. Add a column for "
                + $"{Faults.List(ids.Select(id => $"{first.Seller ?? first.Item} {id}"))}.");
        return null;
    }

    // With no auction, the attributes are those that the first sheet has.
    private List<Criterion> Define(List<SheetColumn> own)
    {
        var others = own.Where(column => SheetRoles.IsAttribute(column.Role)).DistinctBy(c => Names.Key(c.Role))
            .ToList();
        if (others.Count >= Limits.Attributes)
            throw Faults.PastLimit(sheet.PlaceOf(sheet.Header, null), Limits.Attributes, "attributes");
        others.ForEach(column => Fault(column, Names.CheckId(column.Role)));
        var price = own.Find(column => column.Role == SheetRoles.Price) ?? own.First(IsPrice);
        return
        [
            new(layout.PriceId ?? "price", Unit: Money(price)),
            .. others.Select(column => new Criterion(SheetRoles.AttributeOf(column.Role)!, Unit: column.Unit)),
        ];
    }

    private string? Sign(SheetColumn? total, SheetColumn? unit, Criterion price)
    {
        string? Of(SheetColumn? column)
        {
            if (Money(column) is not { } sign
                || (price.Unit is { } own && Names.Key(own) == Names.Key(sign) && scope.Currency.Name is { } name
                    && (name == own || !Currency.IsKnown(sign))))
            {
                return null;
            }
            var cause = scope.Currency.Use(sign, out _);
            Fault(column, cause);
            return cause is null ? sign : null;
        }

        var (whole, each) = (Of(total), Of(unit));
        return whole ?? each;
    }

    // "each" and "a × b" name no currency, but "kEUR" must be refused.
    private string? Money(SheetColumn? column) => column?.Unit switch
    {
        null => null,
        var unit when unit == scope.Attributes?[0].Unit => unit,
        var unit when Currency.PerUnit(unit) is { } money => money == "" ? null : money,
        var unit when HeaderWords.WordsOf(unit) is { Count: > 0 } words && !Currency.IsKnown(unit)
            && words.TrueForAll(word =>
            word is "each" or "ea" or "unit" or "in" or "figures" or "numbers" or "a" or "b" or "c" or "d" or "x") =>
                null,
        var unit => unit,
    };

    private static string? CheckUnit(string? unit, Criterion attribute) =>
        unit is null || attribute.Unit is not { } own || Names.Key(own) == Names.Key(unit)
        || (NumberReader.IsPercent(own) && NumberReader.IsPercent(unit))
            ? null
            : $"This is in {Faults.Quote(unit)}, but it must be in {Faults.Quote(own)}. Convert the column.";

    private static bool IsPrice(SheetColumn column) => column.Role is SheetRoles.Price or SheetRoles.UnitPrice;

    private static int? Place(SheetColumn? column) => column is null ? null : Sheet.IndexOf(column.Letter);

    private void Fault(SheetColumn? column, string? cause) => sheet.Fault(sheet.Header, Place(column), cause);
}
