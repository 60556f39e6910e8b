using static Adss.Sheets.Tests.Layouts.Paving;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests.Layouts;

public class RowTests
{
    [Theory]
    [InlineData("TOTAL:")]
    [InlineData("Tender Sum")]
    [InlineData("All items")]
    [InlineData("合计")]
    [InlineData("")]
    public void A_total_is_known_by_its_sum_and_one_that_is_added_wrongly_is_warned_of(string label)
    {
        var misadded = Reading($"{Grid()}{label},236818.7,193690.7,283180.9");

        Assert.Equal((Best, Best), (Lowest(Reading($"{Grid()}{label},{Totals}")), Lowest(misadded)));
        Assert.Contains("states a total of 236,818.7 for Norvik Paving, but the rows add up to 236,718.7",
            misadded.Warnings[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Rank,2,1,3")]
    [InlineData("Lead time (days),20,30,10")]
    [InlineData("Bid Bond,Yes,Yes,No")]
    [InlineData("Difference from low,43128,0,89490.2")]
    public void What_stands_under_the_items_is_no_item(string row) => Assert.All(
        [$"{Grid()}{row}", $"{Grid()}Total,{Totals}\n{row}"], csv => Assert.Equal(Best, Lowest(Reading(csv))));

    [Theory]
    [InlineData("Total station")]
    [InlineData("Lump sum works")]
    [InlineData("Warranty")]
    public void An_item_may_have_such_a_word_in_its_name(string item) =>
        Assert.Contains(Reading($"{Grid()}{item},9000,8000,7000").Auction.Items, read => read.Id == item);

    [Theory]
    [InlineData("N/B")]
    [InlineData("NO BID ON THIS ITEM")]
    [InlineData("Unable to supply")]
    [InlineData("Not priced")]
    [InlineData("€ -")]
    [InlineData("#N/A")]
    public void There_are_many_ways_to_say_no_bid(string words) =>
        Assert.Equal("A I1 I1 5; A I2 I2 6; B I1 I1 4", Read($"Item,A,B\nI1,5,4\nI2,6,{words}"));

    [Fact]
    public void A_code_that_every_seller_has_on_the_same_lines_is_an_item_on_each()
    {
        var csv = Down("Bidder Name,Pay Item,County,Quantity,Unit Price", "{seller},{item},East,{quantity},{unit}");

        var reading = Reading(csv.Replace("A4", "A2", StringComparison.Ordinal));

        Assert.Equal(["A1", "A2", "A3", "A2 (2)"], reading.Auction.Items.Select(item => item.Id));
        Assert.Equal(Totals, Sums(reading));
        Assert.Single(reading.Warnings);
    }

    [Theory]
    [InlineData("Item,Qty,Bidder,Unit Price\nI1,2,A,5\n,,B,6\nI2,3,A,7\n,,B,8")]
    [InlineData("Bidder,Item,Qty,Unit Price\nA,I1,2,5\n,I2,3,7\nB,I1,2,6\n,I2,3,8")]
    [InlineData("Item,Qty,Unit Price,Total,Unit Price,Total\n,,A,,B,\nI1,2,5,10,6,12\nI2,3,7,21,8,24")]
    [InlineData("Item,Qty,A xx,A yy,B xx,B yy\nI1,2,5,10,6,12\nI2,3,7,21,8,24")]
    [InlineData("Item,Text,A,B\nI1,,10,12\nI2,,21,24\n,As read,31,36\n,Bid bond,Yes,Yes\n,Rank,1,2")]
    public void Blocks_names_under_the_titles_and_footers_give_the_same_bids(string csv) =>
        Assert.Equal("A I1 I1 10; A I2 I2 21; B I1 I1 12; B I2 I2 24", Read(csv));

    [Fact]
    public void One_blank_item_is_not_filled_in() => AssertRefused(
        () => Reading("Item,Bidder,Price\nI1,A,5\n,B,6\nI2,A,7\nI2,B,8"), "Row 3, column \"Item\"", "names no item");

    [Fact]
    public void Items_of_which_each_seller_prices_one_may_be_alternatives() => Assert.Contains(
        "either \"I3\" or \"I4\"",
        Assert.Single(Reading("Item,Qty,A,B,C\nI1,1,5,6,7\nI2,1,6,5,7\nI3,1,8,9,\nI4,1,,,8").Warnings).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Price_breaks_are_not_taken_for_lines() => Assert.All(
        Refusal(() =>
            Reading("Vendor,Part No,Plant,Qty,Unit Price\nA,P1,x,10,5\nA,P1,x,99,4\nB,P1,x,10,6\nB,P1,x,99,3")),
        error => Assert.Contains("own id", error.Cause, StringComparison.Ordinal));

    [Fact]
    public void Of_several_tenders_in_one_sheet_one_must_be_chosen()
    {
        const string Csv = "Contract,Pay Item,Bidder,Amount\nC-1,7,A,5\nC-1,7,B,6\nC-2,7,D,1\nC-2,7,E,2";

        AssertRefused(() => Reading(Csv), "column \"Contract\"", "--only \"Contract=C-1\"");
        Assert.Equal("5: A", Lowest(Reading(Csv, new() { Only = ["contract=c-1"] })));
        AssertRefused(() => Reading(Csv, new() { Only = ["Contract=C-3"] }), "C-3\"", "There are \"C-1\", \"C-2\"");
    }

    [Theory]
    [InlineData("Item,A,B\nI1,5,6\n\nItem,C,D\nI1,4,3", "other sellers")]
    [InlineData("Vendor,Item,Amount\nA,I1,5\nLow Bid,I1,5", "does not look like a seller")]
    public void Rows_that_would_pass_for_bids_are_refused(string csv, string cause) =>
        Assert.Contains(cause, Refusal(() => Reading(csv))[0].Cause, StringComparison.Ordinal);

    [Fact]
    public void A_bid_is_no_total_for_coming_near_the_sum_of_its_sellers_others() => Assert.Equal(
        "1905: A, A, A, A",
        Lowest(Reading("seller,item,price\nA,Parts,900\nA,Support,20\nA,Training,30\nA,Total care,955")));

    [Fact]
    public void A_last_row_that_may_be_a_sum_by_chance_is_warned_of() => Assert.Contains(
        "--row 5=item",
        Assert.Single(Reading("item,Acme,Bolt\nA,10,15\nB,20,5\nC,20,30\nD,50,50").Warnings).Message,
        StringComparison.Ordinal);
}
