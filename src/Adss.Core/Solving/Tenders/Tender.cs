using Adss.Core.Model;

namespace Adss.Core.Solving.Tenders;

/// <summary>
/// One round's bids in whole numbers, and in an order that does not depend on the input's. An offer is a bid at one
/// price: offer <c>b</c> is bid <c>b</c> as quoted, and the offers after the last bid are bids at their discount.
/// </summary>
internal sealed class Tender
{
    private const long Room = 1L << 62;

    private readonly int[] discountedOffer;
    private readonly int[] bidOfOffer;
    private readonly long[] costs;

    public Tender(Auction auction, BidSet bids)
    {
        Auction = auction;
        BidSet = bids;
        Check = new(auction, bids);
        Items = [.. auction.Items.OrderBy(item => item.Id.Length).ThenBy(item => item.Id, StringComparer.Ordinal)];
        var places = Items.Index().ToDictionary(item => item.Item.Id, item => item.Index);
        Bids = [.. bids.Bids.Where(bid => bid.Items.Count > 0 && bid.Items.All(places.ContainsKey))];
        Array.Sort(Bids, Bid.TieOrder);
        ItemsOf = Array.ConvertAll(Bids, bid => Places(bid, places));

        Sellers = [.. Bids.Select(bid => bid.Seller).Distinct()];
        var sellerPlaces = Sellers.Index().ToDictionary(seller => seller.Item, seller => seller.Index);
        SellerOf = Array.ConvertAll(Bids, bid => sellerPlaces[bid.Seller]);
        Terms = Array.ConvertAll(Sellers, seller => bids.Terms.GetValueOrDefault(seller));

        var all = Enumerable.Range(0, Bids.Length);
        bidOfOffer = [.. all, .. all.Where(bid => Terms[SellerOf[bid]]?.Discount is not null)];
        discountedOffer = [.. all];
        for (var offer = Bids.Length; offer < OfferCount; offer++)
            discountedOffer[bidOfOffer[offer]] = offer;

        Width = auction.Attributes.Count;
        costs = new long[OfferCount * Width];
        Objectives = [.. Enumerable.Range(0, Width).Select(Scale)];
        Conditions = new(this);
    }

    public Auction Auction { get; }

    public BidSet BidSet { get; }

    public AwardCheck Check { get; }

    /// <summary>Shorter ids first, which puts L2 before L10.</summary>
    public Item[] Items { get; }

    /// <summary>In <see cref="Bid.TieOrder"/>.</summary>
    public Bid[] Bids { get; }

    /// <summary>Each bid's places in <see cref="Items"/>, rising.</summary>
    public int[][] ItemsOf { get; }

    public string[] Sellers { get; }

    public int[] SellerOf { get; }

    public SellerTerms?[] Terms { get; }

    /// <summary>The number of attributes.</summary>
    public int Width { get; }

    public Objective[] Objectives { get; }

    public Conditions Conditions { get; }

    public int OfferCount => bidOfOffer.Length;

    public bool IsOnce => Auction.Coverage == Coverage.Once;

    public bool HasDiscounts => OfferCount > Bids.Length;

    public bool IsAdditive => !Array.Exists(Objectives, objective => objective.IsWorst);

    /// <summary>Whether a bid that supplies nothing new can never make a combination better, or allowed.</summary>
    public bool SurplusNeverPays => IsOnce
        || (!HasDiscounts && Conditions.OnlyLimit && Array.TrueForAll(Objectives, o => o.IsWorst || o.Low >= 0));

    /// <summary>Nothing but coverage ties the usable bids together.</summary>
    public bool IsPlain => Conditions.Rows.Count == 0 && SurplusNeverPays;

    /// <summary>There is a rule, a capacity or an exclusive set; discounts alone bar nothing.</summary>
    public bool HasLimits => Auction.Rules.Count > 0
        || Array.Exists(Terms, terms => terms is not (null or { Capacity: null, Exclusive: null }));

    /// <summary>Each offer's weighted cost.</summary>
    public double[] Weigh(double[] weights)
    {
        var weighed = new double[OfferCount];
        for (var offer = 0; offer < weighed.Length; offer++)
            weighed[offer] = Selection.Weigh(Costs(offer), weights);
        return weighed;
    }

    /// <summary>More than the rounding error of any combination's weighted cost.</summary>
    public double Margin(double[] weights) =>
        1e-12 * Objectives.Zip(weights, (o, w) => Math.Abs(w) * (Math.Abs((double)o.Low) + Math.Abs((double)o.High)))
            .Sum();

    /// <summary>Weights that count one attribute alone.</summary>
    public double[] Axis(int attribute) => [.. Enumerable.Range(0, Width).Select(j => j == attribute ? 1.0 : 0)];

    /// <summary>Weights at which each attribute's whole range counts the same.</summary>
    public double[] EvenWeights() => Array.ConvertAll(Objectives, o => 1 / Math.Max(1, (double)o.High - o.Low));

    public int SellerCount(Selection selection) => selection.Bids.Select(bid => SellerOf[bid]).Distinct().Count();

