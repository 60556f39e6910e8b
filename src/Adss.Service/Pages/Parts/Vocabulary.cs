using Adss.Core.Model;

namespace Adss.Service.Pages.Parts;

/// <summary>
/// How one auction's attributes, items and sellers are named on a page. Attributes go by their place.
/// </summary>
internal sealed class Vocabulary(Auction auction)
{
    private readonly Dictionary<string, Item> items = auction.Items.ToDictionary(item => item.Id);
    private readonly Dictionary<string, Seller> sellers = auction.Sellers.ToDictionary(seller => seller.Id);

    public Auction Auction => auction;

    public string Title => string.IsNullOrWhiteSpace(auction.Name) ? "Auction" : auction.Name;

    public IEnumerable<int> Attributes => Enumerable.Range(0, auction.Attributes.Count);

    /// <summary>As it stands within a sentence.</summary>
    public string Name(int attribute) => auction.Attributes[attribute].Id.Replace('_', ' ');

    /// <summary>The name of a whole award's value, such as "average defect rate".</summary>
    public string AwardName(int attribute) => auction.Attributes[attribute].Aggregate switch
    {
        Aggregate.Mean => $"average {Name(attribute)}",
        Aggregate.Max => $"worst {Name(attribute)}",
        _ => attribute == 0 ? $"total {Name(attribute)}" : Name(attribute),
    };

    /// <summary>For a column of one bid's values, such as "Defect rate (%)".</summary>
    public string Heading(int attribute) => Headed(Name(attribute), attribute);

    public string AwardHeading(int attribute) => Headed(AwardName(attribute), attribute);

    public string Unit(int attribute) =>
        (attribute == 0 ? auction.Currency : null) ?? auction.Attributes[attribute].Unit ?? "";

    public string WithUnit(string number, int attribute) =>
        Unit(attribute) is "" or "%" ? number + Unit(attribute) : $"{number} {Unit(attribute)}";

    public string Amount(decimal value, int attribute) => WithUnit(Words.Rounded(value), attribute);

    public string Money(decimal value) => Amount(value, 0);

    public string Item(string id) =>
        items.GetValueOrDefault(id)?.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name : id;

    public string Items(IEnumerable<string> ids) => string.Join(" + ", ids.Select(Item));

    public decimal Quantity(IEnumerable<string> ids) => ids.Sum(id => items.GetValueOrDefault(id)?.Quantity ?? 0);

    public string Seller(string id) =>
        sellers.GetValueOrDefault(id)?.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name : id;

    public string Winners(Combination award) =>
        Words.List(award.Bids.Select(bid => Seller(bid.Seller)).Distinct().Order(StringComparer.Ordinal), most: 5);

    private string Headed(string name, int attribute) =>
        Words.Capital(name) + (Unit(attribute) == "" ? "" : $" ({Unit(attribute)})");
}
