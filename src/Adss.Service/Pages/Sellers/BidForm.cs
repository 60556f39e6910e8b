using System.Text.RegularExpressions;
using Adss.Core.Model;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Adss.Sheets;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;

namespace Adss.Service.Pages.Sellers;

/// <summary>
/// A seller's bids as fields: a row for each standing bid and each other item, and blank rows for bundles and
/// variants. It is read as a sheet is, so the two have the same rules.
/// </summary>
internal sealed partial class BidForm(Form form, Vocabulary words)
{
    /// <summary>A submission with more bids than this is changed by sheet.</summary>
    public const int MostBids = 3_000;

    public const string MoreAction = "more";

    private const int BlankRows = 3;

    public static Field Final { get; } = new("final", "These bids are final: I have nothing better", FieldKind.Tick)
    {
        Hint = "You may still bid again. The auction ends once every seller says so.",
    };

    public static Field[] Conditions { get; } =
    [
        new(BidColumns.CapacityHeader, "Capacity", FieldKind.Number)
        {
            Hint = "The most you can be awarded, in total quantity",
        },
        new(BidColumns.DiscountHeader, "Volume discount (%)", FieldKind.Number) { Hint = "Off all of your prices" },
        new(BidColumns.DiscountItemsHeader, "Items for the discount", FieldKind.Number)
        {
            Hint = "It applies once you win this many",
        },
    ];

    public IEnumerable<int> Rows =>
        Enumerable.Range(0, int.MaxValue).TakeWhile(row => form.WasSent(ItemsName(row)) || form.WasSent(KeptName(row)));

    /// <summary>The hidden field with a row's bid id and items.</summary>
    public static string KeptName(int row) => $"bids[{row}].kept";

    /// <summary>Null for a row in which the seller types them.</summary>
    public IReadOnlyList<string>? ItemsOf(int row) => Kept(row) is [_, _, ..] kept ? kept[1..] : null;

    public Field Items(int row) =>
        new(ItemsName(row), "Items") { Spoken = $"Items of {Title(row)}", Placeholder = "Bundle or variant" };

    public Field Value(int row, int attribute) =>
        new($"bids[{row}].value{attribute}", words.Heading(attribute), FieldKind.Number)
        {
            Spoken = $"{words.Heading(attribute)} for {Title(row)}",
        };

    public Field Label(int row) =>
        new($"bids[{row}].label", "Either/or") { Spoken = $"Either/or label for {Title(row)}" };

    public bool HasFault(int row) =>
        form.Errors.Count > 0 && FieldsOf(row).Any(input => form.ErrorOf(input.Name) is not null);

    /// <summary>Fills in the standing bids, unless the seller has sent the form, whose text is then kept.</summary>
    public void Start(Submission? last)
    {
        if (Rows.Any())
            return;

        var known = words.Auction.Items.Select((item, place) => (item.Id, place)).ToDictionary();
        var bids = last?.Bids.Where(bid => bid.Items.All(known.ContainsKey)).ToList() ?? [];
        var unbid = known.Keys.Except(bids.Where(bid => bid.Items.Count == 1).Select(bid => bid.Items[0]))
            .Select(item => new Bid("", "", [item], []));
        var terms = last?.Terms ?? new();
        var labels = (terms.Exclusive ?? []).SelectMany((set, place) => set.Select(id => (id, place)))
            .ToLookup(member => member.id, member => $"set{member.place + 1}");
        foreach (var (row, bid) in bids.Concat(unbid).OrderBy(b => (b.Items.Count > 1, known[b.Items[0]])).Index())
        {
            // A browser rewrites the line breaks in a field, and an id may hold some.
            form[KeptName(row)] = string.Join(' ', bid.Items.Prepend($"#{bid.Id}").Select(Uri.EscapeDataString));
            form[Label(row).Name] = string.Join(Names.Separator, labels[bid.Id]);
            foreach (var (attribute, value) in bid.Values.Index())
                form[Value(row, attribute).Name] = Typed.TextOf(value);
        }

        decimal?[] conditions = [terms.Capacity, terms.Discount?.Percent, terms.Discount?.MinItems];
        foreach (var (input, value) in Conditions.Zip(conditions))
            form[input.Name] = Typed.TextOf(value);
        AddRows();
    }

