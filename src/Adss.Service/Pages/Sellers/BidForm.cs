using Adss.Core.Model;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Adss.Sheets.Checks;

namespace Adss.Service.Pages.Sellers;

/// <summary>
/// A seller's bids as fields: a row for each standing bid and each other item, and free rows for bundles, variants and
/// price breaks. <see cref="BidFormReader"/> makes a submission of them.
/// </summary>
internal sealed class BidForm(Form form, Vocabulary words)
{
    /// <summary>A submission with more bids than this is changed by sheet.</summary>
    public const int MostBids = 3_000;

    public const string MoreAction = "more";

    private const int FreeRows = 3;

    private readonly HashSet<string> divisible =
        [.. words.Auction.Items.Where(item => item.Divisible).Select(item => item.Id)];

    public static Field Final { get; } = new("final", "These bids are final: I have nothing better", FieldKind.Tick)
    {
        Hint = "You may still bid again. The auction ends once every seller says so.",
    };

    public TermFields Terms { get; } = new(form, words);

    /// <summary>Where every quantity is one, a unit price would only repeat the line total.</summary>
    public bool HasUnitPrices { get; } = words.Auction.Items.Any(item => item.Quantity != 1);

    /// <summary>The attributes beside price that the seller quotes.</summary>
    public IReadOnlyList<int> Qualities { get; } =
        [.. words.Attributes.Skip(1).Where(j => words.Auction.Attributes[j].SetBy == SetBy.Seller)];

    public bool HasDivisibles => divisible.Count > 0;

    public IEnumerable<int> Rows =>
        Enumerable.Range(0, int.MaxValue).TakeWhile(row => form.WasSent(ItemsName(row)) || form.WasSent(KeptName(row)));

    /// <summary>The hidden field with what a row held when it was first shown.</summary>
    public static string KeptName(int row) => $"bids[{row}].kept";

    /// <summary>Null for a free row, in which the seller types the items.</summary>
    public KeptRow? Kept(int row) => KeptRow.Parse(form[KeptName(row)]);

    public Field Items(int row) =>
        new(ItemsName(row), "Items") { Spoken = $"Items of {Title(row)}", Placeholder = "Item or bundle" };

    public Field UnitPrice(int row) => Number(row, "unit", words.Headed("unit price", 0));

    public Field Value(int row, int attribute)
    {
        var input = Number(row, $"value{attribute}", words.Heading(attribute));
        return words.Auction.Attributes[attribute].Grades is { } grades
            ? input with { Choices = [("", ""), .. grades.Keys.Select(word => (word, word))] }
            : input;
    }

    public Field Least(int row) => Number(row, "least", "Least quantity");

    public Field Most(int row) => Number(row, "most", "Most quantity");

    public Field Note(int row) => Number(row, "note", "Note") with { Kind = FieldKind.Text };

    public Field Label(int row) => Number(row, "label", "Either/or label") with { Kind = FieldKind.Text };

    public bool MayBeSplit(KeptRow row) => row.Items is [var only] && divisible.Contains(only);

    /// <summary>What few bids need, and the page shows on request.</summary>
    public IReadOnlyList<Field> Extras(int row) =>
        (Kept(row) is { } kept ? MayBeSplit(kept) : HasDivisibles)
            ? [Least(row), Most(row), Note(row), Label(row)]
            : [Note(row), Label(row)];

    public IEnumerable<Field> FieldsOf(int row) =>
        [Items(row), UnitPrice(row), Value(row, 0), .. Qualities.Select(j => Value(row, j)), .. Extras(row)];

