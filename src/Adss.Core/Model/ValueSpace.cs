namespace Adss.Core.Model;

/// <summary>
/// Turns points into what the methods work on: distance from the ideal divided by scale, where smaller is better in
/// every attribute. It is fixed by the first round's bids and then kept.
/// </summary>
internal sealed record ValueSpace(IReadOnlyList<Axis> Axes)
{
    /// <summary>
    /// The default ideal is zero where less is better and nothing is negative. Otherwise it lies beyond an award of
    /// the best bids: by as much as that award beats an average one, or for price by an average award's price. The
    /// default scale is an average award's distance from the ideal.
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

            var sign = attribute.Sign;
            var average = Numbers.Significant(OverItems(values => sign * values.Average()), 12);
            var best = Numbers.Significant(OverItems(values => values.Min(value => sign * value)), 12);
            var room = j == 0 || average == best ? Math.Abs(average) : average - best;
            var ideal = attribute.Ideal ?? (sign > 0 && best >= 0 ? 0 : sign * (best - room));
            var size = average == sign * ideal ? 1 : Math.Abs(average - (sign * ideal));
            return new Axis(ideal, attribute.Scale ?? size, sign, size);
        })]);
    }

    /// <summary>The same ideals with the default scales, in which an average award is at distance one.</summary>
    public ValueSpace Natural() => new([.. Axes.Select(axis => axis with { Scale = axis.Size })]);

    /// <summary>Weights for this space, summing to one, that mean what these mean in the natural one.</summary>
    public IReadOnlyList<double> FromNatural(IReadOnlyList<double> weights)
    {
        var scaled = Axes.Select((axis, j) => weights[j] * (double)(axis.Scale / axis.Size)).ToArray();
        var sum = scaled.Sum();
        return Array.ConvertAll(scaled, weight => weight / sum);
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
/// <param name="Size">An average award's distance from the ideal, in the attribute's own unit.</param>
internal sealed record Axis(decimal Ideal, decimal Scale, int Sign, decimal Size)
{
    // Dividing and rounding in decimals gives the same double whatever the unit of the values.
    public double Distance(decimal value) => Numbers.ToDouble(Sign * (value - Ideal) / Scale);
}
