using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>
/// The general integer program: winner determination over some of a tender's bids, with every feature. Its variables
/// are those of the tender's <see cref="Conditions"/>, and then one for each value that an attribute's worst bid can
/// reach. <see cref="ProgramSolver"/> solves it.
/// </summary>
internal sealed class AwardProgram
{
    private readonly List<Domain> domains = [];
    private readonly List<LinearRow> rows = [];
    private readonly List<(int Variable, long Cost)>[] costs;

    public AwardProgram(
        Tender tender, IEnumerable<int> bids, Commitments? commitments = null, CancellationToken stop = default)
    {
        var (conditions, (winners, tiers)) = (tender.Conditions, commitments ?? Commitments.None);
        (Tender, Bids) = (tender, [.. bids]);
        var offered = tiers is null
            ? Bids.SelectMany(tender.Offers)
            : Bids.Select(bid => tender.Offer(bid, tiers[tender.SellerOf[bid]]));
        Offers = [.. offered.Where(offer => !conditions.IsBarred(offer)).Order()];
        domains.AddRange(new Domain[tender.OfferCount]);
        foreach (var offer in Offers)
            domains[offer] = new(0, conditions.Most(offer));

        rows.AddRange(conditions.Rows);
        foreach (var tally in conditions.Tallies)
        {
            stop.ThrowIfCancellationRequested();
            Define(tally);
        }
        TieCapacitiesToWinning();
        var reached = (tiers ?? []).Index().Where(seller => seller.Item > 0)
            .Select(seller => conditions.Reaches(seller.Index, seller.Item));
        foreach (var wins in winners.Select(seller => conditions.Wins(seller)!.Value).Concat(reached))
            domains[wins] = domains[wins] with { Low = 1, High = 1 };
        costs = [.. Enumerable.Range(0, tender.Width).Select(j => tender.Objectives[j].IsWorst ? Levels(j) : Sum(j))];

        var byItem = tender.ByItem(Offers);
        var covers = tender.ItemUnits.Select((units, item) =>
            new LinearRow([.. byItem[item]], [.. byItem[item].Select(offer => tender.Supply(offer, item))], units));
        Base = new(domains, [.. covers], tender.IsOnce, rows);
    }

    public Tender Tender { get; }

    public int[] Bids { get; }

    public int[] Offers { get; }

    /// <summary>Coverage, rules and terms.</summary>
    public IntegerProgram Base { get; }

