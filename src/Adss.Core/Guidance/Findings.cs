using System.Globalization;
using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Guidance;

/// <summary>Tells the buyer in plain words what her answers came to.</summary>
internal static class Findings
{
    public static IReadOnlyList<string> Of(
        Auction auction, Estimate estimate, IReadOnlyList<RateRange> rates, int answers)
    {
        // Where no linear function fits, the thesis's methods have no bounds, but their rate still follows the answers.
        bool IsKnown(RateRange range) => answers > 0 && (estimate.Ratios is null || (range.Low ?? range.High) != null);
        var findings = rates.Select(range => Worth(auction, range, IsKnown(range))).ToList();
        if (estimate.Confidence is { } chance)
        {
            var percent = Math.Min(99, (int)(100 * chance));
            var margin = (100 * Estimate.NearlyBest).ToString(CultureInfo.InvariantCulture);
            findings.Add($"ADSS is {percent}% sure that this choice is your best, or within {margin}% of it.");
        }
        if (estimate.Disagreeing is [_, ..] places)
        {
            var numbers = string.Join(", ", places.Select(place => place + 1));
            findings.Add(places.Count == 1
                ? $"Answer {numbers} disagrees with the rest, and counted for less."
                : $"Answers {numbers} disagree with the rest, and counted for less.");
        }
        return findings;
    }

    private static string Worth(Auction auction, RateRange range, bool isKnown)
    {
        var attribute = auction.Attributes.Single(criterion => criterion.Id == range.Attribute);
        var name = attribute.Id.Replace('_', ' ');
        var subject = $"One {UnitNames.Step(attribute.Unit, name)}";
        var currency = string.IsNullOrEmpty(auction.Currency) ? "" : $" {auction.Currency}";
        if (auction.Formula is not null)
            return $"{subject} counts as {Amount(range.Rate, 28)}{currency} in the published formula.";
        if (!isKnown)
            return $"No answer shows yet what {name} is worth to you.";

        var worth = (range.Low, range.High) switch
        {
            ({ } low, { } high) when Amount(low) != Amount(high) => $"{Amount(low)} to {Amount(high)}",
            ({ } low, null) => $"at least {Amount(low)}",
            (null, { } high) => $"at most {Amount(high)}",
            _ => $"about {Amount(range.Rate)}",
        };
        return $"{subject} is worth {worth}{currency} to you.";
    }

    private static string Amount(decimal money, int digits = 2) =>
        Numbers.Significant(money, digits).ToString("#,0.############################", CultureInfo.InvariantCulture);
}
