namespace Adss.Core.Model;

/// <summary>
/// Turns points into what the methods work on: distance from the ideal divided by scale, where smaller is better in
/// every attribute. It is fixed by the first round's bids and then kept.
/// </summary>
internal sealed record ValueSpace(IReadOnlyList<Axis> Axes)
{
    /// <summary>
    /// The default scale is an attribute's size in an award of average bids. The default ideal is zero where less is
    /// better and nothing is negative; otherwise it lies one such size beyond the best of the bids.
    /// </summary>
    public static ValueSpace From(Auction auction, BidSet bids)
    {
        var quantities = auction.Items.ToDictionary(item => item.Id, item => item.Quantity);
        var shares = bids.Bids.Where(bid => bid.Items.All(quantities.ContainsKey)).Order(Bid.TieOrder)
            .SelectMany(bid =>
            {
                var total = bid.Items.Sum(id => quantities[id]);
                return bid.Items.Select(id => (Item: id, Bid: bid, Share: quantities[id] / total));
            })
            .GroupBy(share => share.Item).ToList();

        return new([.. auction.Attributes.Select((attribute, j) =>
        {
            var summed = attribute.Aggregate == Aggregate.Sum;
            var perItem = shares.Select(item => item.Select(s => s.Bid.Values[j] * (summed ? s.Share : 1)).ToList())
                .ToList();
            decimal OverItems(Func<List<decimal>, decimal> pick) =>
                perItem.Sum(pick) / (summed ? 1 : Math.Max(1, perItem.Count));

            var size = Numbers.Significant(OverItems(values => values.Average(Math.Abs)), 12);
            size = size == 0 ? 1 : size;
            var best = Numbers.Significant(OverItems(values => values.Min(value => attribute.Sign * value)), 12);
            var ideal = attribute.Sign > 0 && best >= 0 ? 0 : attribute.Sign * (best - size);
            return new Axis(attribute.Ideal ?? ideal, attribute.Scale ?? size, attribute.Sign);
        })]);
    }

    /// <summary>A distance is negative where a point is better than the ideal.</summary>
    public double[] Distances(Point point)
    {
        var distances = new double[Axes.Count];
        for (var j = 0; j < distances.Length; j++)
            distances[j] = Axes[j].Distance(point[j]);
        return distances;
    }
}

/// <param name="Sign">1 where less is better, −1 where more is.</param>
internal sealed record Axis(decimal Ideal, decimal Scale, int Sign)
{
    // Dividing and rounding in decimals gives the same double whatever the unit of the values.
    public double Distance(decimal value) => Numbers.ToDouble(Sign * (value - Ideal) / Scale);
}
