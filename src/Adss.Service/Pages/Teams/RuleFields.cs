using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Service.Pages.Forms;
using Adss.Sheets;

namespace Adss.Service.Pages.Teams;

/// <summary>
/// Award rules as fields: new ones in full, and of an auction's own the limits and a tick to remove them.
/// </summary>
internal static class RuleFields
{
    private const string Kept = "kept";

    public static RowSet New { get; } = new("rules", "New rule", Start: 1, Most: 200,
    [
        new("measure", "What to limit")
        {
            IsRequired = true,
            Choices =
            [
                ("", "(no rule)"), ("winners", "number of winners"), ("items", "number of items"), ("spend", "spend"),
                ("spendShare", "share of spend"), ("attribute", "attribute"),
            ],
        },
        new("min", "At least", FieldKind.Number),
        new("max", "At most", FieldKind.Number),
        new("attribute", "Attribute"),
        new("eachSeller", "For each seller", FieldKind.Tick),
        new("sellers", "Only sellers"),
        new("tags", "Only seller tags"),
        new("items", "Only items"),
        new("groups", "Only item groups"),
        new("name", "Rule's name"),
    ]);

    public static Field Min(int rule) => Own(rule, "min", "At least", FieldKind.Number);

    public static Field Max(int rule) => Own(rule, "max", "At most", FieldKind.Number);

    public static Field Remove(int rule) => Own(rule, "remove", "Remove", FieldKind.Tick);

    public static void Suggest(Form form, IReadOnlyList<AwardRule> rules)
    {
        foreach (var (place, rule) in rules.Index())
        {
            form.Suggest(Min(place).Name, Typed.TextOf(rule.Min));
            form.Suggest(Max(place).Name, Typed.TextOf(rule.Max));
        }
    }

    public static JsonArray ReadNew(Form form) => New.Read(form, row =>
    {
        var isShare = form[$"{row}.measure"] == AdssJson.NameOf(Measure.SpendShare);
        return new JsonObject
        {
            ["measure"] = form.Text($"{row}.measure"),
            ["attribute"] = form.Text($"{row}.attribute"),
            ["sellers"] = form.List($"{row}.sellers"),
            ["tags"] = form.List($"{row}.tags"),
            ["items"] = form.List($"{row}.items"),
            ["groups"] = form.List($"{row}.groups"),
            ["eachSeller"] = form.Has($"{row}.eachSeller"),
            ["min"] = form.Number($"{row}.min", isShare),
            ["max"] = form.Number($"{row}.max", isShare),
            ["name"] = form.Text($"{row}.name"),
        };
    });

    /// <summary>The auction's rules as changed, and then the new ones. Null when the form has faults.</summary>
    public static IReadOnlyList<AwardRule>? ReadAll(Form form, Auction auction)
    {
        Suggest(form, auction.Rules);
        var places = Enumerable.Range(0, auction.Rules.Count).Where(place => !form.Has(Remove(place).Name)).ToList();
        var changed = places.ConvertAll(place =>
        {
            var isShare = auction.Rules[place].Measure == Measure.SpendShare;
            var (min, max) = (form.Number(Min(place).Name, isShare), form.Number(Max(place).Name, isShare));
            return auction.Rules[place] with { Min = min, Max = max };
        });

        string KeptPlace(string place) =>
            place.Split('[', ']') is [_, var number, var rest, ..] && Typed.Index(number) is { } index
                ? $"{Kept}[{places[index]}]{rest}"
                : place;
        IReadOnlyList<AwardRule> Check<T>(T rules) =>
            AuctionFile.ReadRules(JsonSerializer.SerializeToUtf8Bytes(rules, AdssJson.Options), auction);
        var (kept, added) = (form.Read(() => Check(changed), KeptPlace), form.Read(() => Check(ReadNew(form))));
        return form.Errors.Count == 0 ? [.. kept!, .. added!] : null;
    }

    /// <summary>A fault's place in words, where it is in a rule; else null.</summary>
    public static string? Describe(string place) =>
        place.Split('[', ']') is [Kept, var number, ..] && Typed.Index(number) is { } rule
            ? $"Rule {rule + 1}"
            : New.Describe(place);

    private static Field Own(int rule, string name, string label, FieldKind kind) =>
        new($"{Kept}[{rule}].{name}", label, kind) { Spoken = $"{label}, rule {rule + 1}" };
}
