using Adss.Core.Model;
using Adss.Service.Auctions;

namespace Adss.Service.Views;

/// <summary>A seller's standing in a few sentences, the same on their page and in their emails.</summary>
internal sealed class SellerSummary(Auction auction)
{
    public IEnumerable<string> Of(StandingView standing)
    {
        var bids = standing.Bids;
        if (bids.Count > 0)
            yield return $"Winning: {Numbers.Text(bids.Count(bid => bid.Winning))} of your {Bids(bids.Count)}.";

        var losing = bids.Where(bid => !bid.Winning).ToList();
        if (losing.Count(bid => bid.Competitive) is > 0 and var reached)
            yield return $"You have reached the price on {Bids(reached)}. The round's close decides who wins.";
        if (losing.Count(bid => bid is { Competitive: false, CompetitivePrice: not null }) is > 0 and var open)
            yield return $"There is a price to reach for {Bids(open)}.";
        if (losing.Count(bid => bid.OutOfReach) is > 0 and var beyond)
            yield return $"Out of reach by price alone: {Bids(beyond)}.";
        if (standing.Cut is { } cut)
        {
            yield return $"With all of your prices {Numbers.Text(cut.Percent)}% "
                + $"{(auction.IsForward ? "higher" : "lower")} than in the last round, you would "
                + $"{(cut.Estimate ? "probably " : "")}win some items.";
        }

        int Excluded(Exclusion why) => standing.Excluded.Count(bid => bid.Why == why);
        if (Excluded(Exclusion.Struck) is > 0 and var struck)
            yield return $"The team struck {Bids(struck)}. You may bid again.";
        if (Excluded(Exclusion.Unconfirmed) is > 0 and var unconfirmed)
            yield return $"Items changed, so {Bids(unconfirmed)} will count only if you send your bids again.";
    }

    /// <summary>What a better value in each attribute that the seller quotes makes up for, in money.</summary>
    public IEnumerable<string> Worth(IReadOnlyDictionary<string, decimal> rates) => auction.Attributes.Skip(1)
        .Where(attribute => attribute.SetBy == SetBy.Seller && rates.ContainsKey(attribute.Id))
        .Select(attribute => Worth(attribute, Math.Abs(rates[attribute.Id])));

    private static string Bids(int count) => Words.Count(count, "bid");

    private string Worth(Criterion attribute, decimal rate)
    {
        var name = attribute.Id.Replace('_', ' ');
        if (rate == 0)
            return $"A better {name} is worth nothing.";
        var (money, where) = attribute.Aggregate switch
        {
            Aggregate.Sum => (rate, "on a bid's total"),
            Aggregate.Mean => (rate / auction.Items.Sum(item => item.Quantity), "on a unit price"),
            _ => (rate, "on the whole award, in which only the worst winning bid's value counts"),
        };
        if (attribute.Grades is { Count: > 1 } grades)
        {
            var order = grades.OrderByDescending(grade => attribute.Sign * grade.Value).ToList();
            var steps = order.Skip(1).Select(g => $"\"{g.Key}\" {Money(money * Math.Abs(g.Value - order[0].Value))}");
            return $"In {name}, against \"{order[0].Key}\", these are worth {where}: {Words.List(steps)}.";
        }
        var way = attribute.Direction == Direction.Min ? "less" : "more";
        return $"One {UnitNames.Step(attribute.Unit, name)} {way} is worth {Money(money)} {where}.";
    }

    private string Money(decimal amount) =>
        $"{Numbers.Text(Numbers.Significant(amount, 4))} {auction.Currency ?? auction.Attributes[0].Unit}".TrimEnd();
}
