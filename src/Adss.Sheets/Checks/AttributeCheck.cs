using Adss.Core.Model;

namespace Adss.Sheets.Checks;

/// <summary>Checks an attribute's range and grades, who sets it, and what the team states about its worth.</summary>
internal sealed class AttributeCheck(Auction auction, int index, Faults faults)
{
    private const string AboveMax = $"This is {FilePhrases.AboveMax}.";

    private const int MostGrades = 100;

    private readonly Criterion attribute = auction.Attributes[index];
    private readonly string place = $"attributes[{index}]";

    /// <summary>A seller has a score for each attribute that the team sets, and for no other.</summary>
    public static void CheckScores(Auction auction, Seller seller, string place, Faults faults)
    {
        var scores = seller.Scores ?? new Dictionary<string, decimal>();
        var scored = auction.Attributes.Index().Where(entry => entry.Item.SetBy == SetBy.Team).ToList();
        foreach (var id in scores.Keys.Except(scored.Select(entry => entry.Item.Id)))
            faults.Add($"{place}.{Faults.Field(id)}", $"{FilePhrases.NoTeamAttribute}.");
        foreach (var (j, attribute) in scored)
        {
            faults.AddIf($"{place}.{Faults.Field(attribute.Id)}", scores.TryGetValue(attribute.Id, out var score)
                ? Amounts.Check(score) ?? Amounts.BidValue(score, j, auction.Attributes, auction.Coverage)
                : "The team sets this attribute, so each seller needs a score for it.");
        }
    }

    public void Run()
    {
        faults.AddIf($"{place}.min", attribute.Min > attribute.Max ? AboveMax : Check(attribute.Min));
        faults.AddIf($"{place}.max", Check(attribute.Max));
        (string Field, bool IsGiven)[] notForPrice =
        [
            ("grades", attribute.Grades is not null), ("setBy", attribute.SetBy == SetBy.Team),
            ("serviceLevel", attribute.ServiceLevel is not null), ("rate", attribute.Rate is not null),
        ];
        foreach (var (field, _) in notForPrice.Where(entry => entry.IsGiven && index == 0))
            faults.Add($"{place}.{field}", "This is for the attributes after price.");
        faults.AddIf($"{place}.serviceLevel", Check(attribute.ServiceLevel));
        if (attribute.Grades is { } grades)
            CheckGrades(grades);
        if (attribute.Rate is { } rate)
            CheckRate(rate);
    }

    private static string? Check(decimal? value) => Amounts.Check(value);

    private void CheckGrades(IReadOnlyDictionary<string, decimal> grades)
    {
        if (grades.Count is 0 or > MostGrades)
            faults.Add($"{place}.grades", $"Give from 1 to {MostGrades} words, such as {{\"yes\": 1, \"no\": 0}}.");
        var seen = new HashSet<string>();
        foreach (var (word, value) in grades)
        {
            faults.AddIf(
                $"{place}.grades.{Faults.Field(word)}",
                Names.CheckId(word)
                    ?? (seen.Add(Grades.Key(word)) ? null : "This is nearly the same word as another grade.")
                    ?? Check(value)
                    ?? Amounts.BidValue(value, index, auction.Attributes, auction.Coverage));
        }
    }

    private void CheckRate(StatedRate rate)
    {
        if (rate is { Min: null, Max: null } && !faults.IsReported($"{place}.rate.min"))
            faults.Add($"{place}.rate", "Give \"min\", \"max\" or both: the money that one unit better is worth.");
        foreach (var (end, value) in new[] { ("min", rate.Min), ("max", rate.Max) })
        {
            faults.AddIf($"{place}.rate.{end}", value < 0
                ? "This is the money that one unit better is worth, so it cannot be negative."
                : Amounts.Rate(value ?? 0));
        }
        if (rate.Min > rate.Max)
            faults.Add($"{place}.rate.min", AboveMax);
    }
}
