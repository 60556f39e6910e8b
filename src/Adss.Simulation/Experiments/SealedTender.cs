using Adss.Core.Model;

namespace Adss.Simulation.Experiments;

/// <summary>A random one-round tender on four attributes in real units, in which better quality costs more.</summary>
internal static class SealedTender
{
    public static (Auction Auction, List<Submission> Submissions) Generate(Random random, int items, int sellers)
    {
        var auction = new Auction
        {
            Items = [.. Enumerable.Range(1, items).Select(number => new Item($"I{number}", random.Next(1, 10)))],
            Attributes =
            [
                new("price"),
                new("defect_rate", Aggregate: Aggregate.Mean),
                new("lead_time", Aggregate: Aggregate.Mean),
                new("emissions"),
            ],
            Rounds = new() { Max = 1 },
        };
        return (auction, [.. Enumerable.Range(1, sellers).Select(number => Submit($"S{number}", auction, random))]);
    }

    // A bid for each item, and for some pairs of neighbours a bundle at 5% off.
    private static Submission Submit(string seller, Auction auction, Random random)
    {
        var lots = auction.Items.Select(item => (Items: new[] { item }, Share: 1.0)).Concat(
            auction.Items.Zip(auction.Items.Skip(1), (a, b) => (Items: new[] { a, b }, Share: 0.95))
                .Where(_ => random.Next(5) == 0));
        return new(seller, [.. lots.Select((lot, index) =>
        {
            double[] quality = [random.NextDouble(), random.NextDouble(), random.NextDouble()];
            var quantity = (double)lot.Items.Sum(item => item.Quantity);
            double[] values =
            [
                lot.Share * quantity * 1000 * (0.6 + (0.25 * quality.Sum()) + (0.2 * random.NextDouble())),
                double.Lerp(5, 0.5, quality[0]),
                double.Lerp(30, 5, quality[1]),
                quantity * double.Lerp(90, 30, quality[2]),
            ];
            return new Bid(
                seller,
                $"B{index + 1}",
                [.. lot.Items.Select(item => item.Id)],
                [.. values.Select(value => Math.Round((decimal)value, 2))]);
        })]);
    }
}
