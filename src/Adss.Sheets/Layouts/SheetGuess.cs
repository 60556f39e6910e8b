using System.Text.RegularExpressions;
using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>One table while its layout is being worked out: what is known so far, and what is in doubt.</summary>
internal sealed partial class SheetGuess(HeaderBlock header, Sample sample, BidScope scope)
{
    /// <summary>In place of a role, for cells under no header, which are left out of the layout.</summary>
    public const string Stray = "";

    public HeaderBlock Header => header;

    public Sample Sample => sample;

    public BidScope Scope => scope;

    public List<ColumnGuess> Columns { get; } = [];

    public List<SheetRow> Rows { get; } = [];

    /// <summary>What only a person can settle, by column. Any of these refuses the sheet.</summary>
    public List<(int? Column, string Cause)> Doubts { get; } = [];

    /// <summary>Guesses that a person should check.</summary>
    public List<string> Cautions { get; } = [];

    /// <summary>Sellers whose columns are skipped because the sheet rules them out.</summary>
    public List<string> RuledOut { get; } = [];

    /// <summary>The owners of columns are items, and each row is a seller's.</summary>
    public bool ItemsGoAcross { get; set; }

    public string? PriceId { get; set; }

    public IEnumerable<ColumnGuess> Open => Columns.Where(column => column.IsOpen);

    /// <summary>
    /// It was made for ADSS, with its headers and no other text. Every column of such a sheet is meant to count,
    /// whereas an export from another system is full of numbers that are not.
    /// </summary>
    public bool IsPlain =>
        WithRole(SheetRoles.Items).ToList() is [var items] && HeaderWords.ItemKeys.Contains(items.Heading.Key)
        && Columns.TrueForAll(column => column.Heading.IsRemark || column.Heading.Text == ""
            || HeaderWords.IsOwn(column.Title) || sample.IsNumeric(column.Index) || sample.IsEmpty(column.Index)
            || column.Role is not (null or SheetRoles.Skip or SheetRoles.Name or SheetRoles.Seller
                or SheetRoles.Verdict));

    /// <summary>Beside a seller called "Challenger", "Incumbent" is a seller too, and not today's price.</summary>
    public bool HasChallenger => Columns.Exists(column => NameWords.IsChallenger(column.Header));

    public IEnumerable<ColumnGuess> WithRole(string role) => Columns.Where(column => column.Role == role);

    public ColumnGuess? First(string role) => Columns.Find(column => column.Role == role);

    /// <summary>The numbers of the rows that were found to hold no bids.</summary>
    public HashSet<int> NotBids() => [.. Rows.Where(row => row.Role != RowRole.Item).Select(row => row.Number)];

    public bool IsInvited(string? name) => name is not null && !scope.Sellers.IsOpen && scope.Sellers.Find(name) is { };

    public bool IsNumeric(ColumnGuess column) => sample.IsNumeric(column.Index);

    public string? TextAt(int row, ColumnGuess? column) => sample.Rows[row][column?.Index]?.Text;

    /// <summary>
    /// Rows that agree in the key agree in the column, and enough of them do for that to mean something.
    /// </summary>
    public bool IsSameWithin(ColumnGuess column, ColumnGuess? key) => ValuesWithin(column, key) is var groups
        && groups.Exists(group => group.Count() > 1) && groups.TrueForAll(group => group.Distinct().Count() == 1);

    /// <summary>A column's texts, by what the key has in their rows.</summary>
    public List<IGrouping<string?, string>> ValuesWithin(ColumnGuess column, ColumnGuess? key) =>
    [
        .. sample.Cells(column.Index).Where(entry => TextAt(entry.Row, key) is not null)
            .GroupBy(entry => TextAt(entry.Row, key), entry => entry.Cell.Text),
    ];

    /// <summary>Gives a column its title, and all that follows from the title's words.</summary>
    public void Entitle(ColumnGuess column, Heading title)
    {
        var attribute = scope.AttributeOf(title);
        title = attribute is null ? WithCurrencyApart(title) : title;
        attribute ??= scope.AttributeOf(title);
        (column.Title, column.Meaning) = (title, HeaderWords.Of(title));
        if (attribute is null || Names.Key(title.Text) != Names.Key(attribute.Id))
            column.Unit = title.Unit ?? column.Unit;

        if (attribute is not null && attribute == scope.Attributes![0])
            column.Meaning = title.Key == "price" ? PriceMeaning(column, attribute) : Meaning.Total;
        else if (attribute is not null)
            column.Role ??= SheetRoles.Of(attribute.Id);
        else if (title.IsRemark && title.Text != "#")
            column.Role ??= SheetRoles.Skip;
        else
            column.Role ??= BidColumns.TermHeaders.FirstOrDefault(term => Names.Key(term) == title.Key);
        if (attribute is null && column.Meaning is Meaning.Price or Meaning.Rate)
            column.Meaning = PriceMeaning(column, null);
        if (title.Text == "#")
            column.Meaning = Meaning.Number;
    }

    /// <summary>The words that tell a person how to settle what a column is.</summary>
    public string Advice(ColumnGuess column, params string[] roles)
    {
        if (scope.OnlySeller is not null)
        {
            var titles = roles.Where(role => role != SheetRoles.Skip).Select(role => $"head it \"{role}\"");
            string[] skip = roles.Contains(SheetRoles.Skip) ? ["start its header with # to have it skipped"] : [];
            return string.Join(", or ", titles.Concat(skip));
        }
        return scope.Advice.Column(
            column.Header is "" or { Length: > 50 } ? Sheet.Letters(column.Index) : column.Header, roles);
    }

    public void Doubt(ColumnGuess column, string cause)
    {
        column.Role ??= SheetRoles.Skip;
        Doubts.Add((column.Index, cause));
    }

    /// <summary>"Price USD" and <c>price_eur_per_kg</c> name a currency without brackets.</summary>
    public static Heading WithCurrencyApart(Heading title)
    {
        const int Code = 3;
        if (title.Unit is null && MoneyPerUnit().Match(title.Name) is { Success: true, Groups: var parts }
            && Currency.IsCode(parts["code"].Value))
        {
            var unit = $"{parts["code"].Value.ToUpperInvariant()}/{parts["unit"].Value}";
            return new(title.Column, title.Text, parts["name"].Value, unit);
        }
        if (title is not { Unit: null, Name: [_, .., ' ' or '_' or '\n', _, _, _] name })
            return title;
        var (rest, code) = (name[..^(Code + 1)].TrimEnd(' ', ',', '-'), name[^Code..]);
        rest = rest.EndsWith(" in", StringComparison.OrdinalIgnoreCase) ? rest[..^3] : rest;
        return Currency.IsCode(code) && (code.All(char.IsUpper) || HeaderWords.Of(rest).IsPrice())
            ? new(title.Column, title.Text, rest, code.ToUpperInvariant())
            : title;
    }

    // "Price (EUR/kg)" is for one unit, unless that is how the auction itself counts its price.
    private static Meaning PriceMeaning(ColumnGuess column, Criterion? price) =>
        column.Unit is { } unit && unit != price?.Unit && Currency.PerUnit(unit) is not null
            ? Meaning.UnitPrice
            : column.Meaning;

    [GeneratedRegex(@"^(?<name>price|rate)[ _](?<code>[a-z]{3})([ _]per[ _]|/)(?<unit>\w+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex MoneyPerUnit();
}
