using Adss.Cli.Demo;
using Adss.Core.Model;
using Adss.Simulation;

namespace Adss.EndToEnd.Tests;

/// <summary>A small auction whose bids and buyer follow from a seed, so that it can be played twice.</summary>
internal sealed class SeededTender(int seed, int sellers = 3, int items = 4, int rounds = 2)
{
    private static readonly ValueSpace Space = new([new Axis(0, 100, 1, 100), new Axis(0, 3, 1, 3)]);

    public Auction Auction { get; } = new()
    {
        Items = [.. Enumerable.Range(1, items).Select(i => new Item($"I{i}"))],
        Attributes = [new("price"), new("defect_rate")],
        Sellers = [.. Enumerable.Range(1, sellers).Select(s => new Seller($"S{s}"))],
        Rounds = new() { Max = rounds },
    };

    public SimulatedBuyer Buyer
    {
        get
        {
            var onPrice = 0.2 + 0.6 * new Random(seed).NextDouble();
            return new SimulatedBuyer(new ValueFunction([onPrice, 1 - onPrice]), Space);
        }
    }

    /// <summary>Every seller bids for every item, and asks less for more defects and in later rounds.</summary>
    public IReadOnlyList<Submission> Bids(int round)
    {
        var random = new Random(seed * 1_000 + round);
        return [.. Auction.Sellers.Select(seller => new Submission(seller.Id, [.. Auction.Items.Select(item =>
        {
            var defects = random.Next(50, 500) / 100m;
            var price = Math.Round(200 / (1 + defects) + random.Next(6_000, 8_000) / 100m - 3 * round, 2);
            return new Bid(seller.Id, $"B{item.Id}", [item.Id], [price, defects]);
        })]))];
    }

    public IAsyncEnumerable<Move> Play(AuctionClient client, CancellationToken cancel = default) =>
        new AuctionPlay(client, guidance => Bids(guidance?.Round ?? 1), Buyer).MovesAsync(cancel);
}