    /// <summary>The first of two by <see cref="Combination.TieOrder"/>.</summary>
    public Selection Earlier(Selection a, Selection? b) =>
        b is not null && (SellerCount(b), b.Bids.SequenceCompareTo(a.Bids)).CompareTo((SellerCount(a), 0)) < 0 ? b : a;

    public bool IsCover(Selection selection) =>
        selection.Bids.SelectMany(bid => ItemsOf[bid]).Distinct().Count() == Items.Length;

    public int BidOf(int offer) => bidOfOffer[offer];

    /// <summary>The bid itself where its seller gives no discount.</summary>
    public int DiscountedOffer(int bid) => discountedOffer[bid];

    public ReadOnlySpan<long> Costs(int offer) => costs.AsSpan(offer * Width, Width);

    public decimal Value(int offer, int attribute)
    {
        var bid = bidOfOffer[offer];
        var quoted = Bids[bid].Values[attribute];
        return attribute == 0 && offer != bid ? quoted * (100 - Terms[SellerOf[bid]]!.Discount!.Percent) / 100 : quoted;
    }

    public decimal Quantity(int bid) => ItemsOf[bid].Sum(item => Items[item].Quantity);

    /// <summary>The offers at which these bids win together.</summary>
    public int[] OffersOf(int[] bids)
    {
        if (!HasDiscounts)
            return bids;
        var won = new int[Sellers.Length];
        foreach (var bid in bids)
            won[SellerOf[bid]] += ItemsOf[bid].Length;
        return Array.ConvertAll(
            bids, bid => won[SellerOf[bid]] >= Terms[SellerOf[bid]]?.Discount?.MinItems ? discountedOffer[bid] : bid);
    }

    public Selection Select(IEnumerable<int> bids)
    {
        int[] sorted = [.. bids];
        Array.Sort(sorted);
        var total = Array.ConvertAll(Objectives, objective => objective.Origin);
        foreach (var offer in OffersOf(sorted))
        {
            for (var j = 0; j < Width; j++)
                total[j] = Objectives[j].Join(total[j], costs[(offer * Width) + j]);
        }
        return new(sorted, total);
    }

    /// <summary>Null if one of the bids is not of this tender.</summary>
    public Selection? Find(Combination combination)
    {
        int[] places = [.. combination.Bids.Select(bid => Array.BinarySearch(Bids, bid, Bid.TieOrder))];
        return places.Zip(combination.Bids).All(pair => pair.First >= 0 && Bids[pair.First].IsSameOffer(pair.Second))
            ? Select(places)
            : null;
    }

    public Combination Combine(Selection selection) => Check.Combine(selection.Bids.Select(bid => Bids[bid]));

    /// <summary>Whether bids that cover the items also meet the rules and the sellers' terms.</summary>
    public bool Allows(Selection selection) =>
        Conditions.Hold(OffersOf(selection.Bids))
        && (Conditions.AreExact || Check.Allows([.. selection.Bids.Select(bid => Bids[bid])]));

    /// <summary>Bounds on the sum, over any combination, of an amount that each offer has.</summary>
    public (decimal Low, decimal High) Range(IEnumerable<(int Offer, decimal Amount)> amounts)
    {
        double[] low = new double[Items.Length], high = new double[Items.Length];
        foreach (var (offer, amount) in amounts)
        {
            var items = ItemsOf[bidOfOffer[offer]];
            var share = (double)amount / items.Length;
            foreach (var item in items)
            {
                low[item] = IsOnce ? Math.Min(low[item], share) : low[item] + Math.Min(0, share);
                high[item] = IsOnce ? Math.Max(high[item], share) : high[item] + Math.Max(0, share);
            }
        }
        const double Margin = 1 + 1e-9;
        return ((decimal)(low.Sum() * Margin), (decimal)(high.Sum() * Margin));
    }

    private static int[] Places(Bid bid, Dictionary<string, int> places)
    {
        var items = new int[bid.Items.Count];
        for (var k = 0; k < items.Length; k++)
            items[k] = places[bid.Items[k]];
        Array.Sort(items);
        return items;
    }

    private Objective Scale(int j)
    {
        var attribute = Auction.Attributes[j];
        var isMean = attribute.Aggregate == Aggregate.Mean;
        var amounts = new decimal[OfferCount];
        for (var offer = 0; offer < amounts.Length; offer++)
        {
            var value = attribute.Sign > 0 ? Value(offer, j) : -Value(offer, j);
            amounts[offer] = isMean ? value * Quantity(bidOfOffer[offer]) : value;
        }

        var isWorst = attribute.Aggregate == Aggregate.Max && OfferCount > 0;
        var (low, high) = isWorst ? (amounts.Min(), amounts.Max()) : Range(amounts.Index());
        var grid = Grid.For(amounts, Math.Max(0, high) - Math.Min(0, low), Room);
        for (var offer = 0; offer < amounts.Length; offer++)
            costs[(offer * Width) + j] = grid.Steps(amounts[offer]);

        var rounding = grid.IsExact || isWorst ? 0 : OfferCount;
        var divisor = isMean ? Items.Sum(item => item.Quantity) : 1;
        return new(attribute, grid, divisor, grid.Steps(low) - (low < 0 ? rounding : 0), grid.Steps(high) + rounding);
    }
}