    /// <summary>
    /// Fills in the standing bids, unless the seller has sent the form, whose text is then kept. Every item gets a row.
    /// </summary>
    /// <param name="struck">Their rows are left blank, so that a typo is not sent again unseen.</param>
    public void Start(Submission? last, IReadOnlySet<string> struck)
    {
        var sent = Rows.ToList();
        var places = words.Auction.Items.Select((item, place) => (item.Id, place)).ToDictionary();
        var bids = sent is [] ? last?.Bids.Where(bid => bid.Items.All(places.ContainsKey)).ToList() ?? [] : [];
        var listed = bids.Select(bid => bid.Items).Concat(sent.Select(row => Kept(row)?.Items ?? []));
        var unlisted = places.Keys.Except(listed.Where(items => items.Count == 1).Select(items => items[0]))
            .Select(item => new Bid("", "", [item], []));
        var counted = bids.Select(bid => bid.Id).Except(struck).ToHashSet();
        var labels = (last?.Terms?.Exclusive ?? []).Where(set => set.Count(counted.Contains) > 1)
            .SelectMany((set, place) => set.Select(id => (id, place)))
            .ToLookup(member => member.id, member => $"set{member.place + 1}");
        foreach (var (at, bid) in bids.Concat(unlisted).OrderBy(b => (b.Items.Count > 1, places[b.Items[0]])).Index())
        {
            var row = sent.Count + at;
            if (counted.Contains(bid.Id))
                Fill(row, bid, labels[bid.Id]);
            form[KeptName(row)] =
                new KeptRow(bid.Id, form[UnitPrice(row).Name], form[Value(row, 0).Name], bid.Items).ToString();
        }

        if (sent is [])
        {
            Terms.Start(last?.Terms);
            AddRows();
        }
    }

    /// <returns>The first new row's first field.</returns>
    public string AddRows()
    {
        var first = Rows.Count();
        foreach (var row in Enumerable.Range(first, FreeRows))
            form[ItemsName(row)] = "";
        return ItemsName(first);
    }

    /// <summary>A fault's place in words.</summary>
    public string Describe(string place) =>
        place.Split('[', ']') is ["bids", var number, ..] && Typed.Index(number) is { } row
            ? FieldsOf(row).FirstOrDefault(input => input.Name == place)?.Spoken ?? Title(row)
            : Terms.All.FirstOrDefault(input => input.Name == place)?.Label ?? place;

    private static string ItemsName(int row) => $"bids[{row}].items";

    // 4.50 rather than 4.5.
    private static decimal WithCents(decimal price) =>
        Numbers.Trim(price) is var trimmed && trimmed.Scale == 1 ? trimmed + 0.00m : trimmed;

    private string Title(int row) => Kept(row) is { } kept ? words.Items(kept.Items) : $"row {row + 1}";

    private Field Number(int row, string name, string label) =>
        new($"bids[{row}].{name}", label, FieldKind.Number) { Spoken = $"{label} for {Title(row)}" };

    private void Fill(int row, Bid bid, IEnumerable<string> labels)
    {
        foreach (var j in Qualities.Prepend(0))
        {
            var value = j == 0 ? WithCents(bid.Price) : bid.Values[j];
            form[Value(row, j).Name] = Grades.WordFor(words.Auction.Attributes[j], value) ?? Typed.TextOf(value);
        }
        if (HasUnitPrices)
        {
            var unit = bid.Price / words.Quantity(bid.Items);
            form[UnitPrice(row).Name] = Typed.TextOf(WithCents(Math.Round(unit, UnitPrices.Decimals(unit))));
        }
        form[Least(row).Name] = Typed.TextOf(bid.MinQuantity);
        form[Most(row).Name] = Typed.TextOf(bid.MaxQuantity);
        form[Note(row).Name] = bid.Note?.ReplaceLineEndings(" ") ?? "";
        form[Label(row).Name] = string.Join(Names.Separator, labels);
    }
}

/// <summary>A row as it was first shown, from which it is known which of its two prices the seller changed.</summary>
/// <param name="Id">Empty where there is no bid yet.</param>
internal sealed record KeptRow(string Id, string UnitPrice, string Total, IReadOnlyList<string> Items)
{
    public static KeptRow? Parse(string text) =>
        text.Split(' ').Select(Uri.UnescapeDataString).ToArray()
            is [['#', .. var id], ['#', .. var unit], ['#', .. var total], _, ..] parts
            ? new(id, unit, total, parts[3..])
            : null;

    // A browser rewrites the line breaks in a field, and an id may hold some.
    public override string ToString() =>
        string.Join(' ', ((string[])[$"#{Id}", $"#{UnitPrice}", $"#{Total}", .. Items]).Select(Uri.EscapeDataString));
}
