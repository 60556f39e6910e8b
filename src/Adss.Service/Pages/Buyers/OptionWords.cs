using Adss.Core.Model;
using Adss.Service.Pages.Parts;
using Adss.Sheets;

namespace Adss.Service.Pages.Buyers;

/// <summary>Who supplies an item in each of two awards.</summary>
internal sealed record Supplied(string Item, string First, string Second);

/// <summary>What a buyer should know of an option beside its values, on the page and in the terminal.</summary>
internal sealed class OptionWords(Vocabulary words)
{
    private const int MostListed = 5;

    /// <summary>What she asks for at a last look, such as "Cheaper" or "Better in lead time".</summary>
    public string Wish(int attribute) =>
        attribute > 0 ? $"Better in {words.Name(attribute)}" : words.Auction.IsForward ? "A higher price" : "Cheaper";

    /// <summary>The items that it leaves, such as "Sand and Gravel (20 of 50)"; null if none.</summary>
    public string? Left(Combination option) => words.Left(option, MostListed);

    /// <summary>The notes on its bids. Those that some option lacks come first, as they bear on the choice.</summary>
    public IReadOnlyList<string> Notes(Combination option, IReadOnlyList<Combination> options)
    {
        var noted = option.Bids.Where(bid => bid.Note is not null)
            .OrderBy(bid => options.All(other => other.Bids.Any(bid.IsSameOffer))).ToList();
        List<string> notes =
        [
            .. noted.Take(MostListed)
                .Select(bid => $"{words.Seller(bid.Seller)} notes on {words.Items(bid.Items)}: {bid.Note}"),
        ];
        var unlisted = noted.Count - MostListed;
        return unlisted > 0 ? [.. notes, $"And {Words.Count(unlisted, "more note")}."] : notes;
    }

    /// <summary>The items that the two do not get from the same bids in the same quantities.</summary>
    public IReadOnlyList<Supplied> Differences(Combination first, Combination second)
    {
        Func<string, string> inFirst = Suppliers(first), inSecond = Suppliers(second);
        return [.. words.Auction.Items
            .Select(item => new Supplied(words.Item(item.Id), inFirst(item.Id), inSecond(item.Id)))
            .Where(row => row.First != row.Second)];
    }

    /// <summary>The items that it splits, such as "Gravel: Acme (30 of 50) and Bolt (20 of 50)".</summary>
    public IEnumerable<string> Splits(Combination option) => option.Lines
        .Where(line => line.Quantity < words.Quantity(line.Bid.Items)).GroupBy(line => line.Bid.Items[0])
        .Select(item => $"{words.Item(item.Key)}: "
            + Words.List(item.Select(line => words.WithPart(words.Seller(line.Bid.Seller), item.Key, line.Quantity))));

    private Func<string, string> Suppliers(Combination option)
    {
        var lines = PointJson.InOrder(option.Lines).SelectMany(line => line.Bid.Items, (line, item) => (line, item))
            .ToLookup(supply => supply.item, supply => supply.line);
        return item => Words.List(lines[item]
            .Select(line => words.WithPart(Supplier(line.Bid, item), item, line.Quantity))
            .DefaultIfEmpty("Nobody"));
    }

    // A bid that was sent without an id is named after its item, which says nothing new.
    private string Supplier(Bid bid, string item) =>
        words.Seller(bid.Seller) + (bid.Id == item ? "" : $" (bid {bid.Id})");
}
