using Adss.Core.Model;
using Adss.Core.Rounds;

namespace Adss.Service.Auctions;

/// <summary>Why a bid no longer counts.</summary>
internal enum Exclusion
{
    Struck,
    Disqualified,

    /// <summary>One of its items changed, and the seller has not sent it since.</summary>
    Unconfirmed,

    /// <summary>Its seller was left out of a re-award.</summary>
    Reawarded,
}

/// <summary>The facts that take bids out, or change what they are judged by. Each binds what came before it.</summary>
internal sealed class Rulings
{
    private readonly Dictionary<string, Exclusion> sellersOut = [];
    private readonly Dictionary<string, Entry> itemChanges = [];
    private readonly ILookup<(string Seller, string Bid), (Entry Entry, Struck Strike)> strikes;

    /// <param name="facts">In the order of the trail.</param>
    public Rulings(IReadOnlyList<Recorded<Fact>> facts)
    {
        Facts = facts;
        strikes = All<Struck>().ToLookup(s => (s.Fact.Seller, s.Fact.Bid), s => (s.Entry, s.Fact));
        foreach (var (_, disqualified) in All<Disqualified>())
            sellersOut.TryAdd(disqualified.Seller, Exclusion.Disqualified);
        foreach (var seller in StandingReawards().SelectMany(reaward => reaward.Without))
            sellersOut.TryAdd(seller, Exclusion.Reawarded);
        foreach (var (entry, amended) in All<Amended>())
        {
            foreach (var item in amended.Changed ?? [])
                itemChanges[item] = entry;
        }
    }

    public IReadOnlyList<Recorded<Fact>> Facts { get; }

    /// <summary>A re-award is being made in which the other winners keep their items.</summary>
    public bool KeepsWinners => Facts
        .LastOrDefault(ruling => ruling.Fact is Reawarded or WinnersReleased or ReawardWithdrawn)?.Fact is Reawarded;

    public static bool IsOne(Fact fact) =>
        fact is Struck or Disqualified or Amended or Adopted or Reawarded or WinnersReleased or ReawardWithdrawn;

    public IEnumerable<Recorded<T>> All<T>()
        where T : Fact =>
        Facts.Where(ruling => ruling.Fact is T).Select(ruling => new Recorded<T>(ruling.Entry, (T)ruling.Fact));

    public bool IsOut(string seller) => sellersOut.ContainsKey(seller);

    /// <summary>Null for a bid that counts.</summary>
    /// <param name="source">The entry of its submission or, for a binding bid, of the outcome that binds it.</param>
    public Exclusion? Against(Bid bid, Entry source)
    {
        // A submission that waited in a queue is stored after rulings that its seller could not know of.
        bool CameLater(Entry ruling) => ruling.Number > source.Number || ruling.At > source.At;

        if (sellersOut.TryGetValue(bid.Seller, out var exclusion))
            return exclusion;
        if (IsStruck(bid, CameLater))
            return Exclusion.Struck;
        return bid.Items.Any(item => itemChanges.TryGetValue(item, out var change) && CameLater(change))
            ? Exclusion.Unconfirmed
            : null;
    }

    /// <summary>A bid of that award that was struck since, or whose seller was disqualified; null if none.</summary>
    public Bid? TakenOutOf(Recorded<Decided> award) => award.Fact.Outcome.Choice.Bids.FirstOrDefault(bid =>
        All<Disqualified>().Any(ruling => ruling.Fact.Seller == bid.Seller)
        || IsStruck(bid, ruling => ruling.Number > award.Entry.Number));

    /// <summary>With only the bids that count.</summary>
    public Submission Apply(Recorded<Submitted> sent)
    {
        var submission = sent.Fact.ToSubmission(sent.Entry.At);
        return Facts.Count == 0
            ? submission
            : submission with { Bids = [.. submission.Bids.Where(bid => Against(bid, sent.Entry) is null)] };
    }

    /// <summary>A curve goes with any of the bids that it stands for.</summary>
    public IEnumerable<CostCurve> Apply(Recorded<Disclosed> sent) => sent.Fact.Curves.Where(
        curve => Facts.Count == 0 || curve.Grid(sent.Fact.Round).All(bid => Against(bid, sent.Entry) is null));

    /// <summary>
    /// The outcome without the bids that are no longer binding, and without the targets that they set. The values of
    /// its choice are still those of the whole.
    /// </summary>
    public RoundOutcome Apply(Recorded<Decided> decided)
    {
        var outcome = decided.Fact.Outcome;
        var lines = outcome.Choice.Lines.ToLookup(line => Against(line.Bid, decided.Entry) is null);
        if (!lines[false].Any())
            return outcome;

        var freed = lines[false].SelectMany(line => line.Bid.Items);
        return outcome with
        {
            Choice = outcome.Choice with
            {
                Bids = [.. lines[true].Select(line => line.Bid)],
                Quantities = outcome.Choice.Quantities is null ? null : [.. lines[true].Select(line => line.Quantity)],
            },
            Targets = outcome.Targets.ExceptBy(freed, target => target.Key).ToDictionary(),
        };
    }

    private static bool Covers(Struck strike, Bid bid) =>
        (strike.Offers?.Any(offer => offer.Matches(bid)) ?? true) && (strike.SentIn ?? bid.Round) == bid.Round;

    private bool IsStruck(Bid bid, Func<Entry, bool> cameLater) =>
        strikes[(bid.Seller, bid.Id)].Any(struck => cameLater(struck.Entry) && Covers(struck.Strike, bid));

    private Stack<Reawarded> StandingReawards()
    {
        Stack<Reawarded> standing = [];
        foreach (var (_, fact) in Facts)
        {
            if (fact is Reawarded reaward)
                standing.Push(reaward);
            else if (fact is ReawardWithdrawn)
                standing.Pop();
        }
        return standing;
    }
}
