using System.Text;
using Adss.Core.Model;
using Adss.TestSupport;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests;

public class BidSheetsTests
{
    [Fact]
    public void Without_an_auction_items_are_those_named_and_attributes_are_minimised_and_summed()
    {
        var path = TestFiles.Example("thesis/bids/round-1.csv");

        var (auction, submissions) = BidSheets.Read([(path, File.ReadAllBytes(path))], null);

        Assert.Equal(["I1", "I2", "I3", "I4", "I5"], auction.Items.Select(item => item.Id));
        Assert.Equal([new("price"), new Criterion("defect_rate")], auction.Attributes);
        Assert.Equal(28, submissions.Sum(submission => submission.Bids.Count));
        Assert.Equal("S1 B6 I1|I3 2.1041 1.4825", Show([submissions[0].Bids[5]]));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_usual_encoding_gives_the_clean_result(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = CleanCsv.Replace("4.2", "€4.2", StringComparison.Ordinal);

        Assert.Equal(Clean, Read([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)]));
    }

    [Theory]
    [InlineData(1251, "Молоко")]
    [InlineData(936, "牛奶")]
    [InlineData(932, "ミルク")]
    public void Another_code_page_is_refused_rather_than_garbled(int page, string item)
    {
        var content = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"items,price\n{item},5");

