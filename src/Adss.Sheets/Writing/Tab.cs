using Adss.Core.Model;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Writing;

/// <summary>A table to write.</summary>
internal sealed record Tab(string Name, IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<Entry>> Rows)
{
    /// <summary>Headers of columns into which people type ids, which a spreadsheet must not turn into dates.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>Such as <c>price (EUR)</c>, where that reads back as the same attribute.</summary>
    public static IEnumerable<string> Headers(Auction auction) => auction.Attributes.Select((attribute, j) =>
    {
        var unit = attribute.Unit ?? (j == 0 ? auction.Currency : null);
        var heading = Heading.Of(new(0, $"{attribute.Id} ({unit})"));
        return heading.Name == attribute.Id && heading.Unit is { Length: > 0 } && heading.Unit == unit
            ? heading.Text
            : attribute.Id;
    });

    /// <summary>
    /// The header of a column for people, marked to be skipped where an attribute has taken its name.
    /// </summary>
    public static string Note(Auction auction, string header) =>
        auction.Attributes.Any(attribute => Checks.Names.Key(attribute.Id) == Checks.Names.Key(header))
            ? $"# {header}"
            : header;
}

/// <summary>A cell to write: text, which is never taken for anything else, a number, or nothing.</summary>
internal readonly record struct Entry(string? Text, decimal? Number)
{
    public static implicit operator Entry(string? text) => new(text, null);

    public static implicit operator Entry(decimal? number) => new(null, number);

    public static implicit operator Entry(decimal number) => new(null, number);

    public static IEnumerable<Entry> Of(IEnumerable<decimal> numbers) =>
        numbers.Select(number => new Entry(null, number));
}
