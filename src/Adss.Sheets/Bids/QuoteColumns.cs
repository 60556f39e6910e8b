using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Finds the columns of each attribute: one set for the sheet, or one for each seller side by side.</summary>
internal sealed class QuoteColumns(Sheet sheet, BidScope scope)
{
    public static readonly string[] PriceKeys =
        ["price", "totalprice", "bidprice", "netprice", "cost", "totalcost", "amount", "preis", "prix", "precio"];

    private static readonly string[] UnitPriceKeys = ["unitprice", "priceperunit", "unitcost"];

    private static readonly char[] Joiners = [' ', '_', ':', '-', '/', '\n'];

    /// <summary>Whether the heading is one of the auction's attributes.</summary>
    public static bool IsNamedBy(BidScope scope, Heading heading) =>
        scope.Attributes?.Any(attribute => Matches(attribute, heading)) ?? false;

    /// <param name="headings">Those that mean nothing else.</param>
    public IReadOnlyList<Quote>? Read(List<Heading> headings, int items, bool mayBeGrid, bool hasBidIds)
    {
        var hasPrice = headings.Exists(IsPrice);
        if (mayBeGrid && !hasPrice && !(hasBidIds && scope.Sellers.IsOpen))
        {
            var bySeller = BySeller(headings);
            if (scope.Sellers.IsOpen ? bySeller.Count > 1 : bySeller.Any(IsInvited))
                return ReadGrid(bySeller, items);
        }
        return ReadQuote(null, headings, items) is { } quote ? [quote] : null;
    }

    private List<Quote>? ReadGrid(ILookup<string, Heading> bySeller, int items)
    {
        var quotes = new List<Quote?>();
        foreach (var own in bySeller)
        {
            var (seller, cause) = scope.Sellers.Match(own.Key, sheet.Place);
            Fault(own.First(), cause);
            quotes.Add(seller is null ? null : ReadQuote(seller, [.. own], items));
        }
        return quotes.Contains(null) ? null : [.. quotes.OfType<Quote>()];
    }

    // "Acme" alone is Acme's price. "Acme price" or "price Acme" shows where a name ends, so "Acme risk" is theirs too.
    private ILookup<string, Heading> BySeller(List<Heading> headings)
    {
        var sellers = headings.SelectMany(Splits).Where(split => IsPrice(split.Title)).Select(split => split.Seller)
            .Concat(headings.Select(heading => heading.Name)).Concat(scope.Sellers.Ids).ToHashSet();
        return headings.Where(heading => !IsNamedBy(scope, heading)).Select(heading =>
        {
            var whole = scope.Sellers.Find(heading.Text) is not null;
            var splits = whole ? [] : Splits(heading).Where(split => sellers.Contains(split.Seller)
                && (scope.Attributes is null
                    ? IsPrice(split.Title) || !headings.Exists(other => other.Name == split.Seller)
                    : IsPrice(split.Title) || IsNamedBy(scope, split.Title)));
            var hasUnit = !whole && heading.Unit is not null && scope.Currency.IsSign(heading.Unit);
            Heading price = new(
                heading.Column, "price", scope.Attributes?[0].Id ?? "price", hasUnit ? heading.Unit : null);
            return splits.DefaultIfEmpty((Seller: hasUnit ? heading.Name : heading.Text, Title: price))
                .MaxBy(split => split.Seller.Length);
        }).ToLookup(split => split.Seller, split => split.Title);
    }

    private static IEnumerable<(string Seller, Heading Title)> Splits(Heading heading)
    {
        const int MostWords = 12;
        var name = heading.Name;
        foreach (var cut in Enumerable.Range(0, name.Length).Where(i => Joiners.Contains(name[i])).Take(MostWords))
        {
            string left = name[..cut].Trim(Joiners), right = name[cut..].Trim(Joiners);
            yield return (left, new(heading.Column, right, right, heading.Unit));
            yield return (right, new(heading.Column, left, left, heading.Unit));
        }
    }

