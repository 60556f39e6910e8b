namespace Adss.Core.Solving.Tenders;

/// <summary>
/// A variable that follows from the offers: whether any of them wins, or else a sum over those that do.
/// </summary>
internal sealed record Tally(int[] Offers, long[]? Amounts = null)
{
    public long Low { get; } = Amounts?.Where(amount => amount < 0).Sum() ?? 0;

    public long High { get; } = Amounts?.Where(amount => amount > 0).Sum() ?? 1;
}

/// <summary>
/// Award rules and sellers' terms as linear rows. Variables are the offers, then the <see cref="Tallies"/>. A rule
/// that only bars single bids, such as a reserve price or an excluded seller, leaves no row.
/// </summary>
internal sealed class Conditions
{
    private readonly Tender tender;
    private readonly List<Row> rows = [];
    private readonly List<Tally> tallies = [];
    private readonly bool[] barred;
    private (int Row, long Coefficient)[][]? rowsOf;
    private (int Tally, long Amount)[][]? talliesOf;

    public Conditions(Tender tender)
    {
        this.tender = tender;
        barred = new bool[tender.OfferCount];
        if (tender.Auction.Rules.Count > 0 || tender.BidSet.Terms.Count > 0)
        {
            TermRows.Add(tender, this);
            foreach (var rule in tender.Auction.Rules)
                new RuleRows(tender, this, rule).Add();
            rows.RemoveAll(CannotBreak);
        }
        UsableBids = [.. Enumerable.Range(0, tender.Bids.Length)
            .Where(bid => !barred[bid] || !barred[tender.DiscountedOffer(bid)])];
    }

    public IReadOnlyList<Row> Rows => rows;

    public IReadOnlyList<Tally> Tallies => tallies;

    public int[] UsableBids { get; }

    /// <summary>No row was rounded, so what meets the rows meets the rules.</summary>
    public bool AreExact { get; private set; } = true;

    /// <summary>Leaving a bid out breaks no row.</summary>
    public bool OnlyLimit => rows.TrueForAll(IsLimit);

    public bool IsBarred(int offer) => barred[offer];

    /// <summary>Whether the variable is an offer, or a sum over offers.</summary>
    public bool IsSum(int variable) =>
        variable < tender.OfferCount || tallies[variable - tender.OfferCount].Amounts is not null;

    public int Add(Tally tally)
    {
        tallies.Add(tally);
        return tender.OfferCount + tallies.Count - 1;
    }

    public void Add(IEnumerable<(int Variable, decimal Coefficient)> terms, decimal limit, bool isExact = true)
    {
        var row = Row.Of(terms, limit, Size);
        AreExact &= isExact && row.IsExact;
        rows.Add(row);
        if (!IsLimit(row))
            return;
        foreach (var (variable, coefficient) in row.Variables.Zip(row.Coefficients))
        {
            if (coefficient > row.Limit)
                Bar(variable < tender.OfferCount ? [variable] : tallies[variable - tender.OfferCount].Offers);
        }
    }

    public void Bar(IEnumerable<int> offers)
    {
        foreach (var offer in offers)
            barred[offer] = true;
    }

    public long Size(int variable) => variable < tender.OfferCount
        ? 1
        : Math.Max(tallies[variable - tender.OfferCount].High, -tallies[variable - tender.OfferCount].Low);

    public bool Hold(int[] offers) =>
        !Array.Exists(offers, offer => barred[offer]) && Array.TrueForAll(Excess(offers), excess => excess <= 0);

    /// <summary>Each row's sum less its limit.</summary>
    public long[] Excess(int[] offers)
    {
        if (rows.Count == 0)
            return [];
        rowsOf ??= Invert(
            tender.OfferCount + tallies.Count, rows.Select(row => (row.Variables, (long[]?)row.Coefficients)));
        var excess = new long[rows.Count];
        for (var r = 0; r < excess.Length; r++)
            excess[r] = -rows[r].Limit;
        foreach (var offer in offers)
        {
            foreach (var (row, coefficient) in rowsOf[offer])
                excess[row] += coefficient;
        }
        var counted = Count(offers);
        for (var t = 0; t < counted.Length; t++)
        {
            foreach (var (row, coefficient) in rowsOf[tender.OfferCount + t])
                excess[row] += coefficient * counted[t];
        }
        return excess;
    }

    /// <summary>The value of each tally.</summary>
    public long[] Count(int[] offers)
    {
        talliesOf ??= Invert(tender.OfferCount, tallies.Select(tally => (tally.Offers, tally.Amounts)));
        var counted = new long[tallies.Count];
        foreach (var offer in offers)
        {
            foreach (var (tally, amount) in talliesOf[offer])
                counted[tally] = tallies[tally].Amounts is null ? 1 : counted[tally] + amount;
        }
        return counted;
    }

    private static (int, long)[][] Invert(int count, IEnumerable<(int[] Variables, long[]? Amounts)> lines)
    {
        var lists = new List<(int, long)>?[count];
        foreach (var (line, (variables, amounts)) in lines.Index())
        {
            for (var k = 0; k < variables.Length; k++)
                (lists[variables[k]] ??= []).Add((line, amounts?[k] ?? 1));
        }
        return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
    }

    private bool IsLimit(Row row) =>
        Array.TrueForAll(row.Coefficients, coefficient => coefficient >= 0)
        && Array.TrueForAll(
            row.Variables, v => v < tender.OfferCount || tallies[v - tender.OfferCount].Amounts is null);

    // Rows that decide discounts stay, since they also say at which price a bid wins.
    private bool CannotBreak(Row row)
    {
        if (!row.IsExact || !IsLimit(row) || tender.HasDiscounts)
            return false;
        var terms = row.Variables.Zip(row.Coefficients).ToLookup(term => term.First < tender.OfferCount);
        var offers = terms[true].Where(term => !barred[term.First]).Select(term => (term.First, (decimal)term.Second));
        var others = terms[false].Where(term => !tallies[term.First - tender.OfferCount].Offers.All(IsBarred));
        return Math.Floor(tender.Range(offers).High) + others.Sum(term => term.Second) <= row.Limit;
    }
}
