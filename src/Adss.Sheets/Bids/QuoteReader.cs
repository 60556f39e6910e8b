using Adss.Core.Model;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>Reads the values of one bid from its cells, and checks them against each other.</summary>
internal sealed class QuoteReader(Sheet sheet, BidScope scope, NumberReader numbers, SheetWarnings warnings)
{
    private readonly IReadOnlyList<Criterion> attributes = scope.Attributes ?? [];

    /// <summary>Whether the seller offers anything here. What is half filled in is an offer, with a fault.</summary>
    public bool IsOffered(Row row, Quote quote)
    {
        var (total, unit) = (row[quote.Total], row[quote.UnitPrice]);
        if (quote is { Total: not null, UnitPrice: not null } && (total ?? unit) is not null)
        {
            // A formula shows zero, or an error, beside a unit price that was never given.
            if ((unit is null || PriceWords.IsNoBid(unit))
                && (IsZero(total) || (unit, total?.Kind) is (not null, CellKind.Fault)))
            {
                if (unit is null)
                    warnings.Count("A total of zero with no unit price was taken for no bid", row);
                return false;
            }
            if (PriceWords.IsNoBid(total) && unit is not null && Figure.Parse(unit.Text) is not null && !IsZero(unit))
                warnings.Count("A unit price whose total says that there is no bid was left out", row);
        }
        if ((total ?? unit) is { } price)
            return !PriceWords.IsNoBid(price);
        for (var j = 1; j < attributes.Count; j++)
        {
            if (attributes[j].SetBy == SetBy.Seller && row[quote.Values[j]] is { } cell && !PriceWords.IsNoBid(cell))
                return true;
        }
        return false;
    }

    /// <param name="quantity">Null where neither the sheet nor the auction gives one.</param>
    public decimal[] Values(Row row, Quote quote, string? seller, decimal? quantity)
    {
        var values = new decimal[attributes.Count];
        if ((row[quote.Total] ?? row[quote.UnitPrice]) is { Kind: CellKind.Text } words
            && !char.IsAsciiDigit(words.Text[0])
            && !PriceWords.IsFree(words) && !quote.Values.Append(quote.UnitPrice).Any(at => IsFigure(row[at])))
        {
            sheet.Fault(row, words.Column, $"{Faults.Quote(words.Text)} is not a number. Write one such as 1234.50, "
                + "or \"no bid\".");
            return values;
        }

        if (Price(row, quote, quantity) is { } price)
        {
            values[0] = price;
            sheet.Fault(
                row, quote.Price, Amounts.Check(price) ?? Amounts.BidValue(price, 0, attributes, scope.Coverage));
        }
        for (var j = 1; j < values.Length; j++)
        {
            if (Attribute(row, quote.Values[j], attributes[j], seller) is not { } value)
                continue;
            values[j] = value;
            sheet.Fault(row, quote.Values[j], Amounts.BidValue(value, j, attributes, scope.Coverage));
        }
        return values;
    }

    /// <summary>With the least and most quantity and the note that the row gives.</summary>
    public Bid WithDetails(Bid bid, Row row, Quote quote)
    {
        decimal? least = numbers.Read(row, quote.MinQuantity), most = numbers.Read(row, quote.MaxQuantity);
        var note = Note(row, quote);
        if (((least ?? most) is null && note is null) || bid.Items.Count == 0)
            return bid;
        var only = bid.Items is [var id] ? scope.Listed?[id] ?? scope.Lines.ItemOf(id) : null;
        sheet.Fault(
            row, least is null ? quote.MaxQuantity : quote.MinQuantity, Amounts.BidQuantities(only, least, most));
        return only is { Divisible: true }
            ? bid with { MinQuantity = least, MaxQuantity = most, Note = note }
            : bid with { Note = note };
    }

    /// <summary>The currency of a row's amounts, unless a cell names its own.</summary>
    public string? SignOf(Row row, Quote? quote) => sheet.Text(row, quote?.Currency) ?? quote?.Sign;

