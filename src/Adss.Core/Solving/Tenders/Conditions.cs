namespace Adss.Core.Solving.Tenders;

/// <summary>
/// Award rules, sellers' terms and quantities as linear rows. Variables are the offers' units, and then the
/// <see cref="Tallies"/>. A row that only limits single offers, such as an excluded seller's, is not kept.
/// </summary>
internal sealed class Conditions
{
    private readonly Tender tender;
    private readonly CancellationToken cancel;
    private readonly List<(LinearRow Row, TenderFeatures Feature)> added = [];
    private readonly List<Tally> tallies = [];
    private readonly Dictionary<int[], int> anyOf = new(SameNumbers.Comparer);
    private readonly HashSet<int> costly = [];
    private readonly long[] least, most;
    private readonly Lazy<RowSums> sums;

    public Conditions(Tender tender, CancellationToken cancel)
    {
        (this.tender, this.cancel) = (tender, cancel);
        (least, most) = (new long[tender.Bids.Length], new long[tender.OfferCount]);
        var bySeller = Enumerable.Range(0, tender.OfferCount).ToLookup(offer => tender.SellerOf[tender.BidOf(offer)]);
        SellerOffers = [.. tender.Sellers.Select((_, seller) => bySeller[seller].ToArray())];

        QuantityRows.Add(tender, this);
        TermRows.Add(tender, this);
        RuleRows.Add(tender, this);
        added.RemoveAll(entry => CannotBreak(entry.Row));
        Rows = added.ConvertAll(entry => entry.Row);
        Features = added.Aggregate(TenderFeatures.None, (all, entry) => all | entry.Feature);
        UsableBids = [.. Enumerable.Range(0, tender.Bids.Length)
            .Where(bid => !IsBarred(bid) || !tender.Offers(bid).All(IsBarred))];
        sums = new(() => new(tender.OfferCount, Rows, tallies));
    }

    public IReadOnlyList<LinearRow> Rows { get; }

    public IReadOnlyList<Tally> Tallies => tallies;

    /// <summary>Those of the rows that cap the winners, in the form that shortcuts need.</summary>
    public List<WinnerCap> WinnerCaps { get; } = [];

    /// <summary>What the rows come from.</summary>
    public TenderFeatures Features { get; }

    /// <summary>For each seller, rising.</summary>
    public int[][] SellerOffers { get; }

    public int[] UsableBids { get; }

    /// <summary>No row was rounded, so what meets the rows meets the rules.</summary>
    public bool AreExact { get; private set; } = true;

    /// <summary>Leaving a bid out breaks no row.</summary>
    public bool OnlyLimit => Rows.All(IsLimit);

    /// <summary>The fewest units that may be taken of the bid, if any are.</summary>
    public long Least(int bid) => least[bid];

    /// <summary>The greatest size of a variable.</summary>
    public long Most(int variable) =>
        TallyOf(variable) is { } tally ? Math.Max(tally.High, -tally.Low) : most[variable];

    public bool IsBarred(int offer) => most[offer] == 0;

    /// <summary>Null for an offer.</summary>
    public Tally? TallyOf(int variable) => variable < tender.OfferCount ? null : tallies[variable - tender.OfferCount];

    /// <summary>Whether each of the row's variables is an offer, or a sum over offers.</summary>
    public bool IsOfSums(LinearRow row) => AreSums(row.Variables);

    /// <inheritdoc cref="RowSums.RowsOf"/>
    public (int Place, long Amount)[] RowsOf(int variable) => sums.Value.RowsOf(variable);

    /// <summary>Whether a higher value of the tally can cost something, or break a row.</summary>
    public bool IsCostly(int variable) => costly.Contains(variable);

    /// <summary>The variable that says whether any of the offers wins.</summary>
    public int Any(IEnumerable<int> offers)
    {
        int[] key = [.. offers.Order()];
        return anyOf.TryGetValue(key, out var known) ? known : anyOf[key] = Add(new Tally(key));
    }

    /// <summary>The variable that says whether the seller wins anything, if a cost or a row needs one.</summary>
    public int? Wins(int seller) => anyOf.TryGetValue(SellerOffers[seller], out var known) ? known : null;

    /// <summary>The variable that says whether a seller with discounts wins at this tier.</summary>
    public int Reaches(int seller, int tier) => Any(SellerOffers[seller].Where(offer => tender.TierOf(offer) == tier));

    /// <summary>The variable that says whether the offer wins.</summary>
    public int Taken(int offer) => tender.WholeUnits(tender.BidOf(offer)) > 1 ? Any([offer]) : offer;

