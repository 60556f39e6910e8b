using Adss.Core.Model;

namespace Adss.Simulation.Evolution;

/// <summary>
/// The problems of Karakaya (2013, chapter 7): every seller bids a price and a defect rate on every item. The thesis
/// prints no generator, so the ranges are chosen here.
/// </summary>
internal static class TenderGenerator
{
    /// <summary>With discounts the bids are the same, and only the sellers' terms are added.</summary>
    public static (Auction Auction, BidSet Bids) Generate(int seed, int items, int sellers, bool discounts)
    {
        var random = new Random(seed);
        double Uniform(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var lots = Enumerable.Range(1, items).Select(number => (Id: $"I{number}", Worth: Uniform(50, 150))).ToList();
        var names = Enumerable.Range(1, sellers).Select(number => $"S{number}").ToList();

        List<Bid> bids = [.. names.SelectMany(_ => lots, (seller, lot) =>
        {
            // Better quality costs more, and sellers differ by a tenth either way at the same quality.
            var quality = random.NextDouble();
            var price = lot.Worth * (0.8 + (0.4 * quality)) * Uniform(0.9, 1.1);
            var defects = double.Lerp(5, 0.5, quality);
            return new Bid(seller, lot.Id, [lot.Id], [Math.Round((decimal)price, 2), Math.Round((decimal)defects, 2)]);
        })];
        var terms = names.Where(_ => discounts).ToDictionary(seller => seller, _ =>
            new SellerTerms(Discount: new(random.Next((items + 2) / 3, (2 * items / 3) + 1), random.Next(5, 16))));
        var auction = new Auction
        {
            Items = [.. lots.Select(lot => new Item(lot.Id))],
            Attributes = [new("price"), new("defect_rate")],
        };
        return (auction, new(bids, terms));
    }
}
