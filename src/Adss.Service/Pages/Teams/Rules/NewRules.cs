using Adss.Core.Model;
using Adss.Service.Pages.Forms;

namespace Adss.Service.Pages.Teams.Rules;

/// <summary>The rules that the team adds in a form, each a sentence that was chosen from a list.</summary>
internal static class NewRules
{
    public const string AddAction = "add-rule";

    private const string RemoveAction = "remove-rule";
    private const int Most = 200;

    public static Field Chooser { get; } = new("rule-to-add", "Rule to add")
    {
        Choices = [("", "Choose a rule…"), .. RuleSentence.All.Select(sentence => (sentence.Kind, sentence.Outline))],
    };

    /// <summary>A row that was removed leaves a gap, so that the others keep their fields.</summary>
    public static List<RuleRow> Rows(Form form) =>
    [
        .. Enumerable.Range(0, Most)
            .Select(place => (Place: place, Kind: form[RuleRow.KindField(place)]))
            .Join(RuleSentence.All, row => row.Kind, sentence => sentence.Kind, (row, sentence) => (row, sentence))
            .Select((found, index) => new RuleRow(found.row.Place, index + 1, found.sentence)),
    ];

    public static string Remove(RuleRow row) => $"{RemoveAction} {row.Place}";

    /// <summary>Adds or removes a row, and says whether the pressed button asked for no more than that.</summary>
    public static bool Edit(Form form)
    {
        // Whoever chooses a rule and presses another button means to have it, and is asked for its blanks.
        var next = Rows(form).Select(row => row.Place + 1).LastOrDefault();
        if (next < Most && RuleSentence.All.FirstOrDefault(one => one.Kind == form[Chooser.Name]) is { } chosen)
        {
            form[RuleRow.KindField(next)] = chosen.Kind;
            form.Focus = new RuleRow(next, 0, chosen).Inputs.First().Name;
        }
        form[Chooser.Name] = "";

        var removed = Rows(form).Find(row => Remove(row) == form.Action);
        if (removed is not null)
            form[RuleRow.KindField(removed.Place)] = "";
        if (removed is null && form.Action != AddAction)
            return false;
        form.Focus ??= Chooser.Name;
        return true;
    }

    /// <summary>The rules as written, not yet checked. Faults in their blanks are the form's.</summary>
    public static List<WrittenRule> Read(Form form, Auction? auction) => [.. Rows(form).SelectMany(row =>
    {
        foreach (var blank in row.Inputs.Where(input => input.IsRequired && !form.Has(input.Name)))
            form.Fault(blank.Name, "Fill this in, or remove the rule.");
        var blanks = new RuleBlanks(form, row.Prefix, auction);
        return blanks.InScope(row.Sentence.Rules(blanks))
            .Select(rule => new WrittenRule(rule, member => row.FieldFor(rule, member)));
    })];

    /// <summary>Such as "New rule 2, percent", for a place within one of the rows; else null.</summary>
    public static string? Describe(Form form, string place) => Rows(form)
        .Where(row => place.StartsWith(row.Prefix, StringComparison.Ordinal))
        .Select(row => row.Inputs.FirstOrDefault(input => input.Name == place) is { } input
            ? $"{row.Title}, {input.Label.ToLowerInvariant()}"
            : row.Title)
        .FirstOrDefault();
}

/// <param name="Place">Stands in its fields' names.</param>
/// <param name="Number">As the reader counts it.</param>
internal sealed record RuleRow(int Place, int Number, RuleSentence Sentence)
{
    public string Prefix => $"rules[{Place}]";

    public string Title => $"New rule {Words.Exact(Number)}";

    /// <summary>Its blanks, and last its scope.</summary>
    public IEnumerable<Field> Inputs =>
        Sentence.Blanks.Append(RuleBlanks.Scope).Select(input => input.In(Prefix));

    public static string KindField(int place) => $"rules[{place}].kind";

    /// <summary>The field behind that member of one of its rules, else the row as a whole.</summary>
    public string FieldFor(AwardRule rule, string member)
    {
        var numbers = rule.IsShare ? ["percent"] : new[] { "count", "amount", "value" };
        var names = member is "min" or "max" ? numbers.Prepend(member) : [member];
        return names.Select(name => $"{Prefix}.{name}").Intersect(Inputs.Select(input => input.Name))
            .FirstOrDefault(Prefix);
    }
}

/// <param name="FieldOf">Where in the form a member of the rule, such as <c>max</c>, was written.</param>
internal sealed record WrittenRule(AwardRule Rule, Func<string, string> FieldOf);