    public int Sum(IReadOnlyList<(int Variable, long Amount)> terms)
    {
        costly.UnionWith(terms.Select(term => term.Variable).Where(variable => variable >= tender.OfferCount));
        return Add(new Tally(
            [.. terms.Select(term => term.Variable)],
            [.. terms.Select(term => term.Amount)],
            terms.Sum(term => Math.Min(0, term.Amount) * Most(term.Variable)),
            terms.Sum(term => Math.Max(0, term.Amount) * Most(term.Variable))));
    }

    /// <summary>Gives the seller a variable for winning, on which their fixed cost is charged.</summary>
    public void ChargeWinning(int seller) => costly.Add(Any(SellerOffers[seller]));

    /// <summary>Σ coefficient × variable ≤ limit.</summary>
    /// <param name="isExact">If not, the row may let through a little more than the rule.</param>
    public void Add(
        TenderFeatures feature,
        IEnumerable<(int Variable, decimal Coefficient)> terms,
        decimal limit,
        bool isExact = true)
    {
        cancel.ThrowIfCancellationRequested();

        // Tallies of the same offers are one variable, which may so come twice.
        var merged = terms.Where(term => Most(term.Variable) > 0)
            .AggregateBy(term => term.Variable, 0m, (sum, term) => sum + term.Coefficient);
        var row = LinearRow.Of(merged.Select(term => (term.Key, term.Value)), limit, Most);
        AreExact &= isExact && row.IsExact;
        added.Add((row, feature));
        costly.UnionWith(row.Variables.Where((own, k) => own >= tender.OfferCount && row.Coefficients[k] > 0));
        if (!IsLimit(row))
            return;
        foreach (var (variable, coefficient) in row.Variables.Zip(row.Coefficients).Where(term => term.Second > 0))
        {
            if (TallyOf(variable) is not { } tally)
                Limit(variable, row.Limit / coefficient);
            else if (coefficient > row.Limit)
                Bar(tally.Variables);
        }
    }

    /// <summary>Sets the units in which a bid is offered. Both ends are in.</summary>
    public void Offer(int bid, long from, long to)
    {
        least[bid] = from;
        for (var tier = 0; tier < tender.TierCount(bid); tier++)
            most[tender.Offer(bid, tier)] = to < from ? 0 : to;
    }

    public void Bar(IEnumerable<int> offers)
    {
        foreach (var offer in offers)
            most[offer] = 0;
    }

    public bool Hold(Selection selection)
    {
        var offers = tender.OffersOf(selection);
        for (var line = 0; line < offers.Length; line++)
        {
            if (selection.UnitsAt(line) > most[offers[line]])
                return false;
        }
        return Rows.Count == 0 || Array.TrueForAll(sums.Value.Excess(offers, selection.Units), excess => excess <= 0);
    }

    /// <summary>Each row's sum less its limit.</summary>
    public long[] Excess(Selection selection) => sums.Value.Excess(tender.OffersOf(selection), selection.Units);

    private int Add(Tally tally)
    {
        tallies.Add(tally);
        return tender.OfferCount + tallies.Count - 1;
    }

    private bool AreSums(ReadOnlySpan<int> variables)
    {
        while (variables.IndexOfAnyExceptInRange(0, tender.OfferCount - 1) is >= 0 and var next)
        {
            if (TallyOf(variables[next]) is not { Amounts: not null } sum || !AreSums(sum.Variables))
                return false;
            variables = variables[(next + 1)..];
        }
        return true;
    }

    private void Limit(int offer, long units) =>
        most[offer] = units < least[tender.BidOf(offer)] ? 0 : Math.Min(most[offer], units);

    private bool IsLimit(LinearRow row) =>
        Array.TrueForAll(row.Coefficients, coefficient => coefficient >= 0)
        && Array.TrueForAll(row.Variables, variable => TallyOf(variable)?.Amounts is null);

    private bool CannotBreak(LinearRow row)
    {
        if (!row.IsExact || !IsLimit(row))
            return false;
        List<(int Offer, decimal Amount)> offers = [];
        var (ofOffers, ofTallies) = (0L, 0L);
        foreach (var (variable, coefficient) in row.Variables.Zip(row.Coefficients))
        {
            if (TallyOf(variable) is { } tally)
            {
                ofTallies += tally.Variables.All(IsBarred) ? 0 : coefficient;
            }
            else if (!IsBarred(variable))
            {
                ofOffers += coefficient * most[variable];
                offers.Add((variable, coefficient));
            }
        }
        return ofOffers + ofTallies <= row.Limit || Math.Floor(tender.Range(offers).High) + ofTallies <= row.Limit;
    }
}
