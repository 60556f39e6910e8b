using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Warnings;

namespace Adss.Sheets.Writing;

/// <summary>Lays the award report out as the tabs of a workbook.</summary>
internal static class ReportTabs
{
    public static IEnumerable<Tab> Of(AwardReport report)
    {
        var (auction, outcome) = (report.Auction, report.Outcome);
        var matrix = BidMatrix.Of(auction, report.Bids, outcome.Guidance.Rates, outcome.Choice, report.Warnings);
        var warnings = matrix.Warnings;
        yield return new("Summary", ["topic", "finding"], Summary(report, warnings));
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
        if (report.Savings is not null)
            yield return SavingsByItem(report);
        if (warnings.Count > 0)
        {
            yield return new("Warnings", ["kind", "seller", "item", "warning"], warnings.Select(one =>
                new Entry[] { AdssJson.NameOf(one.Kind), one.Seller, one.Item, one.Message }));
        }
        yield return BidMatrixSheet.Of(auction, matrix);
    }

    private static IEnumerable<Entry[]> Summary(AwardReport report, IReadOnlyList<Warning> warnings)
    {
        var (auction, outcome) = (report.Auction, report.Outcome);
        var bestPrice = BestPrice(report).ToLowerInvariant();
        string Against(Alternative other) => Wording.Contrast(outcome.Choice, other.Combination, auction);
        if (auction.Name is not null)
            yield return ["Auction", auction.Name];
        yield return ["Method", auction.Formula is null ? $"Strategy {auction.Strategy}" : "Published formula"];
        yield return ["Award", $"Round {outcome.Round}: {Wording.Count(outcome.Choice.Bids.Count, "bid")} from "
            + $"{Wording.Count(report.Winners.Count, "seller")}, after "
            + $"{Wording.Count(report.Answers.Count(answer => !answer.IsLastLook), "answer")}."];
        var totals = Tab.Headers(auction).Zip(outcome.Choice.Values.Values.Select(Wording.Amount));
        yield return ["Totals", string.Join("; ", totals.Select(total => $"{total.First}: {total.Second}"))];
        if (report.Savings is { } savings)
            yield return ["Savings", Wording.Saved(savings, auction, outcome.Choice)];
        if (Wording.Left(outcome.Choice, auction) is { } left)
            yield return ["Unawarded", left];
        if (warnings.Count > 0)
            yield return ["Warnings", $"The tab Warnings has {Wording.Warnings(warnings, outcome.Choice)}."];
        if (report.Cheapest is { } cheapest)
        {
            yield return [BestPrice(report), cheapest.Combination.Point[0] == outcome.Choice.Point[0]
                ? $"No award {(cheapest.Gap > 0 ? "that was found" : "that the rules allow")} has a better price."
                : $"Against the {bestPrice} award, {Against(cheapest)}."];
        }
        yield return ["Runner-up", report.RunnerUp is { } runnerUp
            ? $"Against the runner-up, {Against(runnerUp)}."
            : "No other award was found."];
        foreach (var finding in outcome.Findings)
            yield return ["Finding", finding];
        foreach (var rule in auction.Rules)
            yield return ["Rule", rule.Describe()];
        yield return ["Proof", outcome.Gap == 0 && report.Gap > 0
            ? $"The award is proven best. The time limit cut short the search for the {bestPrice} award or the "
                + "runner-up."
            : Wording.Proof(outcome.Gap)];
    }

    private static IEnumerable<Entry[]> Totals(AwardReport report)
    {
        var award = report.Outcome.Choice;
        yield return ["Award", .. Values(award.Values, report), Rounded(report.Score), award.SellerCount];
        var others = new[] { (BestPrice(report), report.Cheapest), ("Runner-up", report.RunnerUp) };
        foreach (var (name, alternative) in others)
        {
            if (alternative is not var (other, score, difference, _))
                continue;
            yield return [name, .. Values(other.Values, report), Rounded(score), other.SellerCount];
            yield return
                [$"Award less {name.ToLowerInvariant()}", .. Values(difference, report), Rounded(report.Score - score)];
        }
    }

    private static IEnumerable<Entry[]> Questions(AwardReport report) =>
        report.Answers.SelectMany((answer, number) => answer.Options.Select((option, place) =>
        {
            var said = answer.Preferred.Count == 1 ? "preferred" : "about the same";
            var doubt = report.Outcome.Estimate.Disagreeing.Contains(number) ? "; disagrees with other answers" : "";
            var verdict = answer.IsLastLook ? $"last look: {Wording.LastLook(answer.Wish, report.Auction)}"
                : answer.Preferred.Contains(place) ? said + doubt
                : null;
            return (Entry[])[number + 1, answer.Round, place + 1, .. Values(option, report), verdict];
        }));

    private static Tab Bids(string name, AwardReport report, Combination combination) =>
        AwardSheet.Of(name, report.Auction, report.Bids, combination);

    private static Tab SavingsByItem(AwardReport report)
    {
        var byItem = Savings.ByItem(report.Auction, report.Bids.Terms, report.Outcome.Choice);
        var winners = report.Outcome.Choice.Bids.SelectMany(bid => bid.Items, (bid, item) => (item, bid.Seller))
            .ToLookup(won => won.item, won => won.Seller);
        Entry[] Row(string name, string? sellers, Savings of) =>
        [
            name, sellers, Rounded(of.Baseline), Rounded(of.Baseline - (report.Auction.Attributes[0].Sign * of.Saved)),
            Rounded(of.Saved), of.Baseline == 0 ? (decimal?)null : Math.Round(100 * of.Saved / of.Baseline, 2),
        ];
        var saved = report.Auction.IsForward ? "above baseline" : "saved";
        return new("Savings", ["item", "awarded to", "baseline", "price", saved, $"{saved} (%)"],
        [
            .. report.Auction.Items.Where(item => byItem.ContainsKey(item.Id))
                .Select(item => Row(item.Id, string.Join("; ", winners[item.Id].Distinct()), byItem[item.Id])),
            Row("Total", null, report.Savings!),
        ]);
    }

    private static IEnumerable<Entry> Values(Point point, AwardReport report) =>
        Entry.Of(point.Values.Select((value, j) =>
            report.Auction.Attributes[j].Aggregate == Aggregate.Mean ? Rounded(value) : Numbers.Trim(value)));

    // Quotients are cut to the digits that a workbook's numbers hold, so that they can be added up there.
    private static decimal Rounded(decimal value) => Numbers.Significant(value, SheetWriter.WorkbookDigits);

    private static string BestPrice(AwardReport report) => report.Auction.IsForward ? "Highest-priced" : "Cheapest";
}