        AssertRefused(() => Read(content), "bids.csv", "Line 2 has letters in an encoding that cannot be told");
    }

    [Fact]
    public void A_stray_byte_does_not_turn_utf8_into_a_code_page() =>
        AssertRefused(() => Read([.. Bytes(CleanCsv), 0xEB]), "bids.csv", "Line 4");

    [Fact]
    public void Names_that_only_look_alike_to_a_person_are_one() => Assert.Equal(
        "Zoë Ltd I1 I1 5; Zoë Ltd I2 I2 12.5", Read("seller,items,price\nZoë Ltd,I1,5\nZoe\u0308\u00A0Ｌｔｄ,I2,１２．５"));

    [Theory]
    [InlineData("seller;bid;items;price;defect_rate\r\nMüller;B1;I1;1.234,50;0,8\r\n"
        + "Müller;B2;I1|I2;12.500;1,553\r\nS2;B1;I2;4,20;2")]
    [InlineData("seller\tbid\titems\tprice\tdefect_rate\rMüller\tB1\tI1\t1,234.5\t0.8\r"
        + "Müller\tB2\tI1|I2\t12,500\t1.553\rS2\tB1\tI2\t4.2\t2")]
    [InlineData("sep=;\nSELLER;Bid;ITEMS;Price (EUR);Defect Rate %\nMüller;B1;I1;1 234,50 €;0,8 %\n"
        + "Müller;B2;I1 | I2;EUR 12'500;1,553%\nS2;B1;I2;€4,2;2%")]
    [InlineData("\"Dairy, 2027\",,,,\nItems,3\n\n,,,,\nseller, bid, items, price, defect_rate,,\n\n"
        + "Müller, B1, I1, \"1,234.50\", .8,,\n,,,,\nMüller,B2,I1|I2,1.25E+04,1.553\nS2,B1,I2,4.2,2\n"
        + "Total,,,13738.7,\nPrices exclude VAT\n")]
    [InlineData(CleanCsv + "\nS2,B2,I1,no bid,n/a\nS2,B3,I1,N/A,\nS2,B4,I1,-,-\n"
        + "S2,B5,I1,,\nS2,B6,I1,No Bid,0.5\nS2,B7,I1")]
    [InlineData("defect_rate,price,item,Supplier,bid,# own,Notes\n0.8,1234.5,I1,Müller,B1,x,12\" pipe\n"
        + "1.553,12500,I1|I2,Müller,B2\ndefect_rate,price,item,Supplier,bid,# own,Notes\n2,4.2,I2,S2,B1")]
    public void A_sheet_as_people_save_it_gives_the_clean_result(string csv)
    {
        Assert.Equal(Clean, Read(csv));
        Assert.Equal(Clean, Read(csv, Dairy));
        Assert.Equal(
            ["price", "defect_rate"], BidSheets.Read([("a", Bytes(csv))], null).Auction.Attributes.Select(a => a.Id));
    }

    [Fact]
    public void A_blank_row_is_no_bid_and_a_half_filled_one_is_named_by_row_and_column()
    {
        const string Start = "items,price,lead_time\nI1,100,5\nI2,,\n";
        var auction = Dairy with { Attributes = [new("price"), new("lead_time")] };

        Assert.Equal("S2 I1 I1 100 5", Show(Submit(Start, auction).Bids));
        AssertRefused(
            () => Submit($"{Start}I3,,7", auction), "Row 4, column \"price\"", "rest of the bid is filled in");
        AssertRefused(() => Submit($"{Start}I3,9,n/a", auction), "Row 4, column \"lead_time\"", "filled in");
    }

    [Fact]
    public void All_faults_of_a_file_come_at_once()
    {
        var errors = Refusal(() => Read(
            "seller,bid,items,price,defect_rate\nS9,B1,I1,1,1\nS2,B1,I9,abc,1\n\n"
                + "S2,B1,I1,1,\nS2,B3,I1,4,20,1\n,B4,,1,1",
            Dairy));

        Assert.Equal(
            [
                "2, column \"seller\"", "3, column \"items\"", "3, column \"price\"", "5, column \"defect_rate\"",
                "5, column \"bid\"", "6, column F", "7, column \"items\"", "7, column \"seller\"",
            ],
            errors.Select(error => error.Place["bids.csv: Row ".Length..]));
    }

    [Theory]
    [InlineData("", "bids.csv", "empty")]
    [InlineData("S1,B1,I1,5", "bids.csv", "No row is a header")]
    [InlineData("seller,items,price", "bids.csv", "no bids")]
    [InlineData("seller,items\nS1,I1", "Row 1", "no column for \"price\"")]
    [InlineData("seller,items,price,Price\nS1,I1,1,2", "Row 1, column \"Price\"", "Two columns")]
    [InlineData("round,seller,items,price\n1,S1,I1,1", "Row 1, column \"round\"", "not one of the attributes")]
    [InlineData("seller,items,price,note\nS1,I1,1,\"open\nS2,I1,2,", "Row 2, column \"note\"", "quote")]
    [InlineData("seller,items,price\nAcme,I1,1\nACME,I1,2", "Row 3, column \"seller\"", "Write them alike")]
    [InlineData("seller,items,price\nAcme Ltd,I1,1\nAcme Ltd.,I1,2", "Row 3, column \"seller\"", "Write them alike")]
    [InlineData("items,price,risk\nI1,5,1\nI2,sold out,", "Row 3, column \"price\"", "or \"no bid\"")]
    [InlineData("seller,items,price\nS1,I1,1\nS1,I2,1\nS1,I1+I2,2", "Row 4, column \"items\"", "one item or a bundle")]
    [InlineData("S1,I1,4\nseller,items,price\nT1,I1,5", "Row 1", "above the header in row 2")]
    [InlineData("seller,items,price\n,,kEUR\nS1,I1,5", "Row 2", "gives units")]
    [InlineData(
        "items,price,at_most_one_of\nI1,1,a\nI2,1,a\nI3,1,á", "Row 4, column \"at_most_one_of\"", "No other bid")]
    [InlineData("seller,items,price\nS1,I1|I1,1", "Row 2, column \"items\"", "once")]
    [InlineData("seller,items,price\nS1,I1,$5\nS2,I1,4 €", "Row 3, column \"price\"", "prices are in \"$\"")]
    [InlineData("seller,items,price,currency\nS1,I1,5,USD\nS2,I1,4,CAD", "Row 3, column \"currency\"", "\"USD\"")]
    [InlineData("seller,items,price,risk\nS1,I1,5,2%\nS2,I1,4,0.03", "Row 3, column \"risk\"", "or a fraction")]
    public void What_is_ambiguous_or_broken_is_refused_with_its_cause(string csv, string place, string cause) =>
        AssertRefused(() => Read(csv), place, cause);

    [Theory]
    [InlineData("price (USD),defect_rate", "1,1", "column \"price (USD)\"", "prices are in \"EUR\"")]
    [InlineData("price (kEUR),defect_rate", "1,1", "column \"price (kEUR)\"", "prices are in \"EUR\"")]
    [InlineData("price,defect_rate (ppm)", "1,1", "column \"defect_rate (ppm)\"", "must be in \"%\"")]
    [InlineData("price,defect_rate", "1,300 ppm", "column \"defect_rate\"", "must be in \"%\"")]
    [InlineData("price,defect_rate", "£1,1", "column \"price\"", "prices are in \"EUR\"")]
    [InlineData("price", "1", "Row 1", "no column for \"defect_rate\"")]
    [InlineData("price,defect_rate,risk", "1,1,1", "column \"risk\"", "not one of the attributes")]
    [InlineData("price,defect_rate,quantity", "1,1,4", "column \"quantity\"", "asks for 10")]
    public void A_sheet_must_be_in_the_terms_of_the_auction(string header, string cells, string place, string cause) =>
        AssertRefused(() => Submit($"items,{header}\nI1,{cells}"), place, cause);

    [Fact]
    public void One_row_for_each_seller_and_item_may_give_unit_prices() => Assert.Equal(
        "S2 I1 I1 25 1; S3 I2 I2 15.5 2",
        Read("Supplier,Item,Qty,Unit Price,Defect rate\nS2,i1,10,2.5,1\ns3,I2,5,3.1,2", Dairy));

    [Theory]
    [InlineData("item,S2,S3\nI1,10,no bid\nI2,,7.5\nI1|I2,16,")]
    [InlineData("Lot;Description;S2 (EUR);S3 price\nI1;Milk;10;-\nI2;Cream;;7,5\nI1|I2;;16\nTotal;;26;7,5")]
    public void Items_may_go_down_with_a_price_column_for_each_seller(string csv)
    {
        const string Expected = "S2 I1 I1 10; S2 I1|I2 I1|I2 16; S3 I2 I2 7.5";

        Assert.Equal(Expected, Read(csv));
        Assert.Equal(Expected, Read(csv, Dairy with { Attributes = [new("price")] }));
    }

    [Fact]
    public void Sellers_side_by_side_need_a_column_for_every_attribute()
    {
        const string Csv = "item,S2 price,S2 defect_rate,price: S3,defect_rate: S3\nI1,10,1,11,0.5\nI2,,,7,2";
        const string Expected = "S2 I1 I1 10 1; S3 I1 I1 11 0.5; S3 I2 I2 7 2";

        Assert.Equal(Expected, Read(Csv));
        Assert.Equal(Expected, Read(Csv, Dairy));
        Assert.Equal(Expected, Read(",S2,,S3,\nitem,price,defect_rate,price,defect_rate\nI1,10,1,11,0.5\nI2,,,7,2"));
        AssertRefused(() => Read("item,S2\nI1,10", Dairy), "Row 1, column \"S2\"", "\"S2 defect_rate\"");
    }

    [Fact]
    public void A_sellers_own_file_is_named_after_them()
    {
        (string, ReadOnlyMemory<byte>)[] files =
            [("in/S3.csv", Bytes("Items;Defect Rate;Price\nI1;1;9,5")),
                ("S2.csv", Bytes("items,price,defect_rate\nI1,8,2"))];

        var (_, submissions) = BidSheets.Read(files, null);

        Assert.Equal("S2 I1 I1 8 2; S3 I1 I1 9.5 1", Show(submissions.SelectMany(submission => submission.Bids)));
        AssertRefused(() => BidSheets.Read([files[1], ("old/S2.csv", files[1].Item2)], null), "\"S2\"", "also bids in");
        AssertRefused(() => BidSheets.Read([("S9.csv", files[1].Item2)], Dairy), "S9.csv", "the file's name");
    }

    [Fact]
    public void The_order_of_rows_changes_neither_items_nor_the_ids_that_bids_are_given()
    {
        string[] rows = ["S1,I10,5", "S1,I2,7", "S1,I2,6", "S2,I1|I2,9", "S2,I9,no bid"];
        var random = new Random(1);
        for (var run = 0; run < 20; run++)
        {
            random.Shuffle(rows);
            var csv = $"seller,items,price\n{string.Join('\n', rows)}";

            Assert.Equal("S1 I2 I2 6; S1 I10 I10 5; S1 I2#2 I2 7; S2 I1|I2 I1|I2 9", Read(csv));
            Assert.Equal(
                ["I1", "I2", "I9", "I10"], BidSheets.Read([("a", Bytes(csv))], null).Auction.Items.Select(i => i.Id));
        }
    }

    [Fact]
    public void A_rule_on_a_seller_who_is_neither_listed_nor_bids_is_refused()
    {
        var auction =
            Dairy with { Sellers = [], Rules = [new() { Measure = Measure.Items, Sellers = ["Muller"], Max = 0 }] };

        AssertRefused(() => Read(CleanCsv, auction), "rules[0].sellers[0]", "no seller \"Muller\"");
    }
}