    /// <summary>For the whole quantity, in the currency of all prices. Null where it has a fault.</summary>
    public decimal? Price(Row row, Quote quote, decimal? quantity)
    {
        var (totalCell, unitCell) = (row[quote.Total], row[quote.UnitPrice]);
        if (PriceWords.IsFree(totalCell ?? unitCell) || (PriceWords.IsFree(unitCell) && IsZero(totalCell)))
            return 0;
        if ((totalCell ?? unitCell) is null)
            return Unfilled(row, quote.Price);

        // Beside a total, "lump sum" or a dash only says that there is no unit price.
        var hasUnit = unitCell is not null && (totalCell is null || IsFigure(unitCell));
        var total = numbers.Read(row, quote.Total, attributes[0].Unit, isPrice: true, out var totalSign);
        var unit = numbers.Read(
            row, hasUnit ? quote.UnitPrice : null, attributes[0].Unit, isPrice: true, out var unitSign);
        if ((totalCell is not null && total is null) || (hasUnit && unit is null))
            return null;
        if (total is { } stated && unit is { } each && quantity is { } count && (totalSign is null || unitSign is null
            || Currency.Narrower(totalSign, unitSign) is not null) && !Agrees(each, count, stated))
        {
            sheet.Fault(
                row, quote.Total, $"The unit price {Faults.Number(each)} times the quantity {Faults.Number(count)} "
                + $"is {Faults.Number(each * count)}, but this total is {Faults.Number(stated)}. Mend the row"
                + Choice(quote));
            return null;
        }
        if (total is null && quantity is null)
            warnings.Count("A unit price has no quantity, and was counted once", row);

        var column = total is null ? quote.UnitPrice : quote.Total;
        var rate = Rate(row, column, totalSign ?? unitSign, quote);
        var price = total ?? (unit * (quantity ?? 1));
        return price is not { } amount || rate is null ? null
            : Math.Abs(amount) >= Amounts.Ceiling || (rate == 1 && amount.Scale <= Amounts.Decimals) ? amount
            : Numbers.Trim(Math.Round(amount * rate.Value, Amounts.Decimals));
    }

    private decimal? Rate(Row row, int? column, string? own, Quote quote)
    {
        if (sheet.Text(row, quote.Currency) is not { } stated)
            return numbers.Rate(row, column, own, quote.Sign);
        if (own is null || Currency.Narrower(own, stated) is not null)
            return numbers.Rate(row, quote.Currency, own, stated);
        sheet.Fault(row, column, $"This is in {Faults.Quote(own)}, but the row's currency is {Faults.Quote(stated)}.");
        return null;
    }

    // A unit price may be shown to the cent, and a total to the whole unit.
    private static bool Agrees(decimal unit, decimal quantity, decimal total)
    {
        var places = Math.Max(2, (int)Numbers.Trim(unit).Scale);
        var rounding = (total % 1 == 0 ? 0.5m : 0.01m) + (quantity * new decimal(5, 0, 0, false, (byte)(places + 1)));
        return Math.Abs((unit * quantity) - total) <= Math.Min(rounding, 0.51m + Math.Abs(total / 10));
    }

    private string Choice(Quote quote)
    {
        string Skip(int? column) => scope.Advice.Column(sheet.HeaderOf(column), SheetRoles.Skip);
        return scope.OnlySeller is not null
            ? "."
            : $". Or, to go by the unit prices, {Skip(quote.Total)}; by the totals, {Skip(quote.UnitPrice)}.";
    }

    private decimal? Attribute(Row row, int? column, Criterion attribute, string? seller)
    {
        var cell = row[column];
        if (attribute.SetBy == SetBy.Team)
        {
            if (cell is not null && scope.OnlySeller is not null)
                sheet.Fault(row, column, "The team sets this attribute. Leave it out.");
            var score = scope.ScoreOf(seller, attribute);
            if (score is null && seller is not null)
                sheet.Faults.Add($"{sheet.Place}: seller {Faults.Quote(seller)}", Grades.NoScore(seller, attribute));
            return score;
        }
        if (attribute.Grades is not null && sheet.Text(row, column) is { } word)
        {
            if (Grades.Read(attribute, word, out var graded) is not { } cause)
                return graded;
            if (Figure.Parse(word) is { Sign: "" })
                return numbers.Read(row, column, attribute.Unit, check: value => Grades.CheckNumber(attribute, value));
            sheet.Fault(row, column, cause);
            return null;
        }
        return cell is null || PriceWords.IsNoBid(cell)
            ? Unfilled(row, column)
            : numbers.Read(row, column, attribute.Unit);
    }

    private decimal? Unfilled(Row row, int? column)
    {
        sheet.Fault(row, column, "This has no number, but the rest of the bid is filled in. Give it one, or leave the "
            + "whole bid blank.");
        return null;
    }

    private static string? Note(Row row, Quote quote)
    {
        var price = row[quote.UnitPrice] is { } unit && PriceWords.IsFree(unit) ? unit : row[quote.Total];
        if (quote.Notes.Count == 0 && !PriceWords.IsFree(price))
            return null;
        var texts = quote.Notes.Select(column => row[column]).Prepend(PriceWords.IsFree(price) ? price : null)
            .Where(cell => cell is { Kind: not CellKind.Fault }).Select(cell => cell!.Text);
        return Names.Readable(string.Join("; ", texts));
    }

    private static bool IsZero(Cell? cell) =>
        cell is { Kind: not CellKind.Fault } && cell.Text.Contains('0')
            && !cell.Text.AsSpan().ContainsAnyInRange('1', '9');

    private static bool IsFigure(Cell? cell) =>
        cell is { Kind: not CellKind.Fault } && Figure.Parse(cell.Text) is not null;
}
