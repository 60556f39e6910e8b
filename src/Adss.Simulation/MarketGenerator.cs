using MathNet.Numerics.Distributions;

namespace Adss.Simulation;

/// <summary>
/// Random markets with economies of scope (Karakaya 2013, §3.7.1, after Buer and Pankratz 2010). The thesis does not
/// say how it draws a curve through each cost, so the ranges of q, the mark-up and the least cost are chosen here to
/// resemble its printed market.
/// </summary>
internal static class MarketGenerator
{
    private const double LeastDefect = 0.2, MostDefect = 1, LeastResource = 0.1, MostResource = 0.5;

    public static Market Generate(int seed, int items = 5, int sellers = 3)
    {
        var random = new Random(seed);
        var ids = Enumerable.Range(1, items).Select(number => $"I{number}").ToList();
        return new(ids, [.. Enumerable.Range(1, sellers).Select(number => Seller($"S{number}", ids, random))]);
    }

    private static SimulatedSeller Seller(string id, List<string> items, Random random)
    {
        double Uniform(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var (q, markup) = (Math.Round(Uniform(1.5, 2.5), 4), Math.Round(Uniform(0.3, 0.5), 4));

        var lots = items.Select((_, item) =>
            Single(item, Uniform(LeastDefect, MostDefect), Uniform(LeastResource, MostResource), random)).ToList();
        var singles = lots.ToList();
        var related = (from a in Enumerable.Range(0, items.Count)
                       from b in Enumerable.Range(a + 1, items.Count - a - 1)
                       where random.NextDouble() < Math.Min(0.5, 2.5 / items.Count)
                       select (a, b)).ToHashSet();

        // The list grows by size, so all of a bundle's parts have their costs before it gets its own.
        for (var next = 0; next < lots.Count; next++)
        {
            var lot = lots[next];
            foreach (var added in singles.Where(
                single => lot.Items.All(item => related.Contains((item, single.Items[0])))))
            {
                if (lot.Resource + added.Resource > 1)
                    continue;
                int[] bundle = [.. lot.Items, added.Items[0]];
                var parts = lots.Where(part => part.Items.All(bundle.Contains)).ToList();
                var apart = parts.Min(
                    part => part.Cost + parts.Single(rest => rest.Items.SequenceEqual(bundle.Except(part.Items))).Cost);
                var cost = Uniform(parts.Max(part => part.Cost), apart);
                lots.Add(new(bundle, lot.Defect + added.Defect, lot.Resource + added.Resource, cost));
            }
        }

        return new(id, q, markup, [.. lots.Select((lot, index) =>
        {
            var size = lot.Items.Length;
            var quality = 1 - (((lot.Defect / size) - LeastDefect) / (MostDefect - LeastDefect));
            var climb = Math.Max(0.02, 1 - Math.Pow(1 - Math.Pow(quality, q), 1 / q));
            var least = lot.Cost * Uniform(0.3, 0.95);
            return new Offer(
                $"B{index + 1}",
                [.. lot.Items.Select(item => items[item])],
                Round(least),
                Round(least + ((lot.Cost - least) / climb)),
                Round(size * LeastDefect),
                Round(size * MostDefect),
                Round(lot.Cost * (1 + markup)),
                Round(lot.Defect),
                LeadMin: size,
                LeadMax: 2 * size);
        })]);
    }

    private static Lot Single(int item, double defect, double resource, Random random)
    {
        var meanInverseDefect = Math.Log(MostDefect / LeastDefect) / (MostDefect - LeastDefect);
        var mean = 1 + (resource / ((LeastResource + MostResource) / 2) / defect / meanInverseDefect);
        return new([item], defect, resource, Normal.Samples(random, mean, 1).First(cost => cost is >= 0.5 and <= 1.5));
    }

    private static decimal Round(double value) => Math.Round((decimal)value, 4);

    private sealed record Lot(int[] Items, double Defect, double Resource, double Cost);
}
