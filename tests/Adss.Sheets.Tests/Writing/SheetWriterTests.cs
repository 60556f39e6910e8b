using System.Globalization;
using System.Text;
using Adss.Core.Guidance;
using Adss.Core.Model;
using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Core.Solving;
using Adss.TestSupport;
using ClosedXML.Excel;
using CsvHelper;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace Adss.Sheets.Tests.Writing;

public class SheetWriterTests
{
    public static MatrixTheoryData<string, bool> Texts => new(
        [
            "=1+1", "@x", "+1", "-2+3", "'=1+1", "''@x", "'quoted'", "=\"007\"", "a;=1+1", "=HYPERLINK(\"x\",\"y\")",
            "007", "1.553", "1-2", "TRUE", "n/a", "Total", "price", "#N/A", "two\r\nlines\n=1", "<b>&amp;", "_x000D_",
            "_x0001_", "牛乳 🥛 (x)",
        ],
        [false, true]);

    [Theory]
    [MemberData(nameof(Texts))]
    public void Text_stays_text_in_every_sheet_and_comes_back_unchanged(string text, bool asWorkbook)
    {
        var format = asWorkbook ? SheetFormat.Xlsx : SheetFormat.Csv;
        var (auction, submission) = TenderNamed(text);
        var bids = BidSet.Of([submission]);
        var award = new AwardCheck(auction, bids).Combine(submission.Bids.Take(2));

        var template = BidTemplate.Write(auction, text, submission, null, format);
        var items = ItemSheet.Write(auction.Items, format);
        var won = AwardSheet.Write(auction, bids, award, format);

        Assert.All([template, items, won], sheet => AssertNoFormula(sheet, format));
        Assert.Equal(Json(submission, auction), Json(SubmissionFile.Read(template, null, auction, text), auction));
        Assert.Equal(auction.Items, ItemSheet.Read(items));
        Assert.Equal(Samples.Show(award.Bids), Samples.Read(won, auction));
    }

    [Fact]
    public void Text_stays_text_in_the_report_and_workbooks_are_valid()
    {
        var (auction, submission) = TenderNamed("=1+1");
        var input = new RoundInput(auction with { Strategy = "all-e", Rounds = new() { Max = 1 } }, 1, [submission]);
        using var engine = new RoundEngine(input);
        var options = Assert.IsType<Step.Ask>(engine.Next([])).Question.Options;
        Core.Preferences.Answer[] answers = [new(1, [.. options.Select(option => option.Point)], [1])];
        var outcome = Assert.IsType<Step.Decided>(engine.Next(answers)).Outcome;

        var report = ReportFile.ToWorkbook(
            AwardReport.Of(input.Auction, RoundBids.Of(input), outcome, answers, TimeLimit.None));

        AssertNoFormula(report, SheetFormat.Xlsx);
        Assert.Equal(Samples.Show(outcome.Choice.Bids), Samples.Read(report, auction));
        using var book = new XLWorkbook(new MemoryStream(report));
        Assert.Equal(
            [
                "Summary", "Totals", "Winners", "Bids", "Cheapest", "Runner-up", "Questions", "Rates", "Warnings",
                "All bids",
            ],
            book.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal("=1+1", book.Worksheet("Winners").Cell("A2").GetText());
        Assert.Equal(
            ["", "preferred"], book.Worksheet("Questions").Range("F2:F3").Cells().Select(cell => cell.GetString()));
        Assert.All(
            [report, BidTemplate.Write(auction, "=1+1", submission, outcome.Guidance, SheetFormat.Xlsx)], workbook =>
        {
            using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), false);
            Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
        });
    }

    [Fact]
    public void A_template_holds_the_last_bids_a_blank_row_for_each_other_item_and_the_targets()
    {
        var last = new Submission(
            "S2", [new("S2", "B1", ["I1"], [100, 1.553m]), new("S2", "B2", ["I1", "I2"], [140, 2])]);
        var targets = new Dictionary<string, decimal> { ["I1"] = 90, ["I2"] = 45.5m, ["I3"] = 7 };
        var rates = new Dictionary<string, decimal> { ["defect_rate"] = 12 };
        var auction = Samples.Dairy with { Rounds = new() { Improvement = 0.1 } };
        var guidance = new SellerGuidance(2, rates, targets, [], new Dictionary<string, decimal>());

        var csv = Encoding.UTF8.GetString(BidTemplate.Write(auction, "S2", last, guidance, SheetFormat.Csv));

        Assert.Equal(
            [
                "\uFEFFseller,bid,items,# quantity,price (EUR),defect_rate (%),target,"
                    + "at_most_one_of,seller_capacity,discount_percent,discount_min_items,final,"
                    + "fixed_cost,spend_discount_from,spend_discount_percent,note",
                "S2,B1,I1,10,100,1.5530,90,,,,,,,,,", "S2,B2,I1|I2,15,140,2,135.5,,,,,,,,,",
                "S2,,I2,5,,,45.5,,,,,,,,,", "S2,,I3,1,,,7,,,,,,,,,", "",
            ],
            csv.Split("\r\n"));
    }

    [Theory]
    [InlineData("target")]
    [InlineData("name")]
    [InlineData("quantity")]
    [InlineData("currency")]
    [InlineData("cost")]
    [InlineData("lane")]
    [InlineData("weight (kg)")]
    [InlineData("# of stops")]
    public void An_attribute_may_have_the_name_of_a_usual_column(string id)
    {
        var (auction, submission) = TenderNamed("S1");
        auction = AuctionFile.Check(auction with { Attributes = [new("price"), new(id, Unit: "x")] });
        var none = new Dictionary<string, decimal>();

        var template = BidTemplate.Write(auction, "S1", submission, new(2, none, none, [], none), SheetFormat.Csv);

        Assert.Equal(Json(submission, auction), Json(SubmissionFile.Read(template, null, auction, "S1"), auction));
    }

    private static (Auction Auction, Submission Submission) TenderNamed(string text) =>
    (
        AuctionFile.Check(new()
        {
            Name = text,
            Currency = "EUR",
            Items = [new("I2", 1.553m), new(text, 2, text, text)],
            Attributes = [new("price"), new(text == "price" ? "risk" : text, Unit: "%")],
            Sellers = [new(text)],
        }),
        new(
            text,
            [
                new(text, text, [text], [12345678901234.56m, 0.0001m]),
                new(text, "B2", ["I2"], [1.553m, -19.99m]),
                new(text, "B3", ["I2", text], [5, 123456.123456789012m]),
            ],
            Terms: new(1000.125m, [[text, "B3"], ["B2", "B3"]], new(2, 2.5m)))
    );

    private static string Json(Submission submission, Auction auction) => SubmissionFile.ToJson(
        submission with
        {
            Bids = [.. submission.Bids.Select(
            bid => bid with { Values = [.. bid.Values.Select(Numbers.Trim)] })]
        },
        auction).ToJsonString();

    private static void AssertNoFormula(byte[] sheet, SheetFormat format)
    {
        if (format == SheetFormat.Xlsx)
        {
            Assert.All(RawWorkbook.Unpack(sheet).Values, xml => Assert.DoesNotMatch(@"<(\w+:)?f[ />]", xml));
            return;
        }
        using var parser = new CsvParser(new StreamReader(new MemoryStream(sheet)), CultureInfo.InvariantCulture);
        while (parser.Read())
            Assert.All(parser.Record!, cell => Assert.DoesNotMatch(@"^\s*([=+@]|-(?![\d.]+$))", cell));
    }
}