    private Quote? ReadQuote(string? seller, List<Heading> headings, int items)
    {
        if ((scope.Attributes ??= Define([.. headings], seller is null ? items : -1)) is not { } attributes)
            return null;

        var found = attributes.Select(attribute => headings.Find(heading => Matches(attribute, heading))).ToArray();
        headings.RemoveAll(found.Contains);
        var unitPrice = Heading.Take(headings, UnitPriceKeys);
        found[0] ??= Heading.Take(headings, PriceKeys) ?? unitPrice;

        var ids = attributes.Select(attribute => attribute.Id).ToList();
        foreach (var unknown in headings)
        {
            Fault(unknown, $"This is not one of the attributes ({Faults.List(ids)}), or repeats one. Rename or remove "
                + "the column, or start its header with # to have it skipped.");
        }
        foreach (var (index, heading) in found.Index().Where(entry => entry.Item is not null))
            Fault(heading!, CheckUnit(heading!, attributes[index], index));

        var missing = ids.Where((_, index) => found[index] is null).ToList();
        if (missing.Count == 0)
            return new(seller, [.. found.Select(heading => heading!.Column)], unitPrice?.Column);
        var near = seller is null ? null : found.FirstOrDefault(heading => heading is not null)?.Column;
        sheet.Fault(sheet.Header, near, seller is null
            ? $"There is no column for {Faults.List(missing)}. Add it."
            : "Every attribute is needed from each seller. Add a column for "
                + $"{Faults.List(missing.Select(id => $"{seller} {id}"))}.");
        return null;
    }

    // With no auction, the columns after the items are the attributes, and price is the first.
    private List<Criterion>? Define(List<Heading> headings, int items)
    {
        var unitPrice = Heading.Take(headings, UnitPriceKeys);
        var price = Heading.Take(headings, "price", "totalprice")
            ?? (unitPrice is null ? null : new Heading(unitPrice.Column, "price", "price", unitPrice.Unit))
            ?? headings.Find(heading => heading.Column > items);
        if (price is null)
        {
            sheet.Fault(sheet.Header, null, "There is no column for \"price\". Add it after the items.");
            return null;
        }

        List<Heading> all = [price, .. headings.Where(h => h != price && (h.Column > items || price.Column < items))];
        if (all.Count > Limits.Attributes)
            throw Faults.PastLimit(sheet.PlaceOf(sheet.Header, null), Limits.Attributes, "attributes");
        return [.. all.DistinctBy(heading => heading.Key).Select(heading =>
        {
            // A title such as "Defect Rate" gives defect_rate. What was typed as an id, in lower case first, is kept.
            var words = heading.Name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            var id = heading.Name is [var first, ..] && char.IsLower(first)
                ? heading.Name
                : string.Join('_', words).ToLowerInvariant();
            Fault(heading, Names.CheckId(id));
            return new Criterion(id, Unit: heading.Unit);
        })];
    }

    private string? CheckUnit(Heading heading, Criterion attribute, int index)
    {
        if (heading.Unit is not { } unit || Names.Key(heading.Text) == Names.Key(attribute.Id))
            return null;
        var same = attribute.Unit is { } own
            && (Names.Key(own) == Names.Key(unit) || (NumberReader.IsPercent(own) && NumberReader.IsPercent(unit)));
        if (index == 0)
            return same && scope.Currency.Name is not null ? null : scope.Currency.Use(unit);
        return same || attribute.Unit is null
            ? null
            : $"This is in {Faults.Quote(unit)}, but it must be in {Faults.Quote(attribute.Unit)}. Convert the column.";
    }

    private bool IsInvited(IGrouping<string, Heading> own) => scope.Sellers.Find(own.Key) is not null;

    private bool IsPrice(Heading heading) =>
        PriceKeys.Contains(heading.Key)
        || UnitPriceKeys.Contains(heading.Key)
        || (scope.Attributes is [var price, ..] && Matches(price, heading));

    private static bool Matches(Criterion attribute, Heading heading) =>
        Names.Key(attribute.Id) is var key && (key == heading.Key || key == Names.Key(heading.Text));

    private void Fault(Heading heading, string? cause) => sheet.Fault(sheet.Header, heading.Column, cause);
}
