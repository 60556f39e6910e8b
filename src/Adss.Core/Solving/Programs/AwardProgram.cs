using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>The end of a search.</summary>
/// <param name="IsProven">Nothing is better; or, if nothing was found, nothing is possible.</param>
/// <param name="Slack">How much lower the objective could still be, in its row's units.</param>
internal sealed record Outcome(Selection? Found, bool IsProven, double Slack = 0);

/// <summary>
/// Winner determination over some of a tender's bids as an integer program. Its variables are those of the tender's
/// <see cref="Conditions"/>, and then one for each value that an attribute's worst bid can reach.
/// </summary>
internal sealed class AwardProgram
{
    // Rounded rows let through a few combinations that the exact check refuses. Each costs one more solve.
    private const int MostRefusals = 200;

    private readonly List<(long Low, long High)> domains = [];
    private readonly List<Row> rows = [];
    private readonly List<(int Variable, long Cost)>[] costs;

    public AwardProgram(Tender tender, IEnumerable<int> bids)
    {
        Tender = tender;
        Bids = [.. bids];
        Offers = [.. Bids.Union(Bids.Select(tender.DiscountedOffer)).Where(o => !tender.Conditions.IsBarred(o))
            .Order()];
        domains.AddRange(new (long, long)[tender.OfferCount]);
        foreach (var offer in Offers)
            domains[offer] = (0, 1);

        rows.AddRange(tender.Conditions.Rows);
        foreach (var tally in tender.Conditions.Tallies)
            Define(tally);
        costs = [.. Enumerable.Range(0, tender.Width).Select(j => tender.Objectives[j].IsWorst
            ? Levels(j)
            : [.. Offers.Select(offer => (offer, tender.Costs(offer)[j]))])];

        var byItem = ByItem(Offers);
        Base = new(domains, [.. tender.Items.Select((_, item) => byItem[item].ToArray())], tender.IsOnce, rows);
    }

    public Tender Tender { get; }

    public int[] Bids { get; }

    public int[] Offers { get; }

    /// <summary>Coverage, rules and terms.</summary>
    public IntegerProgram Base { get; }

    /// <summary>The weighted costs, as terms whose sum leaves out each objective's origin.</summary>
    public IEnumerable<(int Variable, decimal Coefficient)> Terms(decimal[] weights)
    {
        var sums = new decimal[domains.Count];
        for (var j = 0; j < weights.Length; j++)
        {
            foreach (var (variable, cost) in weights[j] == 0 ? [] : costs[j])
                sums[variable] += weights[j] * cost;
        }
        return sums.Index().Where(term => term.Item != 0);
    }

    /// <summary>The weighted costs, as a coefficient for each variable, less each objective's origin.</summary>
    public double[] Coefficients(double[] weights)
    {
        var sums = new double[domains.Count];
        for (var j = 0; j < weights.Length; j++)
        {
            foreach (var (variable, cost) in weights[j] == 0 ? [] : costs[j])
                sums[variable] += weights[j] * cost;
        }
        return sums;
    }

    /// <summary>The weighted costs sum to at most the limit.</summary>
    public Row AtMost(decimal[] weights, decimal limit) =>
        Row.Of(Terms(weights), limit - weights.Zip(Tender.Objectives, (w, o) => w * o.Origin).Sum(), _ => 1);

    public Row AtMost(int attribute, long cost) => AtMost(Unit(attribute, 1), cost);

    public Row AtLeast(int attribute, long cost) => AtMost(Unit(attribute, -1), -cost);

    /// <summary>Weights in the same proportions that keep every sum well inside a decimal, and their factor.</summary>
    public (decimal[] Weights, double Factor) Rescale(double[] weights)
    {
        var size = weights.Zip(Tender.Objectives, (w, o) => Math.Abs(w) * (1.0 + Math.Abs(o.Low) + Math.Abs(o.High)))
            .Sum();
        var factor = size == 0 ? 1 : 1e18 / size;
        return (Array.ConvertAll(weights, weight => (decimal)(weight * factor)), factor);
    }

