using Adss.Core.Model;
using Adss.Core.Reports;

namespace Adss.Sheets.Writing;

/// <summary>Lays the award report out as the tabs of a workbook.</summary>
internal static class ReportTabs
{
    public static IEnumerable<Tab> Of(AwardReport report)
    {
        yield return new("Summary", ["topic", "finding"], Summary(report));
        yield return new("Totals", ["award", .. Tab.Headers(report.Auction), "score", "sellers"], Totals(report));
        yield return new("Winners", ["seller", "bids", "items won", "quantity", "spend", "share of spend (%)"],
            report.Winners.Select(w => new Entry[] { w.Seller, w.Bids, w.Items, w.Quantity, w.Spend, 100 * w.Share }));
        yield return Bids("Bids", report, report.Outcome.Choice);
        if (report.Cheapest is { } cheapest)
            yield return Bids(BestPrice(report), report, cheapest.Combination);
        if (report.RunnerUp is { } runnerUp)
            yield return Bids("Runner-up", report, runnerUp.Combination);
        yield return new(
            "Questions", ["question", "round", "option", .. Tab.Headers(report.Auction), "answer"], Questions(report));
        var rates = report.Outcome.Guidance.Rates;
        yield return new("Rates", ["attribute", "rate in the score", "worth at least", "worth at most"],
            report.Outcome.Rates.Select(range => new Entry[]
            {
                range.Attribute, rates.GetValueOrDefault(range.Attribute), range.Low, range.High,
            }));
    }

    private static IEnumerable<Entry[]> Summary(AwardReport report)
    {
        var (auction, outcome) = (report.Auction, report.Outcome);
        var bestPrice = BestPrice(report).ToLowerInvariant();
        string Against(Alternative other) => Wording.Difference(outcome.Choice.Point, other.Combination.Point, auction);
        if (auction.Name is not null)
            yield return ["Auction", auction.Name];
        yield return ["Method", auction.Formula is null ? $"Strategy {auction.Strategy}" : "Published formula"];
        yield return ["Award", $"Round {outcome.Round}: {Count(outcome.Choice.Bids.Count, "bid")} from "
            + $"{Count(report.Winners.Count, "seller")}, after {Count(report.Answers.Count, "answer")}."];
        var totals = Tab.Headers(auction).Zip(outcome.Choice.Point.Values.Select(Wording.Amount));
        yield return ["Totals", string.Join("; ", totals.Select(total => $"{total.First}: {total.Second}"))];
        if (report.Cheapest is { } cheapest)
        {
            yield return [BestPrice(report), cheapest.Difference[0] == 0
                ? "No award that the rules allow has a better price."
                : $"Against the {bestPrice} award, {Against(cheapest)}."];
        }
        yield return ["Runner-up", report.RunnerUp is { } runnerUp
            ? $"Against the runner-up, {Against(runnerUp)}."
            : "No other award was found."];
        foreach (var finding in outcome.Findings)
            yield return ["Finding", finding];
        foreach (var rule in auction.Rules)
            yield return ["Rule", Shortened(rule.Describe())];
        yield return ["Proof", Wording.Proof(report.Gap)];
    }

    private static IEnumerable<Entry[]> Totals(AwardReport report)
    {
        var award = report.Outcome.Choice;
        yield return ["Award", .. Values(award.Point, report), Rounded(report.Score), award.SellerCount];
        var others = new[] { (BestPrice(report), report.Cheapest), ("Runner-up", report.RunnerUp) };
        foreach (var (name, alternative) in others)
        {
            if (alternative is not var (other, score, difference))
                continue;
            yield return [name, .. Values(other.Point, report), Rounded(score), other.SellerCount];
            yield return
                [$"Award less {name.ToLowerInvariant()}", .. Values(difference, report), Rounded(report.Score - score)];
        }
    }

    private static IEnumerable<Entry[]> Questions(AwardReport report) =>
        report.Answers.SelectMany((answer, number) => answer.Options.Select((option, place) =>
        {
            var said = answer.Preferred.Count == 1 ? "preferred" : "about the same";
            var doubt = report.Outcome.Estimate.Disagreeing.Contains(number) ? "; disagrees with other answers" : "";
            var verdict = answer.Preferred.Contains(place) ? said + doubt : null;
            return (Entry[])[number + 1, answer.Round, place + 1, .. Values(option, report), verdict];
        }));

    // A report is for reading, so a bundle too long for a cell is cut rather than refused.
    private static Tab Bids(string name, AwardReport report, Combination combination)
    {
        var tab = AwardSheet.Of(name, report.Auction, report.Bids, combination);
        return tab with
        {
            Rows = tab.Rows.Select(
                row => row.Select(entry => entry.Text is { } text ? Shortened(text) : entry).ToList()),
        };
    }

    private static IEnumerable<Entry> Values(Point point, AwardReport report) =>
        Entry.Of(point.Values.Select((value, j) =>
            report.Auction.Attributes[j].Aggregate == Aggregate.Mean ? Rounded(value) : Numbers.Trim(value)));

    // Quotients are cut to the digits that a workbook's numbers hold, so that they can be added up there.
    private static decimal Rounded(decimal value) => Numbers.Significant(value, SheetWriter.WorkbookDigits);

    private static string BestPrice(AwardReport report) => report.Auction.IsForward ? "Highest-priced" : "Cheapest";

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Shortened(string text) => text.Length < SheetWriter.CellLength
        ? text
        : $"{string.Concat(text.EnumerateRunes().Take(SheetWriter.CellLength / 4))}…";
}
