using Adss.Core.Model;
using Adss.Core.Rounds;

namespace Adss.Service.Auctions;

/// <summary>
/// Follows a trail fact by fact, and knows at each point what its rounds rest on. It judges nothing: that is for the
/// verifier.
/// </summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Recorded<Submitted>> submissions = [];
    private readonly Dictionary<string, Recorded<Disclosed>> curves = [];
    private readonly Stack<(Recorded<Decided> Award, Auction Auction)> replaced = [];
    private Recorded<Decided>? previous;
    private Recorded<Decided>? award;
    private RoundFacts? sealedRound;
    private RoundFacts? decidedRound;

    public Auction Auction { get; private set; } = null!;

    public int Round => (previous?.Fact.Round ?? 0) + 1;

    public Rulings Rulings { get; private set; } = new([]);

    /// <summary>Each seller's latest.</summary>
    public IReadOnlyDictionary<string, Recorded<Submitted>> Submissions => submissions;

    public IReadOnlyDictionary<string, Recorded<Disclosed>> Curves => curves;

    public bool Stopped { get; private set; }

    /// <summary>The award that waits for approval. Any ruling, and a reopening, takes it back.</summary>
    public RoundOutcome? Proposal { get; private set; }

    /// <summary>The award that stands; null again during a re-award.</summary>
    public RoundOutcome? Award => award?.Fact.Outcome;

    /// <summary>The award that the latest re-award replaces, and the auction as it stood until then.</summary>
    public (Recorded<Decided> Award, Auction Auction)? Replaced => replaced.Count > 0 ? replaced.Peek() : null;

    /// <summary>The current round, once it is sealed. Its steps follow from its step input.</summary>
    public RoundFacts? Sealed =>
        sealedRound is null ? null : UpToDate(sealedRound) with { Replaced = Replaced?.Award.Fact.Outcome };

    /// <summary>The round before, while the current one is not sealed. It is reworked from its rework input.</summary>
    public RoundFacts? Reworkable => sealedRound is null && decidedRound is not null ? UpToDate(decidedRound) : null;

    public void Apply(Entry entry, Fact fact)
    {
        if (fact is Defined defined)
            Auction = defined.Auction;
        if (Rulings.IsOne(fact))
            (Rulings, Proposal) = (new([.. Rulings.Facts, new(entry, fact)]), null);

        switch (fact)
        {
            case Submitted submitted:
                submissions[submitted.Seller] = new(entry, submitted);
                break;
            case Disclosed disclosed:
                curves[disclosed.Seller] = new(entry, disclosed);
                break;
            case Model.Sealed:
                sealedRound =
                    new(Auction, Round, entry.Number, [.. submissions.Values], [.. curves.Values], previous, Rulings);
                break;
            case Reopened:
                (sealedRound, Stopped, Proposal) = (null, false, null);
                break;
            case Model.Stopped:
                Stopped = true;
                break;
            case Proposed proposed:
                Proposal = proposed.Outcome;
                break;
            case Awarded awarded:
                (award, Proposal) = (new(entry, awarded), null);
                break;
            case Reawarded:
                replaced.Push((award!, Auction));
                award = null;
                break;
            case ReawardWithdrawn:
                award = replaced.Pop().Award;
                break;
            case Reworked reworked:
                previous = new(entry, reworked);
                break;
            case Decided decided:
                (previous, decidedRound, sealedRound) = (new(entry, decided), sealedRound, null);
                break;
        }
    }

    private RoundFacts UpToDate(RoundFacts round) => round with { Auction = Auction, Rulings = Rulings };
}