    /// <summary>Any other set of bids.</summary>
    public Row OtherThan(Selection selection)
    {
        var held = Offers.ToLookup(offer => Array.BinarySearch(selection.Bids, Tender.BidOf(offer)) >= 0);
        return Row.Count(held[true], Tender.IsOnce ? [] : held[false], selection.Bids.Length - 1);
    }

    /// <summary>The combination that a solution stands for.</summary>
    public Selection Read(long[] values) =>
        Tender.Select(Offers.Where(offer => values[offer] > 0).Select(Tender.BidOf));

    /// <param name="accept">The exact form of the conditions that were added to <see cref="Base"/>.</param>
    public Outcome Solve(
        IntegerProgram program,
        Row? objective,
        Allowance allowance,
        Func<Selection, bool>? accept = null,
        Selection? hint = null)
    {
        for (var refusals = 0; refusals < MostRefusals; refusals++)
        {
            var (values, isProven, bound) = CpSatBackEnd.Solve(program, objective, Write(hint), allowance);
            if (values is null)
                return new(null, isProven, isProven ? 0 : double.PositiveInfinity);
            var found = Read(values);
            if (Tender.Allows(found) && (accept?.Invoke(found) ?? true))
                return new(found, isProven, isProven || objective is null ? 0 : objective.Sum(values) - bound);
            program = program.With(OtherThan(found));
        }
        return new(null, IsProven: false, double.PositiveInfinity);
    }

    private long[]? Write(Selection? selection)
    {
        if (selection is null)
            return null;
        var values = new long[Tender.OfferCount];
        var offers = Tender.OffersOf(selection.Bids);
        foreach (var offer in offers)
            values[offer] = 1;
        return [.. values, .. Tender.Conditions.Count(offers)];
    }

    private decimal[] Unit(int attribute, int sign) => [.. Tender.Axis(attribute).Select(w => (decimal)(w * sign))];

    private ILookup<int, int> ByItem(IEnumerable<int> offers) => offers
        .SelectMany(offer => Tender.ItemsOf[Tender.BidOf(offer)], (offer, item) => (offer, item))
        .ToLookup(pair => pair.item, pair => pair.offer);

    private void Define(Tally tally)
    {
        var variable = domains.Count;
        domains.Add((tally.Low, tally.High));
        if (tally.Amounts is not null)
        {
            var sum = new Row([.. tally.Offers, variable], [.. tally.Amounts, -1], 0);
            rows.AddRange(sum, sum.AtLeast(0));
            return;
        }

        // Offers that share an item exclude each other, which makes one row for them all the stronger.
        int[] offers = [.. tally.Offers.Where(offer => domains[offer].High > 0)];
        var rivals = Tender.IsOnce ? ByItem(offers) : offers.ToLookup(offer => offer);
        rows.AddRange(rivals.Select(set => Row.Count(set, [variable], 0)));
        rows.Add(Row.Count([variable], offers, 0));
    }

    // Each level's variable says that the worst bid reaches it; the steps between levels sum to that bid's cost.
    private List<(int, long)> Levels(int j)
    {
        var levels = Offers.GroupBy(offer => Tender.Costs(offer)[j]).OrderBy(level => level.Key).ToList();
        var steps = new List<(int, long)>();
        foreach (var (k, level) in levels.Index())
        {
            var reached = domains.Count;
            domains.Add((0, 1));
            int[] higher = k + 1 < levels.Count ? [reached + 1] : [];
            rows.AddRange(level.Concat(higher).Select(cause => Row.Count([cause], [reached], 0)));
            rows.Add(Row.Count([reached], level.Concat(higher), 0));
            steps.Add((reached, level.Key - (k == 0 ? Tender.Objectives[j].Origin : levels[k - 1].Key)));
        }
        return steps;
    }
}
