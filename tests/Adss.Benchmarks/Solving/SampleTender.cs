using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Adss.Core.Model;

namespace Adss.Benchmarks.Solving;

/// <summary>A generated tender on price alone. Each method gives it one more feature.</summary>
internal sealed record SampleTender(Auction Auction, BidSet Bids, Random Random)
{
    private static readonly JsonSerializerOptions FileOptions = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private List<string> Sellers => [.. Bids.Bids.Select(bid => bid.Seller).Distinct()];

    private decimal Quantity => Auction.Items.Sum(item => item.Quantity);

    /// <summary>What the best single bids come to.</summary>
    private decimal Spend => Bids.Bids.Where(bid => bid.Items.Count == 1)
        .GroupBy(bid => bid.Items[0]).Sum(rivals => rivals.Min(bid => bid.Price));

    /// <summary>Each seller quotes a share of the items, within 5% of the others on average and 20% on each.</summary>
    public static SampleTender Dense(int seed, int items, int sellers, double quoted)
    {
        var random = new Random(seed);
        double[] levels = [.. Enumerable.Range(0, sellers).Select(_ => Between(random, 0.95, 1.05))];
        return Quoted(random, items, sellers, (seller, _) =>
            random.NextDouble() < quoted ? levels[seller] * Between(random, 0.8, 1.2) : null);
    }

    /// <summary>Items lie on a ring. A seller quotes the share of it around them, and dearer the further off.</summary>
    public static SampleTender Regional(int seed, int items, int sellers, double quoted)
    {
        var random = new Random(seed);
        double[] homes = [.. Enumerable.Range(0, sellers).Select(seller => (seller + random.NextDouble()) / sellers)];
        return Quoted(random, items, sellers, (seller, item) =>
        {
            var distance = Math.Abs(Math.IEEERemainder(homes[seller] - ((double)item / items), 1)) / (quoted / 2);
            return distance <= 1 ? (1 + (0.25 * distance)) * Between(random, 0.85, 1.15) : null;
        });
    }

    /// <summary>
    /// Sellers and divisible items lie on a square, and prices go by distance. Each seller has a fixed cost and a
    /// capacity, as in the capacitated warehouse problem.
    /// </summary>
    /// <param name="needed">How many sellers' capacities the items fill.</param>
    public static SampleTender Warehouses(int seed, int items, int sellers, double needed)
    {
        var random = new Random(seed);
        var places = Enumerable.Range(0, items + sellers)
            .Select(_ => new System.Numerics.Vector2(random.NextSingle(), random.NextSingle())).ToList();
        Item[] lots = [.. Enumerable.Range(1, items).Select(i => new Item($"I{i}", random.Next(1, 101)))];
        var bids = Enumerable.Range(0, sellers).SelectMany(_ => lots.Index(), (seller, lot) => Single(
            seller,
            lot.Item,
            (double)lot.Item.Quantity * 1000 * (places[items + seller] - places[lot.Index]).Length()
            * Between(random, 1, 1.25)));
        var tender = new SampleTender(new() { Items = lots, Attributes = [new("price")] }, BidSet.Of(bids), random);
        var capacity = Math.Ceiling(tender.Quantity / (decimal)needed);
        return tender.Divisible().WithTerms(terms => terms with
        {
            Capacity = capacity,
            FixedCost = Math.Round(capacity * (decimal)Between(random, 150, 300)),
        });
    }

    /// <summary>Each seller also offers bundles of two to four items, at 3% to 10% off their single bids.</summary>
    /// <param name="reach">A bundle's items are among this many that follow each other in the seller's list.</param>
    public SampleTender WithBundles(int each, int reach)
    {
        var bundles = Bids.Bids.GroupBy(bid => bid.Seller).SelectMany(own => Enumerable.Range(1, each).Select(k =>
        {
            var near = own.Skip(Random.Next(Math.Max(1, own.Count() - reach + 1))).Take(reach).ToArray();
            var held = near.OrderBy(_ => Random.Next()).Take(Random.Next(2, 5)).ToList();
            var price = Cents((double)held.Sum(bid => bid.Price) * Between(Random, 0.9, 0.97));
            return new Bid(own.Key, $"P{k}", [.. held.Select(bid => bid.Items[0])], [price]);
        }));
        return this with { Bids = Bids with { Bids = [.. Bids.Bids, .. bundles] } };
    }

    public SampleTender WithWinners(int most) => With(new() { Measure = Measure.Winners, Max = most });

    public SampleTender WithSpendShare(decimal most) =>
        With(new() { Measure = Measure.SpendShare, EachSeller = true, Max = most });

    /// <summary>Capacities around some multiple of an even share.</summary>
    public SampleTender WithCapacities(double shares)
    {
        var even = (double)Quantity / Sellers.Count;
        return WithTerms(terms => terms with { Capacity = (int)(even * shares * Between(Random, 0.7, 1.3)) });
    }

