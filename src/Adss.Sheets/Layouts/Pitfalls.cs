using System.Text.RegularExpressions;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Layouts;

/// <summary>Looks through what a layout leaves unread for anything that would change the award.</summary>
internal sealed partial class Pitfalls(SheetGuess sheet)
{
    private readonly Sample sample = sheet.Sample;
    private readonly ColumnGuess? items = sheet.First(SheetRoles.Items);
    private readonly ColumnGuess? seller = sheet.First(SheetRoles.Seller);

    private readonly List<ColumnGuess> unread = sheet.Columns.FindAll(column =>
        column is { Role: SheetRoles.Skip, IsGiven: false, Heading.IsRemark: false });

    public void Check()
    {
        CheckUnitPrices();
        CheckRates();
        if (sheet.Scope.OnlySeller is not null)
            return;
        CheckTenders();
        SecondTable.Check(sheet);
        CheckUnits();
    }

    // Where nothing but a unit price is given, no total can show that it was multiplied by the wrong number.
    private void CheckUnitPrices()
    {
        if (sheet.First(SheetRoles.Price) is not null || sheet.First(SheetRoles.UnitPrice) is not { } price)
            return;
        var quantity = sheet.First(SheetRoles.Quantity);
        var per = PerWhat().Match(price.Title.Text).Groups[1].Value.ToLowerInvariant();
        var divisor = sheet.Columns.Find(column => !column.IsGiven && column.Title.Key is "per" or "priceunit"
            && !column.HoldsPrice && sample.Positive(column.Index).Any(entry => entry.Value != 1));
        if (divisor is not null || (!price.IsGiven && Bulk().IsMatch(per) && !Counts(quantity, per)))
        {
            sheet.Doubt(divisor ?? price, "The prices are for several units each. Give the price of one, or add a "
                + "column with each row's total.");
            return;
        }

        var numbers = unread.FindAll(column => column.Owner is null && column.Header != "" && sheet.IsNumeric(column));
        var counted = Counts(quantity, per) ? null : numbers.Find(column => Counts(column, per));
        if (counted is not null && quantity is not null && !price.IsGiven)
        {
            sheet.Doubt(
                counted, $"The prices are per {per}, but the quantity is {Faults.Quote(quantity.Header)}. Add a "
                + $"column with each row's total, or {sheet.Advice(counted, SheetRoles.Quantity, SheetRoles.Skip)}.");
        }
        else if (quantity is null && sheet.Scope.TakesQuantities
            && (counted ?? numbers.Find(column => MayCount(column) && !IsTick(column))) is { } unknown)
        {
            sheet.Doubt(unknown, "The prices are for one unit, and no column is known to be the quantity. To say "
                + $"whether this is, {sheet.Advice(unknown, SheetRoles.Quantity, SheetRoles.Skip)}.");
        }
    }

    // Under "Rate" or a seller's name alone, the prices may be for one unit of what an unknown column counts.
    private void CheckRates()
    {
        var price = sheet.WithRole(SheetRoles.Price)
            .FirstOrDefault(column => !column.IsGiven && (column.Meaning == Meaning.Rate || column.IsBare));
        if (price is null || sheet.First(SheetRoles.Quantity) is not null || !sheet.Scope.TakesQuantities)
            return;
        bool IsMultipliedIn(ColumnGuess column) => Evidence.AreExtended(
            sample.Positive(price.Index).Select(entry => (entry.Value, sample.Number(entry.Row, column.Index))));
        if (unread.Find(column => column is { Owner: null, Header: not "" } && MayCount(column)
            && sheet.IsNumeric(column) && IsScattered(column) && !IsMultipliedIn(column)) is { } unknown)
        {
            sheet.Doubt(unknown, "The prices may be for one unit, and no column is known to be the quantity. To say "
                + $"whether this is, {sheet.Advice(unknown, SheetRoles.Quantity, SheetRoles.Skip)}.");
        }
    }

    // Taken for the quantity, it would change no price.
    private bool IsTick(ColumnGuess column) => sample.Positive(column.Index).All(entry => entry.Value == 1);

    // Neither codes of one size, nor the running numbers of the rows.
    private bool IsScattered(ColumnGuess column)
    {
        const int Wide = 3;
        var values = sample.Positive(column.Index).Select(entry => entry.Value).Distinct().ToList();
        return values.Count > 1 && values.Max() > Wide * values.Min()
            && (values.Count < Wide || values.Zip(values.Skip(1), (a, b) => b - a).Distinct().Count() > 1);
    }

    private static bool Counts(ColumnGuess? column, string unit) => column is not null && unit != "" && unit != "unit"
        && HeaderWords.WordsOf(column.Header).Exists(word => word == unit || word == $"{unit}s");

    private static bool MayCount(ColumnGuess column) =>
        column.Meaning == Meaning.None && NameWords.Of(column.Header) is Meaning.None or Meaning.Quantity
        && !NameWords.MayBeSummary(column.Header) && !HeaderWords.IsMerit(column.Header);

    // An export of a whole day's lettings would be awarded as one tender, with each code's bids mixed.
    private void CheckTenders()
    {
        foreach (var column in seller is null ? [] : unread.Where(column => Tender().IsMatch(Names.Key(column.Header))))
        {
            var tenders = sample.Cells(column.Index).GroupBy(entry => entry.Cell.Text, entry => entry.Row).ToList();
            if (!tenders.Exists(rows => rows.DistinctBy(row => sheet.TextAt(row, seller)).Skip(1).Any())
                || sheet.IsSameWithin(column, items) || tenders.Count < 2)
            {
                continue;
            }
            var only = sheet.Scope.Advice.Only(column.Header, tenders[0].Key);
            sheet.Doubt(
                column, $"The rows belong to several tenders or rounds: {Faults.List(tenders.Select(t => t.Key))}"
                + $". To award one, {only}. If they are one, {sheet.Advice(column, SheetRoles.Skip)}.");
            return;
        }
    }

    private void CheckUnits()
    {
        var units = unread.Find(column =>
            column.Owner is null && column.Title.Key is "unit" or "uom" or "unitofmeasure");
        var mixed = (units is null || seller is null ? [] : sheet.ValuesWithin(units, items))
            .Where(item => item.DistinctBy(Names.Key).Count() > 1)
            .Select(item => item.Key!).ToList();
        if (mixed.Count > 0)
            sheet.Cautions.Add(
                $"The bids for {Faults.List(mixed)} are in different units, but are compared as they are.");
    }

    [GeneratedRegex(@"(?:\bper\b|/)\s*([\p{L}0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex PerWhat();

    [GeneratedRegex("^([0-9]*[02-9][0-9]*|11+|hundred|thousand|dozen|doz|cwt)$")]
    private static partial Regex Bulk();

    [GeneratedRegex(
        "^(contract|project|proposal|solicitation|tender|letting|rf[pqx]|event|job|round)(id|no|num|number|#)?$")]
    private static partial Regex Tender();
}
