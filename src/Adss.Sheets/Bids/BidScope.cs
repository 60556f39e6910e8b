using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets.Checks;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Bids;

/// <summary>What the sheets of one input share: from the auction where there is one, else as they bring it.</summary>
/// <param name="onlySeller">Who sent the sheet, where it may hold nobody else's bids.</param>
internal sealed class BidScope(
    Auction? auction, IReadOnlyList<Item>? items, Coverage coverage, string? onlySeller = null)
{
    private readonly Dictionary<string, Seller> invited = auction?.Sellers.ToDictionary(seller => seller.Id) ?? [];
    private int bids;
    private int sections;

    public Coverage Coverage => coverage;

    public string? OnlySeller => onlySeller;

    public IAdvice Advice { get; init; } = new FlagAdvice();

    /// <summary>There is one file, and one tab of it, so its name need not tell sellers apart.</summary>
    public bool IsOneFile { get; set; } = true;

    public IdList Items { get; } = new("item", [.. items?.Select(item => item.Id) ?? []], Limits.Items);

    // A sender is matched against their own id alone, so that no refusal tells who else was invited.
    public IdList Sellers { get; } = new(
        "seller", onlySeller is null ? [.. auction?.Sellers.Select(s => s.Id) ?? []] : [onlySeller], Limits.Sellers);

    /// <summary>Null without a list of items.</summary>
    public Dictionary<string, Item>? Listed { get; } = items?.ToDictionary(item => item.Id);

    /// <summary>Nothing but the team's sheets says how much of each item is wanted.</summary>
    public bool TakesQuantities { get; } =
        onlySeller is null && (items?.All(item => item is { Quantity: 1, Divisible: false }) ?? true);

    /// <summary>Null until the first header has been read, where there is no auction.</summary>
    public IReadOnlyList<Criterion>? Attributes { get; set; } = auction?.Attributes;

    public Currency Currency { get; } = new(auction?.Currency ?? auction?.Attributes[0].Unit, auction?.ExchangeRates);

    /// <summary>Bundles by their text, read once each, with the place where each first stood.</summary>
    public Dictionary<string, (IReadOnlyList<string> Items, string Place)> Bundles { get; } = [];

    /// <summary>The lines that each code has had, in the tabulations that start with one seller.</summary>
    public Dictionary<(string Seller, string Code), List<CodeLine>> Codes { get; } = [];

    public ItemLines Lines { get; } = new();

    public RepeatedItems Repeats { get; } = new();

    /// <summary>Names in rows that offer nothing.</summary>
    public HashSet<string> Silent { get; } = [];

    /// <summary>Names that stood for a seller's, but whose prices are the baseline.</summary>
    public HashSet<string> Estimates { get; } = [];

    /// <summary>Sellers of whose bids a sheet rules out some or all.</summary>
    public SortedSet<string> RuledOut { get; } = new(Names.NaturalOrder);

    public List<Warning> Warnings { get; } = [];

    public Criterion? AttributeOf(Heading heading) => Attributes?.FirstOrDefault(attribute =>
        Names.Key(attribute.Id) is var key && (key == heading.Key || key == Names.Key(heading.Text)));

    public decimal? ScoreOf(string? seller, Criterion attribute) =>
        invited.GetValueOrDefault(seller ?? "")?.Scores?.TryGetValue(attribute.Id, out var score) == true
            ? score
            : null;

    public int NextSection() => ++sections;

    public void CountBid(string place)
    {
        if (++bids > Limits.BidsPerRound)
            throw Faults.PastLimit(place, Limits.BidsPerRound, "bids in a round");
    }
}

internal readonly record struct CodeLine(int Section, string? Name, string? Quantity);
