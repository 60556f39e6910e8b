using Adss.Core.Model;

namespace Adss.Core.Warnings;

/// <summary>The one judge of bids, for the terminal, receipts, pages and the report.</summary>
internal static class BidWarnings
{
    /// <summary>All that the team should know about a round's bids, the gravest first.</summary>
    /// <param name="award">If there is one yet, its ties are named, and what touches its bids comes first.</param>
    /// <param name="rates">What the award stands on, by which bids of unlike values can tie.</param>
    public static IReadOnlyList<Warning> ForTeam(
        Auction auction, BidSet bids, Combination? award = null, IReadOnlyDictionary<string, decimal>? rates = null)
    {
        var judge = new Outliers(auction, bids.Bids, knowsRivals: true);
        var subjects = new Subjects(auction);
        var won = (award?.Bids ?? []).Select(bid => (bid.Seller, (string?)bid.Id, (int?)bid.Round)).ToHashSet();
        var found = bids.Bids.Order(Bid.TieOrder)
            .SelectMany(bid => judge.Of(bid).Select(flag => flag.Warning).Concat(Note(bid, subjects)))
            .Concat(award is null ? [] : Ties.Of(auction, bids, award, rates))
            .Concat(NoBids(auction, bids, subjects));
        return [.. found.OrderBy(w => !won.Contains((w.Seller!, w.Bid, w.Round))).ThenBy(w => w.Kind)];
    }

    /// <summary>
    /// For a receipt. It rests on the seller's own bids and the public tender alone: never on a rival's bid, a
    /// baseline or a reserve.
    /// </summary>
    /// <param name="earlier">The submission that this one replaces.</param>
    public static IReadOnlyList<Warning> ForSeller(Auction auction, Submission submission, Submission? earlier = null)
    {
        var judge = new Outliers(auction, submission.Bids, knowsRivals: false, earlier?.Bids);
        var flags = submission.Bids.SelectMany(judge.Of).Select(flag => flag.Warning);
        return [.. Dropped(auction, submission, earlier), .. flags.OrderBy(warning => warning.Kind)];
    }

    /// <summary>The outliers and zero prices that could win a bid its items.</summary>
    public static IReadOnlyList<(Bid Bid, Warning Warning)> CouldWin(Auction auction, BidSet bids)
    {
        var judge = new Outliers(auction, bids.Bids, knowsRivals: true);
        return
        [
            .. bids.Bids.Order(Bid.TieOrder).SelectMany(
                bid => judge.Of(bid).Where(flag => flag.CouldWin), (bid, flag) => (bid, flag.Warning)),
        ];
    }

    /// <summary>Parties who would get each other's links.</summary>
    public static IReadOnlyList<Warning> OfAddresses(Auction auction) =>
    [
        .. auction.Sellers.Select(seller => (Seller: (string?)seller.Id, seller.Email))
            .Append((Seller: null, auction.Buyer?.Email))
            .Where(party => party.Email is not null)
            .GroupBy(party => party.Email!, party => party.Seller, StringComparer.OrdinalIgnoreCase)
            .Where(parties => parties.Count() > 1)
            .Select(parties => new Warning(
                WarningKind.SharedAddress,
                parties.Last(seller => seller is not null),
                null,
                $"{string.Join(" and ", parties.Select(seller => seller ?? "the buyer"))} share the address "
                    + $"{parties.Key}, so one reader gets each of their links. Correct it if that is a mistake.")),
    ];

    /// <summary>What a submission no longer offers. A bid that has only changed its id is not missed.</summary>
    public static IEnumerable<Warning> Dropped(Auction auction, Submission submission, Submission? earlier)
    {
        var kept = submission.Bids.Select(Subjects.Key).ToHashSet();
        var dropped = (earlier?.Bids ?? []).Where(bid => !kept.Contains(Subjects.Key(bid))).ToList();
        if (dropped.Count == 0)
            yield break;
        var subjects = new Subjects(auction);
        yield return new(
            WarningKind.DroppedBids,
            submission.Seller,
            dropped is [var only] ? only.Items[0] : null,
            $"{Numbers.Text(dropped.Count)} of {subjects.Seller(submission.Seller)}'s earlier bids "
                + $"{(dropped.Count == 1 ? "was" : "were")} dropped ({Subjects.Some(dropped.Select(subjects.Items))}). "
                + "A submission replaces the one before, so it must hold every bid that is to stand.");
    }

    private static IEnumerable<Warning> Note(Bid bid, Subjects names) => bid.Note is { } note
        ? [Warning.About(bid, WarningKind.Note, $"{names.Seller(bid.Seller)} notes on {names.Items(bid)}: {note}")]
        : [];

    private static IEnumerable<Warning> NoBids(Auction auction, BidSet bids, Subjects subjects) =>
        auction.Sellers.Select(seller => seller.Id).Except(bids.Bids.Select(bid => bid.Seller))
            .Select(seller => new Warning(WarningKind.NoBids, seller, null, $"{subjects.Seller(seller)} has no bids."));
}
