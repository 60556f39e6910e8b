using Adss.Core.Model;
using Adss.Sheets.Checks;

namespace Adss.Service.Pages.Parts;

/// <summary>
/// How one auction's attributes, items and sellers are named on a page. Attributes go by their place.
/// </summary>
internal sealed class Vocabulary(Auction auction)
{
    private readonly Dictionary<string, Item> items = auction.Items.ToDictionary(item => item.Id);
    private readonly decimal totalQuantity = auction.Items.Sum(item => item.Quantity);
    private readonly Dictionary<string, Seller> sellers = auction.Sellers.ToDictionary(seller => seller.Id);

    public Auction Auction => auction;

    public string Title => string.IsNullOrWhiteSpace(auction.Name) ? "Auction" : auction.Name;

    /// <summary>What those who bid are called: they are no sellers when it is the team that sells.</summary>
    public string Bidder => auction.IsForward ? "bidder" : "seller";

    public IEnumerable<int> Attributes => Enumerable.Range(0, auction.Attributes.Count);

    /// <summary>The last round that the auction can still reach.</summary>
    public int LastRound(AuctionState state) => state.Stopped || state.HasEnded ? state.Round : auction.Rounds.Max;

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

    /// <summary>A bid's value besides price, as the word that was given where the attribute has grades.</summary>
    public string Graded(decimal value, int attribute) =>
        Grades.WordFor(auction.Attributes[attribute], value) ?? Words.Exact(value);

    public string Amount(decimal value, int attribute) =>
        WithUnit(attribute == 0 ? Words.Price(Words.ToCents(value)) : Words.Rounded(value), attribute);

    public string Money(decimal value) => Amount(value, 0);

    public string Item(string id) =>
        items.GetValueOrDefault(id)?.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name : id;

    public string Items(IEnumerable<string> ids) => string.Join(" + ", ids.Select(Item));

    public decimal Quantity(IEnumerable<string> ids) => ids.Sum(id => items.GetValueOrDefault(id)?.Quantity ?? 0);

    /// <summary>Of the auction's whole quantity, such as "37.3%".</summary>
    public string Share(IEnumerable<string> ids) => Words.Percent(Quantity(ids) / totalQuantity);

    public string Seller(string id) =>
        sellers.GetValueOrDefault(id)?.Name is { } name && !string.IsNullOrWhiteSpace(name) ? name : id;

    public string Winners(Combination award) =>
        Words.List(award.Bids.Select(bid => Seller(bid.Seller)).Distinct().Order(StringComparer.Ordinal), most: 5);

    /// <summary>A seller's conditions on all of their bids, each in a sentence.</summary>
    public IEnumerable<string> Conditions(SellerTerms terms)
    {
        if (terms.FixedCost is { } cost)
            yield return $"A fixed cost of {Money(cost)}.";
        if (terms.Capacity is { } capacity)
            yield return $"At most {Words.Exact(capacity)} in total quantity.";
        if (terms.Discount is { } discount)
            yield return $"{Words.Exact(discount.Percent)}% off from {Words.Count(discount.MinItems, "item")}.";
        foreach (var tier in terms.SpendDiscounts ?? [])
            yield return $"{Words.Exact(tier.Percent)}% off from {Money(tier.MinSpend)}.";
        if (terms.Exclusive is { Count: > 0 } sets)
            yield return $"{Words.Count(sets.Count, "set")} of bids of which only one may win.";
    }

    /// <summary>Such as "300 of 1,000", or "1,000" for the whole.</summary>
    /// <param name="taken">Null for the whole.</param>
    public string Part(IEnumerable<string> ids, decimal? taken) => Quantity(ids) is var whole && taken < whole
        ? $"{Words.Exact(taken.Value)} of {Words.Exact(whole)}"
        : Words.Exact(whole);

    /// <summary>Such as "Sand and Gravel (20 of 50)": what an award leaves. Null if nothing.</summary>
    public string? Left(Combination award, int most) => award.Left is { } left
        ? Words.List(left.Select(entry => WithPart(Item(entry.Item), entry.Item, entry.Quantity)), most)
        : null;

    /// <summary>The text, and after it the quantity if that is less than the item's whole.</summary>
    public string WithPart(string text, string item, decimal? taken) =>
        taken < Quantity([item]) ? $"{text} ({Part([item], taken)})" : text;

    /// <summary>Any heading, with that attribute's unit.</summary>
    public string Headed(string name, int attribute) =>
        Unit(attribute) is var unit && (unit == "" || name.EndsWith($" {unit}", StringComparison.Ordinal))
            ? Words.Capital(name)
            : $"{Words.Capital(name)} ({unit})";
}
