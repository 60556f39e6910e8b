using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Service.Pages.Parts;

namespace Adss.Service.Pages.Sellers;

/// <summary>
/// Tells a seller in sentences how bids are judged. Each is worded for the directions of the auction.
/// </summary>
internal sealed class Advice(Vocabulary words)
{
    private bool IsForward => words.Auction.IsForward;

    /// <summary>Some attribute counts by a bid's share of the quantity, so the seller needs to know that.</summary>
    public bool UsesShares => words.Auction.Attributes.Any(attribute => attribute.Aggregate != Aggregate.Sum);

    public string Score =>
        $"A bid's score is its {words.Name(0)}{(words.Auction.Attributes.Count > 1 ? ", adjusted as below" : "")}. "
        + $"A {(IsForward ? "higher" : "lower")} score is better.";

    public string Target =>
        $"A bid is competitive when its score is {(IsForward ? "at least" : "at most")} its target. "
        + "A bundle's target is the sum of its items' targets.";

    /// <summary>For round 1, when there are no rates yet.</summary>
    public IEnumerable<string> Directions() => words.Auction.Attributes.Select((attribute, j) =>
        $"{words.Heading(j)}: {(attribute.Direction == Direction.Min ? "lower" : "higher")} is better. "
        + attribute.Aggregate switch
        {
            Aggregate.Mean => "The winning bids' average counts, weighted by quantity.",
            Aggregate.Max => "The worst value among the winning bids counts.",
            _ => "The winning bids' values are added up.",
        });

    public IEnumerable<string> Rates(IReadOnlyDictionary<string, decimal> rates) => words.Attributes.Skip(1).Select(j =>
    {
        var rate = RateOf(rates, j);
        var effect = rate > 0 ? $"adds {Money(rate)} to" : $"takes {Money(rate)} off";
        var share = words.Auction.Attributes[j].Aggregate == Aggregate.Sum
            ? ""
            : ", times the bid's share of the auction's quantity";
        return rate == 0
            ? $"{Words.Capital(words.Name(j))} does not change the score."
            : $"Each {Step(j)} {effect} the score{share}.";
    });

    public IEnumerable<string> Ceilings(SellerGuidance guidance) => words.Auction.Attributes.Index()
        .Where(attribute => guidance.Ceilings.ContainsKey(attribute.Item.Id))
        .Select(attribute =>
        {
            var (j, criterion) = attribute;
            var worst = words.WithUnit(Words.Exact(guidance.Ceilings[criterion.Id]), j);
            return $"The worst {words.Name(j)} in the provisional award is {worst}. A bid "
                + $"{(criterion.Direction == Direction.Min ? "above" : "below")} that makes the whole award worse.";
        });

    public IEnumerable<string> Variants(SellerGuidance guidance) => guidance.AlsoQuoteAt.Select(rates =>
    {
        var clauses = words.Attributes.Skip(1).Select(j =>
            $"each {Step(j)} {(RateOf(rates, j) < 0 ? "took off" : "added")} {Money(RateOf(rates, j))}");
        return $"Your best offer if {Words.List(clauses)}.";
    });

    /// <summary>What would make a bid competitive that is not.</summary>
    public string Remedy(BidStanding standing) => standing.CompetitivePrice < 0
        ? "No price is low enough. Improve its other values."
        : $"Competitive at {Money(standing.CompetitivePrice)} or {(IsForward ? "more" : "less")}";

    private decimal RateOf(IReadOnlyDictionary<string, decimal> rates, int attribute) =>
        rates.GetValueOrDefault(words.Auction.Attributes[attribute].Id);

    private string Money(decimal amount) => words.WithUnit(Words.Price(Math.Abs(amount)), 0);

    private string Step(int attribute) => UnitNames.Step(words.Unit(attribute), words.Name(attribute));
}