    /// <summary>Fixed costs around a share of all spend.</summary>
    public SampleTender WithFixedCosts(double share)
    {
        var mean = (double)Spend * share;
        return WithTerms(terms => terms with { FixedCost = (int)(mean * Between(Random, 0.5, 1.5)) });
    }

    /// <summary>2% to 8% off, from one and a half to three times an even share of the items.</summary>
    public SampleTender WithVolumeDiscounts()
    {
        var even = (double)Auction.Items.Count / Sellers.Count;
        return WithTerms(terms =>
            terms with { Discount = new((int)(even * Between(Random, 1.5, 3)), Random.Next(2, 9)) });
    }

    /// <summary>2% off from about an even share of the spend, and 4% from twice that.</summary>
    public SampleTender WithSpendDiscounts()
    {
        var even = (double)Spend / Sellers.Count;
        return WithTerms(terms => (int)(even * Between(Random, 1, 2)) is var first
            ? terms with { SpendDiscounts = [new(first, 2), new(2 * first, 4)] }
            : terms);
    }

    public SampleTender Divisible() =>
        this with { Auction = Auction with { Items = [.. Auction.Items.Select(i => i with { Divisible = true })] } };

    public SampleTender AtLeastOnce() => this with { Auction = Auction with { Coverage = Coverage.AtLeastOnce } };

    /// <summary>Two sources for each item, neither above 70%.</summary>
    public SampleTender WithTwoSources() => Divisible()
        .With(new() { Measure = Measure.Winners, EachItem = true, Min = 2 })
        .With(new() { Measure = Measure.QuantityShare, EachItem = true, EachSeller = true, Max = 0.7m });

    /// <summary>Each bid gets a second one, 4% cheaper, from half of the quantity on.</summary>
    public SampleTender WithPriceBreaks()
    {
        var halves = Auction.Items.ToDictionary(item => item.Id, item => Math.Ceiling(item.Quantity / 2));
        var breaks = Bids.Bids.Select(bid => bid with
        {
            Id = $"{bid.Id}-half",
            Values = [Cents(0.96 * (double)bid.Price)],
            MinQuantity = halves[bid.Items[0]],
        });
        return (this with { Bids = Bids with { Bids = [.. Bids.Bids, .. breaks] } }).Divisible();
    }

    /// <summary>Writes the bid sheet and the auction file, and gives the arguments that name them.</summary>
    public string[] Save(string sheet, string auctionFile)
    {
        var rows = Bids.Bids.GroupBy(bid => bid.Seller).SelectMany(own => own.Select((bid, row) =>
        {
            var terms = Bids.Terms.GetValueOrDefault(own.Key);
            var (once, tier) = (row == 0 ? terms : null, terms?.SpendDiscounts?.ElementAtOrDefault(row));
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{bid.Seller},{bid.Id},{string.Join('|', bid.Items)},{bid.Price},{bid.MinQuantity},{once?.Capacity},"
                + $"{once?.FixedCost},{once?.Discount?.Percent},{once?.Discount?.MinItems},{tier?.MinSpend},"
                + $"{tier?.Percent}");
        }));
        File.WriteAllLines(sheet, rows.Prepend(
            "seller,bid,items,price,min_quantity,seller_capacity,fixed_cost,discount_percent,discount_min_items,"
            + "spend_discount_from,spend_discount_percent"));
        var file = new { Auction.Items, attributes = new[] { new { id = "price" } }, Auction.Rules };
        File.WriteAllText(auctionFile, JsonSerializer.Serialize(file, FileOptions));
        return [sheet, "--auction", auctionFile];
    }

    private static double Between(Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    private static decimal Cents(double amount) => Math.Round((decimal)amount, 2);

    private static Bid Single(int seller, Item item, double price) =>
        new($"S{seller + 1}", item.Id, [item.Id], [Cents(price)]);

    /// <param name="level">A seller's price for an item, as a multiple of its worth. Null for no bid.</param>
    private static SampleTender Quoted(Random random, int items, int sellers, Func<int, int, double?> level)
    {
        Item[] lots = [.. Enumerable.Range(1, items).Select(i => new Item($"I{i}", 10 * random.Next(1, 21)))];
        var rates = Array.ConvertAll(lots, _ => Between(random, 20, 200));
        var bids =
            from seller in Enumerable.Range(0, sellers)
            from item in Enumerable.Range(0, items)
            let own = level(seller, item)
            where own is not null
            select Single(seller, lots[item], (double)(lots[item].Quantity * Cents(rates[item] * own.Value)));
        return new(new() { Items = lots, Attributes = [new("price")] }, BidSet.Of(bids), random);
    }

    private SampleTender With(AwardRule rule) =>
        this with { Auction = Auction with { Rules = [.. Auction.Rules, rule] } };

    private SampleTender WithTerms(Func<SellerTerms, SellerTerms> change) => this with
    {
        Bids = Bids with
        {
            Terms = Sellers.ToDictionary(id => id, id => change(Bids.Terms.GetValueOrDefault(id) ?? new())),
        },
    };
}
