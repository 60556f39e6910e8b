using Adss.Core.Model;

namespace Adss.Sheets.Checks;

/// <summary>Checks that award rules make sense, and name only what their auction has.</summary>
internal sealed class RuleCheck(Auction auction, Faults faults)
{
    /// <summary>Room for a reserve price on every item, and as many rules again.</summary>
    public const int Most = 2 * Limits.Items;

    private readonly HashSet<string> sellers = [.. auction.Sellers.Select(seller => seller.Id)];
    private readonly HashSet<string> tags = [.. auction.Sellers.SelectMany(seller => seller.Tags ?? [])];
    private readonly HashSet<string> items = [.. auction.Items.Select(item => item.Id)];
    private readonly HashSet<string> groups = [.. auction.Items.Select(item => item.Group).OfType<string>()];

    public void Run(IReadOnlyList<AwardRule> rules, string place)
    {
        if (rules.Count > Most)
            throw Faults.PastLimit(place, Most, "rules");
        foreach (var (index, rule) in rules.Index())
            Check(rule, $"{place}[{index}]");
    }

    private void Check(AwardRule rule, string place)
    {
        faults.AddIf($"{place}.name", Names.CheckText(rule.Name));
        faults.AddIf($"{place}.attribute", CheckAttribute(rule));

        // An auction that lists no sellers has those who bid, and its rules are checked again once they are known.
        CheckNames($"{place}.sellers", rule.Sellers, sellers.Count == 0 ? null : sellers, "There is no seller");
        CheckNames($"{place}.tags", rule.Tags, tags, "No seller has the tag");
        CheckNames($"{place}.items", rule.Items, items, "There is no item");
        CheckNames($"{place}.groups", rule.Groups, groups, "No item is in the group");

        faults.AddIf($"{place}.min", CheckLimit(rule.Measure, rule.Min));
        faults.AddIf($"{place}.max", CheckLimit(rule.Measure, rule.Max));
        var unreadable = faults.IsReported($"{place}.min") || faults.IsReported($"{place}.max");
        if (rule is { Min: null, Max: null } && !unreadable)
            faults.Add(place, $"A rule {FilePhrases.NeedsLimit}.");
        if (rule.Min > rule.Max)
            faults.Add($"{place}.min", $"This is {FilePhrases.AboveMax}, so the rule can never hold.");
        else if (faults.IsEmpty)
            faults.AddIf(place, Impossibility(rule));
    }

    // Faults that would otherwise show only as a blocked round, after the bidding. Any other fault, such as a
    // mistyped field, may be their cause, so they wait for it to be mended.
    private string? Impossibility(AwardRule rule)
    {
        var onAll = auction.Sellers.Count == 0
            ? rule is { Sellers: null, Tags: null }
            : auction.Sellers.All(rule.Covers);
        var sumsToOne = rule.Measure == Measure.SpendShare
            || (rule.Measure == Measure.QuantityShare && auction.Unawarded == Unawarded.Block);
        if (onAll && sumsToOne && rule is { EachSeller: false, Max: >= 0 and < 1 })
        {
            return "All sellers together always have 100%, so this rule can never hold. To set the limit for each "
                + $"seller, {FilePhrases.AddEachSeller}.";
        }

        var needsSharing = rule is { EachItem: true, Measure: Measure.Winners, Min: > 1 }
            || (rule is { EachItem: true, IsShare: true, EachSeller: true, Max: >= 0 and < 1 } && onAll);
        var whole = auction.Items.Where(item => rule.Covers(item) && !item.Divisible).Select(item => item.Id);
        return needsSharing && auction.Coverage == Coverage.Once && whole.Any()
            ? $"This rule needs several sellers on one item, and these items go to one: {Faults.List(whole)}. "
                + $"{FilePhrases.MakeDivisible}, or leave them out of the rule."
            : null;
    }

    private string? CheckAttribute(AwardRule rule)
    {
        if (rule.Measure != Measure.Attribute)
            return rule.Attribute is null ? null : "This goes only with \"measure\": \"attribute\".";
        var ids = auction.Attributes.Select(attribute => attribute.Id).ToList();
        return ids.Contains(rule.Attribute!) ? null : $"This must be one of the attributes: {Faults.List(ids)}.";
    }

    private void CheckNames(string place, IReadOnlyList<string>? named, HashSet<string>? known, string missing)
    {
        if (named is [])
            faults.Add(place, "An empty list would match nothing. Name at least one, or leave the field out.");
        foreach (var (index, name) in (named ?? []).Index())
        {
            if (known?.Contains(name) != true)
            {
                faults.AddIf(
                    $"{place}[{index}]", known is null ? Names.CheckId(name) : $"{missing} {Faults.Quote(name)}.");
            }
        }
    }

    private static string? CheckLimit(Measure measure, decimal? limit) => measure switch
    {
        Measure.Winners or Measure.Items when limit % 1 is not (null or 0) => "This must be a whole number.",
        Measure.SpendShare or Measure.QuantityShare when limit is < 0 or > 1 =>
            $"{FilePhrases.WriteShare}.",
        Measure.Attribute => Amounts.Check(limit),
        _ => Amounts.NotNegative(limit),
    };
}