    /// <summary>The weighted costs, as terms whose sum leaves out each objective's origin.</summary>
    public IEnumerable<(int Variable, decimal Coefficient)> Terms(decimal[] weights)
    {
        var sums = new Dictionary<int, decimal>();
        for (var j = 0; j < weights.Length; j++)
        {
            foreach (var (variable, cost) in weights[j] == 0 ? [] : costs[j])
                sums[variable] = sums.GetValueOrDefault(variable) + (weights[j] * cost);
        }
        return sums.Select(term => (term.Key, term.Value));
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
    public LinearRow AtMost(decimal[] weights, decimal limit) => LinearRow.Of(
        Terms(weights), limit - weights.Zip(Tender.Objectives, (w, o) => w * o.Origin).Sum(), v => domains[v].High);

    public LinearRow AtMost(int attribute, long cost) => AtMost(Unit(attribute, 1), cost);

    public LinearRow AtLeast(int attribute, long cost) => AtMost(Unit(attribute, -1), -cost);

    /// <summary>The bid's offers that are in the program.</summary>
    public int[] OffersOf(int bid) => [.. Tender.Offers(bid).Where(Base.Uses)];

    /// <summary>Adds a variable for each set of offers, which says whether any of them wins.</summary>
    public (IntegerProgram Program, int[] Variables) WithAny(IntegerProgram program, IReadOnlyList<int[]> sets)
    {
        int[] variables = [.. Enumerable.Range(program.Domains.Count, sets.Count)];
        var grown = program.With(sets.Select(set => new Domain(0, 1, new Tally(set).Of)));
        return (grown.With(sets.Zip(variables, Links).SelectMany(links => links)), variables);
    }

    /// <summary>A row that holds for every other set of the sellers' bids, and that this set breaks by one.</summary>
    public (IntegerProgram Program, LinearRow Row) OtherThan(IntegerProgram program, Selection selection)
    {
        int[] held = [.. Tender.Quoted(selection)];
        var others = Offers.Where(o => Tender.BidOf(o) is var bid && !Tender.IsStandIn(bid) && !selection.Holds(bid));
        if (Tender is { IsOnce: true, HasSplits: false, HasStandIns: false })
            return (program, LinearRow.Count(held.SelectMany(OffersOf), [], held.Length - 1));

        // A bid that has its item to itself cannot go unless another comes.
        var lines = Tender.ByItem(held.Concat(Bids.Where(Tender.IsStandIn)));
        int[] loose = Tender.IsOnce ? [.. held.Where(bid => Tender.ItemsOf[bid].Any(i => lines[i].Count() > 1))] : held;
        var split = loose.ToLookup(bid => Tender.WholeUnits(bid) > 1, OffersOf);
        var (grown, taken) = WithAny(program, [.. split[true]]);
        var kept = split[false].SelectMany(offers => offers).Concat(taken);
        return (grown, LinearRow.Count(kept, others, loose.Length - 1));
    }

    /// <summary>Leaves out the set of bids.</summary>
    public IntegerProgram Without(IntegerProgram program, Selection selection)
    {
        var (grown, row) = OtherThan(program, selection);
        return grown.With(row);
    }

    /// <summary>Whether the program's domains leave at most one award.</summary>
    public bool IsDecided(IntegerProgram program) => !Array.Exists(Offers, offer => program.Domains[offer].IsOpen);

    /// <summary>The award that a solution stands for.</summary>
    public Selection Read(long[] values) =>
        Tender.Select(Offers.Where(offer => values[offer] > 0).Select(offer => (Tender.BidOf(offer), values[offer])));

    /// <summary>The solution that stands for an award.</summary>
    public long[] Write(IntegerProgram program, Selection selection)
    {
        var values = new long[program.Domains.Count];
        foreach (var (line, offer) in Tender.OffersOf(selection).Index())
            values[offer] = selection.UnitsAt(line);
        for (var variable = Tender.OfferCount; variable < values.Length; variable++)
            values[variable] = program.Domains[variable].Value?.Invoke(values) ?? 0;
        return values;
    }

    private decimal[] Unit(int attribute, int sign) => [.. Tender.Axis(attribute).Select(w => (decimal)(w * sign))];

    private void Define(Tally tally)
    {
        var variable = domains.Count;
        if (tally.Amounts is not null)
        {
            domains.Add(new(tally.Low, tally.High, tally.Of, IsSum: true));
            var sum = new LinearRow([.. tally.Variables, variable], [.. tally.Amounts, -1], 0);
            rows.AddRange(sum, sum.AtLeast(0));
            return;
        }
        var offers = Array.FindAll(tally.Variables, offer => domains[offer].High > 0);
        domains.Add(new(0, Math.Min(1, offers.Length), tally.Of));

        // A tally that is only ever wanted, as under a least number of winners, need not be forced up.
        rows.AddRange(Links(offers, variable).Take(Tender.Conditions.IsCostly(variable) ? int.MaxValue : 1));
    }

    // Offers for one item share its quantity, which makes one row for them all the stronger.
    private IEnumerable<LinearRow> Links(int[] offers, int any)
    {
        yield return LinearRow.Count([any], offers, 0);
        if (!Tender.IsOnce || offers.Length == 1)
        {
            foreach (var offer in offers)
                yield return new([offer, any], [1, -domains[offer].High], 0);
            yield break;
        }
        foreach (var rivals in Tender.ByItem(offers))
        {
            long[] supplies = [.. rivals.Select(offer => Tender.Supply(offer, rivals.Key))];
            var most = rivals.Zip(supplies, (offer, supply) => supply * domains[offer].High).Sum();
            yield return new([.. rivals, any], [.. supplies, -Math.Min(most, Tender.ItemUnits[rivals.Key])], 0);
        }
    }

    // The other rows imply these, but without them the relaxation gets a whole capacity for part of a fixed cost.
    private void TieCapacitiesToWinning()
    {
        foreach (var (seller, offers) in Tender.Conditions.SellerOffers.Index())
        {
            if (Tender.Terms[seller]?.Capacity is not { } capacity || Tender.Conditions.Wins(seller) is not { } wins)
                continue;
            var quantities = offers.Where(offer => domains[offer].High > 0)
                .Select(offer => (offer, Tender.UnitQuantity(Tender.BidOf(offer))));
            rows.Add(LinearRow.Of([.. quantities, (wins, -capacity)], 0, variable => domains[variable].High));
        }
    }

    private List<(int, long)> Sum(int j) =>
    [
        .. Offers.Select(offer => (offer, Tender.Costs(offer)[j])),
        .. Tender.FixedCosts.Index().Where(cost => j == 0 && cost.Item != 0)
            .Select(cost => (Tender.Conditions.Wins(cost.Index)!.Value, cost.Item)),
    ];

    // Each level's variable says that the worst bid reaches it; the steps between levels sum to that bid's cost.
    private List<(int, long)> Levels(int j)
    {
        var levels = Offers.GroupBy(offer => Tender.Costs(offer)[j]).OrderByDescending(level => level.Key).ToList();
        var steps = new List<(int, long)>();
        foreach (var (k, level) in levels.Index())
        {
            var reached = domains.Count;
            int[] causes = k == 0 ? [.. level] : [.. level, reached - 1];
            domains.Add(new(0, 1, new Tally(causes).Of));
            rows.AddRange(causes.Select(cause => new LinearRow([cause, reached], [1, -domains[cause].High], 0)));
            rows.Add(LinearRow.Count([reached], causes, 0));
            steps.Add((reached, level.Key - (k + 1 < levels.Count ? levels[k + 1].Key : Tender.Objectives[j].Origin)));
        }
        return steps;
    }
}
