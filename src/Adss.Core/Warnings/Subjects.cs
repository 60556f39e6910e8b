using Adss.Core.Model;

namespace Adss.Core.Warnings;

/// <summary>How a warning names, and tells apart, sellers and what their bids are for.</summary>
internal sealed class Subjects(Auction auction)
{
    private const int MostNamed = 3;
    private const int LongestName = 40;

    private readonly Dictionary<string, string?> items = auction.Items.ToDictionary(item => item.Id, item => item.Name);

    private readonly Dictionary<string, string?> sellers =
        auction.Sellers.ToDictionary(seller => seller.Id, seller => seller.Name);

    /// <summary>The same for bids on the same items.</summary>
    public static string Key(Bid bid) =>
        bid.Items is [var only] ? only : string.Join('|', bid.Items.Order(StringComparer.Ordinal));

    public string Seller(string id) => sellers.GetValueOrDefault(id) ?? id;

    public string Items(Bid bid) => bid.Items is [var only] ? Item(only) : $"the bundle of {Some(bid.Items)}";

    public string Money(string amount) => $"{amount} {auction.Attributes[0].Unit ?? auction.Currency}".TrimEnd();

    public static string Some(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        return all.Count <= MostNamed
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(MostNamed))} and {Numbers.Text(all.Count - MostNamed)} more";
    }

    // Names need not differ, so the id stays. A long one is a description, and would drown the warning.
    private string Item(string id) =>
        items.GetValueOrDefault(id) is { Length: <= LongestName } name && name != id ? $"{name} ({id})" : id;
}