    /// <returns>The first new row's first field.</returns>
    public string AddRows()
    {
        var first = Rows.Count();
        foreach (var row in Enumerable.Range(first, BlankRows))
            form[ItemsName(row)] = "";
        return ItemsName(first);
    }

    /// <summary>Null when it has faults, which are then the form's.</summary>
    public Submission? Read(string seller)
    {
        var rows = Rows.ToList();
        if (!rows.Any(row => words.Attributes.Any(j => form.Has(Value(row, j).Name))))
        {
            form.Fault("", "There are no bids in the form. Fill in at least one row.");
            return null;
        }

        // A sheet may list items that it does not bid on, but a bundle is typed only to be bid on.
        foreach (var row in rows.Where(row => form.Has(ItemsName(row)) && !form.Has(Value(row, 0).Name)))
            form.Fault(Value(row, 0).Name, "This bid has no price. Give it one, or clear the row.");

        List<string> header =
        [
            "bid", "items", .. words.Auction.Attributes.Select(attribute => attribute.Id), BidColumns.ExclusiveHeader,
            .. Conditions.Select(input => input.Name),
        ];
        List<string> conditions =
            [.. header[..^Conditions.Length].Select(_ => ""), .. Conditions.Select(c => form[c.Name])];
        IEnumerable<IReadOnlyList<string>> cells = [header, .. rows.Select(Cells), conditions];
        var submission = form.Read(
            () => SubmissionFile.FromRows(cells, words.Auction, seller), place => FieldAt(place, header, rows.Count));
        return form.Errors.Count == 0 ? submission : null;
    }

    /// <summary>A fault's place in words.</summary>
    public string Describe(string place) =>
        BidPlace().Match(place) is { Success: true } match && Typed.Index(match.Groups[1].Value) is { } row
            ? FieldsOf(row).FirstOrDefault(input => input.Name == place)?.Spoken ?? Title(row)
            : Conditions.FirstOrDefault(input => input.Name == place)?.Label ?? place;

    private static string ItemsName(int row) => $"bids[{row}].items";

    [GeneratedRegex(@"^Row (\d+), column (.+)\z", RegexOptions.Singleline)]
    private static partial Regex SheetPlace();

    [GeneratedRegex(@"^bids\[(\d+)\]")]
    private static partial Regex BidPlace();

    private string[] Kept(int row) => [.. form[KeptName(row)].Split(' ').Select(Uri.UnescapeDataString)];

    private string Title(int row) => ItemsOf(row) is { } items ? words.Items(items) : $"row {row + 1}";

    private IEnumerable<Field> FieldsOf(int row) =>
        [Items(row), .. words.Attributes.Select(j => Value(row, j)), Label(row)];

    private List<string> Cells(int row) =>
    [
        Kept(row)[0] is ['#', .. var id] ? id : "",
        ItemsOf(row) is { } items ? string.Join(Names.Separator, items) : form[ItemsName(row)],
        .. FieldsOf(row).Skip(1).Select(input => form[input.Name]),
    ];

    // The header is the sheet's row 1, and the conditions are its last row.
    private string FieldAt(string place, List<string> header, int rows)
    {
        if (SheetPlace().Match(place) is not { Success: true } match
            || Typed.Index(match.Groups[1].Value) is not (> 1 and var number))
            return place;
        var column = header.FindLastIndex(title => Faults.Quote(title) == match.Groups[2].Value);
        return number - 2 == rows && column >= 0
            ? header[column]
            : (FieldsOf(number - 2).ElementAtOrDefault(column - 1) ?? Items(number - 2)).Name;
    }
}
