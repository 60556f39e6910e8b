using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Core.Warnings;
using Adss.Sheets;
using Adss.Sheets.Writing;

namespace Adss.Cli.Commands.Awarding;

/// <summary>What <c>adss award</c> prints.</summary>
internal sealed class AwardPrintout(
    Auction auction,
    BidSet bids,
    RoundOutcome outcome,
    IReadOnlyList<Answer> answers,
    IReadOnlyList<Warning> warnings)
{
    private const int BidColumn = 1;
    private const int NameColumn = 3;

    public void AsJson()
    {
        var json = PointJson.OfAward(outcome, auction, bids, warnings);
        json["rates"] = PointJson.Node(outcome.Guidance.Rates);
        json["findings"] = PointJson.ArrayOf(outcome.Findings, finding => finding);
        if (outcome.Estimate is { Confidence: { } confidence, Within: { } within })
            (json["confidence"], json["within"]) = (confidence, within);
        json["questions"] = answers.Count(answer => !answer.IsLastLook);
        json["answers"] = ReportFile.ToJson(answers, outcome, auction);
        json["gap"] = outcome.Gap;
        Output.WriteJson(json);
    }

    public void AsText(SheetReading sheets)
    {
        var award = outcome.Choice;
        if (answers.Count > 0)
            Console.Error.WriteLine();
        Preamble.AboveResult(sheets);
        Console.WriteLine(TextTable.Plain(auction.Name is null ? "Award" : $"Award of {auction.Name}"));
        PrintLines(award);
        Console.WriteLine();
        var savings = Savings.Of(auction, bids.Terms, award);
        string?[] remarks =
        [
            savings is null ? null : Wording.Saved(savings, auction, award), Wording.Left(award, auction),
            .. outcome.Findings, Wording.Proof(outcome.Gap),
        ];
        foreach (var remark in remarks.OfType<string>())
            Console.WriteLine(TextTable.Plain(remark));
        WarningList.Write(Console.Out, warnings, award);
    }

    private void PrintLines(Combination award)
    {
        var pricing = new Pricing(auction, bids.Terms);
        var won = AwardSheet.Of("Award", auction, bids, award);
        var isDiscounted = !pricing.NetPrices(award.Lines).SequenceEqual(
            award.Lines.Select(line => pricing.ProRata(line, line.Bid.Price)));
        var basis = (isDiscounted, pricing.FixedCosts(award.Bids.Select(bid => bid.Seller)) != 0) switch
        {
            (true, true) => "after discounts and fixed costs",
            (true, false) => "after discounts",
            (false, true) => "with fixed costs",
            _ => "",
        };
        List<List<Entry>> rows =
        [
            [.. won.Header],
            .. won.Rows.Select(row => row.ToList()),
            ["Award", "", basis, .. award.Values.Values],
        ];

        var names = auction.Items.ToDictionary(item => item.Id, item => item.Name);
        var lines = PointJson.InOrder(award.Bids).ToList();
        var described = lines.ConvertAll(bid => bid.Items is [var id] ? names[id] : null);
        if (described.Exists(name => name is not null))
        {
            foreach (var (row, name) in rows.Zip(["name", .. described, null]))
                row.Insert(NameColumn, name);
        }

        // A sheet with sellers across has no ids for its bids, which are then named after their items.
        if (lines.TrueForAll(bid => bid.Items is [var id] && id == bid.Id))
            rows.ForEach(row => row.RemoveAt(BidColumn));
        TextTable.Write(Console.Out, rows);
    }
}
