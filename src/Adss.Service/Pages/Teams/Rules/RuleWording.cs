using Adss.Core.Model;
using Adss.Service.Audit;
using Adss.Service.Pages.Parts;

namespace Adss.Service.Pages.Teams.Rules;

/// <summary>Any award rule as a sentence.</summary>
internal static class RuleWording
{
    private const int MostNames = 6;
    private const int LongestName = 150;

    /// <summary>After the team's name for it, if it has one.</summary>
    public static string Of(AwardRule rule, Vocabulary words) =>
        $"{(rule.Name is null ? "" : $"{rule.Name}: ")}{Words.Capital(Scope(rule, words) + Claim(rule, words))}.";

    /// <summary>A short name for a set of rules, by how it differs from another. Null if it does not.</summary>
    public static string? Changes(IReadOnlyList<AwardRule> before, IReadOnlyList<AwardRule> after, Vocabulary words)
    {
        var (added, dropped) = (Redefinitions.OnlyIn(after, before), Redefinitions.OnlyIn(before, after));
        if (added.Count + dropped.Count == 0)
            return null;
        var text = added.Count > 0
            ? string.Join(' ', added.Select(rule => Of(rule, words)))
            : $"Without: {string.Join(' ', dropped.Select(rule => Of(rule, words)))}";
        return text.Length <= LongestName ? text : $"{Words.Count(added.Count + dropped.Count, "change")} to the rules";
    }

    private static string Scope(AwardRule rule, Vocabulary words)
    {
        var named = Listed(rule.Items?.Select(words.Item), rule.Groups?.Select(group => $"the group {group}"));
        return (rule.EachItem, named) switch
        {
            (true, null) => "for each item, ",
            (true, _) => $"for each item of {named}, ",
            (false, null) => "",
            _ => $"for {named}, ",
        };
    }

    private static string Claim(AwardRule rule, Vocabulary words)
    {
        var named = Listed(
            rule.Sellers?.Select(words.Seller), rule.Tags?.Select(tag => $"the {words.Bidder}s tagged {tag}"));
        var isOne = rule is { Sellers.Count: 1, Tags: null };
        var who = (rule.EachSeller && !isOne, named) switch
        {
            (true, null) => $"each {words.Bidder}",
            (true, _) => $"each of {named}",
            (false, null) => $"all {words.Bidder}s together",
            _ => isOne ? named : $"{named} together",
        };
        var isWhole = named is null && !rule.EachSeller;
        var must = rule.Min is null ? "may" : "must";
        var last = rule.Max ?? rule.Min;
        return rule.Measure switch
        {
            Measure.Winners or Measure.Items when rule.Max == 0 => $"{who} must win nothing",
            Measure.Winners when rule.EachSeller || isOne => $"{who} {(rule.Min > 0 ? "must" : "may")} win something",
            Measure.Winners when named is not null => $"{Limits(rule, Words.Exact)} of {named} must win",
            Measure.Winners => $"{Limits(rule, Words.Exact)} {words.Bidder}{(last == 1 ? " wins" : "s win")}",
            Measure.Items => $"{who} {must} win {Limits(rule, Words.Exact)} item{(last == 1 ? "" : "s")}",
            Measure.Spend when isWhole => $"the spend is {Limits(rule, words.Money)}",
            Measure.Spend => $"{who} {must} get {Limits(rule, words.Money)}",
            Measure.SpendShare => $"{who} {must} get {Limits(rule, Percent)} of the spend",
            Measure.QuantityShare => $"{who} {must} get {Limits(rule, Percent)} of the quantity",
            _ => OnAttribute(rule, words, isWhole ? "" : $" of {who}"),
        };
    }

    private static string OnAttribute(AwardRule rule, Vocabulary words, string whose)
    {
        var j = words.Attributes.First(place => words.Auction.Attributes[place].Id == rule.Attribute);
        return $"the {words.AwardName(j)}{whose} is {Limits(rule, limit => words.WithUnit(Words.Exact(limit), j))}";
    }

    private static string Limits(AwardRule rule, Func<decimal, string> text) => (rule.Min, rule.Max) switch
    {
        ({ } min, null) => $"at least {text(min)}",
        ({ } min, { } max) => min == max ? $"exactly {text(min)}" : $"from {text(min)} to {text(max)}",
        (null, var max) => $"at most {text(max ?? 0)}",
    };

    private static string Percent(decimal share) => $"{Words.Exact(100 * share)}%";

    private static string? Listed(IEnumerable<string>? members, IEnumerable<string>? sets) =>
        members is null && sets is null ? null : Words.List((members ?? []).Concat(sets ?? []), MostNames);
}
