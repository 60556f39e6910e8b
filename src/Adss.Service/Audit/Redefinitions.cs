using Adss.Core.Model;
using Adss.Service.Auctions;

namespace Adss.Service.Audit;

/// <summary>
/// Some entries hold the auction's whole definition. Each may change only what its kind stands for, so that no change
/// goes unlisted, and none touches the formula, the strategy or the attributes.
/// </summary>
internal static class Redefinitions
{
    public static void Check(Defined fact, Ledger ledger)
    {
        var (before, after) = (ledger.Auction, fact.Auction);
        var expected = fact switch
        {
            Amended => before with { Items = after.Items, Rules = after.Rules, Unawarded = after.Unawarded },
            Adopted => before with { Rules = after.Rules },
            ReawardWithdrawn => Definitions.Restored(before, ledger.Replaced!.Value.Auction),
            Invited invited => before with
            {
                Sellers = [.. before.Sellers, .. after.Sellers.TakeLast(1).Where(last => last.Id == invited.Seller)],
            },
            _ => before,
        };
        Require.That(
            fact is Readdressed ? Same.Json(Nameless(expected), Nameless(after)) : Same.Json(expected, after),
            "It changes more of the auction than such an entry can.");

        // Bids on these stop counting.
        Require.That(
            fact is not Amended amended
                || (amended.Changed ?? []).SequenceEqual(Definitions.ChangedItems(before, after)),
            "It names other items as changed than it changes.");
    }

    /// <summary>In words: each item and rule that differs.</summary>
    public static IEnumerable<string> Differences(Auction before, Auction after)
    {
        var (was, now) = (before.Items.ToLookup(item => item.Id), after.Items.ToLookup(item => item.Id));
        var allows = after.Unawarded == Unawarded.Allow ? "yes" : "no";
        (string Verb, IEnumerable<string> Subjects)[] changes =
        [
            ("Items dropped", was.Select(item => item.Key).Where(id => !now.Contains(id))),
            ("Items added", now.Select(item => item.Key).Where(id => !was.Contains(id))),
            ("Items changed", after.Items.Where(item => was[item.Id].Any(old => old != item)).Select(item => item.Id)),
            ("Rules dropped", OnlyIn(before.Rules, after.Rules).Select(Describe)),
            ("Rules added", OnlyIn(after.Rules, before.Rules).Select(Describe)),
            ("Items may go unawarded", before.Unawarded == after.Unawarded ? [] : [allows]),
        ];
        return changes.Where(change => change.Subjects.Any())
            .Select(change => $"{change.Verb}: {string.Join("; ", change.Subjects)}");
    }

    /// <summary>By content: a record's own equality would tell equal lists of sellers or items apart.</summary>
    public static List<AwardRule> OnlyIn(IReadOnlyList<AwardRule> rules, IReadOnlyList<AwardRule> others) =>
        [.. rules.Where(rule => !others.Any(twin => Same.Json(rule, twin)))];

    // A rule's name could say anything.
    private static string Describe(AwardRule rule) => (rule with { Name = null }).Describe();

    private static Auction Nameless(Auction auction) => auction with
    {
        Buyer = null,
        Team = null,
        Sellers = [.. auction.Sellers.Select(seller => seller with { Name = null, Email = null, Webhook = null })],
    };
}
