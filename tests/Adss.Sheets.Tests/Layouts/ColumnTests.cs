using static Adss.Sheets.Tests.Layouts.Paving;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests.Layouts;

public class ColumnTests
{
    private const string Above = ",,Norvik Paving,,Tessel Civil,,Umber Works,";

    [Theory]
    [InlineData("Engineer’s Estimate ($)")]
    [InlineData("Opinion of Probable Cost")]
    [InlineData("Last PO price")]
    [InlineData("FY25 Actual")]
    [InlineData("Approved Budget")]
    [InlineData("Current Spend")]
    public void An_estimate_or_todays_price_is_the_baseline(string title) =>
        Assert.All([Reading(Grid(title, Estimates, true)), Reading(Grid(title, Estimates, false))], reading =>
        {
            Assert.Equal(Totals, Sums(reading));
            Assert.Equal(157_245.99m, reading.Auction.Items.Sum(item => item.Baseline));
        });

    [Theory]
    [InlineData("Anticipated usage", Quantities)]
    [InlineData("Tons", Quantities)]
    [InlineData("Cost Center", "41000 41000 42000 42000")]
    [InlineData("Origin", "66101 66102 45202 30301")]
    [InlineData("Cheapest", "7250 27032.7 48892.8 72828")]
    [InlineData("Low", "7250 27032.7 48892.8 72828")]
    [InlineData("Delta", "1700 29392.1 84404.9 37087.2")]
    [InlineData("Total", "23950 138853.2 281735.5 268851.6")]
    public void Other_numbers_beside_the_sellers_are_no_seller(string title, string numbers) => Assert.All(
        [Grid(title, numbers, true), Grid(title, numbers, false)], csv => Assert.Equal(Totals, Sums(Reading(csv))));

    [Theory]
    [InlineData("Total Paving,Price Bros,Unit Rig Co")]
    [InlineData("Budget Movers,Best Way,Low & Bonar")]
    [InlineData("Delta,Max,Summit")]
    [InlineData("Quality Paving,Standard Concrete,Current Electric")]
    [InlineData("Bidder 1,Bidder 2,Bidder 3")]
    [InlineData("3M,84 Lumber,A-1 Paving")]
    public void A_firm_may_have_a_header_word_in_its_name(string names)
    {
        var paired = $",,{names.Replace(",", ",,", StringComparison.Ordinal)},\nItem,Qty{Pairs("Rate,Amount")}";
        string[] sheets =
            [Across($"Item,{names}", "{item},{sellers}"), Across(
                paired, "{item},{quantity},{sellers}", "{unit},{total}")];

        Assert.All(sheets, csv =>
            Assert.Equal(names.Split(',').Order(), Reading(csv).Auction.Sellers.Select(s => s.Id).Order()));
    }

    [Theory]
    [InlineData("Target", Estimates, "was skipped")]
    [InlineData("ICE", Estimates, "cannot win")]
    [InlineData("Incumbent", Estimates, "cannot win")]
    public void A_name_that_could_be_either_is_warned_of(string title, string numbers, string words)
    {
        var csv = Grid(title, numbers, false);

        Assert.Contains(words, Assert.Single(Reading(csv).Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(4, Reading(csv, new() { Columns = [$"{title}=seller"] }).Submissions.Count);
        Assert.Equal(Totals, Sums(Reading(csv, new() { Columns = [$"{title}=skip"] })));
    }

    [Theory]
    [InlineData("Unit Price,Extension")]
    [InlineData("Unit,Total")]
    [InlineData("Price,Ext.")]
    [InlineData("单价,合价")]
    public void Arithmetic_tells_a_unit_price_from_a_total(string titles)
    {
        var across = Across($"{Above}\nItem,Qty{Pairs(titles)}", "{item},{quantity},{sellers}", "{unit},{total}");
        var down = Down($"Bidder,Item,Qty,{titles}", "{seller},{item},{quantity},{unit},{total}");

        Assert.Equal((Totals, Totals), (Sums(Reading(across)), Sums(Reading(down))));
    }

    [Theory]
    [InlineData("Unit price in figures,Total,Unit price,Total")]
    [InlineData("Unit price,Total,Unit price,\"Total\nas corrected\"")]
    public void More_words_in_one_title_make_no_seller(string titles) => Assert.Equal(Totals, Sums(Reading(Across(
        $"{Above}\nItem,Qty,{titles},Unit price,Total", "{item},{quantity},{sellers}", "{unit},{total}"))));

    [Fact]
    public void A_title_may_follow_its_seller_in_brackets() => Assert.Equal(Totals, Sums(Reading(Across(
        "Item,Qty,A Ltd (Unit Price),A Ltd (Extension),B Ltd (Unit Price),B Ltd (Extension),C (Unit "
            + "Price),C (Extension)",
        "{item},{quantity},{sellers}",
        "{unit},{total}"))));

    [Theory]
    [InlineData("Contractor,Lot 1,Lot 2")]
    [InlineData(",Lot 1,Lot 2")]
    public void Sellers_may_go_down_and_items_across(string header) =>
        Assert.Equal(
            "A Lot 1 Lot 1 5; A Lot 2 Lot 2 7; B Lot 1 Lot 1 6; B Lot 2 Lot 2 4", Read($"{header}\nA,5,7\nB,6,4"));

    [Fact]
    public void An_estimate_may_have_rows_like_a_sellers()
    {
        var reading = Reading(Down("Vendor,Ln Num,Amount", "{seller},{item},{total}") + "Eng Est,A1,100");

        Assert.Equal((Totals, 100), (Sums(reading), reading.Auction.Items[0].Baseline));
    }

    [Fact]
    public void A_sellers_total_in_each_of_their_rows_is_not_the_rows_price() => Assert.Equal(
        Totals, Sums(Reading(Down("Vendor,Item,County,Amount,Bid Total", "{seller},{item},East,{total},999999"))));

    [Theory]
    [InlineData(
        "Vendor,Item,Ask,Unit price", "{quantity},{unit}", "no column is known to be the quantity", "Ask=quantity")]
    [InlineData("Firm,Item,Price,Net price", "{total}1,{total}", "both hold prices", "Net price=price")]
    [InlineData("Firm,Pay Item,Ask,Rate", "{quantity},{unit}", "may be for one unit", "Ask=quantity")]
    public void Where_two_readings_remain_the_refusal_gives_the_flag(
        string header, string cells, string cause, string flag)
    {
        var csv = Down(header, $"{{seller}},{{item}},{cells}");

        AssertRefused(() => Reading(csv), "\"", cause);
        AssertRefused(() => Reading(csv), "\"", $"--column \"{flag}\"");
        Assert.Equal(Totals, Sums(Reading(csv, new() { Columns = [flag] })));
    }

    [Fact]
    public void Codes_under_an_unknown_header_are_asked_about() => AssertRefused(
        () => Reading(Grid("Ledger", "41000 41000 42000 42000", true)), "column \"Ledger\"", "do not rise and fall");

    [Fact]
    public void The_only_column_that_tells_an_items_rows_apart_names_the_sellers() =>
        Assert.Equal(Totals, Sums(Reading(Down("Source,Pay Item,Amount", "{seller},{item},{total}"))));

    [Fact]
    public void A_sheets_title_is_not_the_name_of_a_column_that_has_none() =>
        Assert.NotEmpty(Refusal(() => Reading("Mill Lane\n,,A,B\nItem,Total,Total,Total\nI1,4,5,6")));

    [Fact]
    public void Bare_prices_beside_a_quantity_are_asked_about()
    {
        var csv = Across("Item,Quantity,N,T,U", "{item},{quantity},{sellers}", "{unit}");

        AssertRefused(() => Reading(csv), "column \"N\"", "--column \"*=unit price\"");
        Assert.Equal(Totals, Sums(Reading(csv, new() { Columns = ["*=unit price"] })));
        Assert.Equal(Totals, Sums(Reading($"{csv}Total,,{Totals}")));
    }

    [Theory]
    [InlineData("Vendor,Item,Qty,Price per 100", "{unit}")]
    [InlineData("Vendor,Item,Qty,Unit price,Per", "{unit},1000")]
    public void A_price_for_several_units_is_refused(string header, string cells) => AssertRefused(
        () => Reading(Down(header, $"{{seller}},{{item}},{{quantity}},{cells}")), "\"", "several units each");

    [Fact]
    public void Bids_in_different_units_are_warned_of() => Assert.Contains(
        "different units",
        Assert.Single(Reading("Vendor,Item,Price,UOM\nA,I1,5,each\nB,I1,4,box").Warnings).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("item,3M Rate\nI1,5", "3M", "price")]
    [InlineData("item,Incumbent,Challenger\nI1,5,4", "Challenger,Incumbent", "price")]
    [InlineData("item,Incumbent price,Challenger price\nI1,5,4", "Challenger,Incumbent", "price")]
    [InlineData("item,Incumbent price,Acme price\nI1,5,4", "Acme", "price")]
    [InlineData("item,Low price,Mid price,High price\nI1,5,4,6\nI2,3,8,7", "High,Low,Mid", "price")]
    [InlineData("item,A price,B price,Low price\nI1,5,4,4\nI2,3,8,3", "A,B", "price")]
    [InlineData("item,A price,B price,Max price\nI1,5,4,6\nI2,3,8,7", "A,B", "price")]
    [InlineData("item,Low price,Low co2,B price,B co2,C price,C co2\nI1,4,1,4,2,5,3", "B,C,Low", "price,co2")]
    [InlineData("item,A,B,C,best\nI1,1,2,3,2\nI2,5,5,4,5\nI3,8,8,7,8", "A,B,C,best", "price")]
    [InlineData("item,A,B,Low\nI1,1,2,2\nI2,5,4,5\nI3,7,8,8", "A,B,Low", "price")]
    [InlineData("item,A,B,Delta\nI1,1,2,1\nI2,5,4,4\nI3,7,8,7", "A,B,Delta", "price")]
    [InlineData("item,A price,A rank,B price,B rank\nI1,5,12,4,30", "A,B", "price,rank")]
    [InlineData("item,A price,A rank,B price,B rank\nI1,5,2,4,1", "A,B", "price")]
    [InlineData("item,A price,A estimate,B price,B estimate\nI1,5,12,4,30", "A,B", "price,estimate")]
    [InlineData("seller,item,price,budget\nA,I1,5,12\nB,I1,4,30", "A,B", "price,budget")]
    [InlineData("seller,item,price,budget\nA,I1,5,6\nB,I1,4,6", "A,B", "price")]
    [InlineData("seller,item,z1,count,fee\nA,I1,5,1,2\nB,I1,4,3,4", "A,B", "z1,count,fee")]
    public void In_a_sheet_made_for_ADSS_the_numbers_tell_a_name_from_a_header_word(
        string csv, string sellers, string attributes)
    {
        var auction = Reading(csv).Auction;

        Assert.Equal(sellers, string.Join(',', auction.Sellers.Select(seller => seller.Id)));
        Assert.Equal(attributes, string.Join(',', auction.Attributes.Select(attribute => attribute.Id)));
    }

    [Fact]
    public void A_sellers_columns_may_start_with_their_part_number_under_their_name_and_address()
    {
        var csv = Across(
            ",,\"Norvik Paving\n1 Mill Lane\",,\"Tessel Civil\nPO Box 7\",,Umber Works\nDescription,Qty"
                + Pairs("Part #,Total Cost"),
            "{item},{quantity},{sellers}",
            "P-{item},{total}");

        Assert.Equal(Best, Lowest(Reading(csv)));
    }

    [Fact]
    public void An_export_names_the_organization_and_its_own_part_number()
    {
        var reading = Reading(Down("Item No,Organization Name,Part #,Total Cost", "{item},{seller},P{unit},{total}"));

        Assert.Equal((Best, null), (Lowest(reading), reading.Auction.Items[0].Name));
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void The_numbers_of_quotes_are_not_the_items() => Assert.Equal(
        "4: B", Lowest(Reading("quote_id,request_id,supplier,price_eur_per_kg\nQ1,R1,A,5\nQ2,R1,B,4")));

    [Fact]
    public void A_second_table_under_other_names_is_refused_but_a_second_page_is_not()
    {
        static string Csv(string names) => ",,Acme,,Bolt\nItem,Qty,Part,Total,Part,Total\nA1,1,,5,,4\nTotal,,,5,,4\n"
            + $"{names}\nItem,Qty,Part,Total,Part,Total\nA2,1,,7,,8";

        AssertRefused(() => Reading(Csv(",,Cord,,Dyna")), "Row 2", "A second table starts in row 6");
        Assert.Equal("11: Bolt, Acme", Lowest(Reading(Csv(",,Acme,,Bolt"))));
    }

    [Theory]
    [InlineData("item,Incumbent price,Incumbent days,New price,New days", "Incumbent I1 I1 5 2; New I1 I1 4 3")]
    [InlineData("item,Best price,Best co2,Mid price,Mid co2", "Best I1 I1 5 2; Mid I1 I1 4 3")]
    [InlineData("item,A price,A distance,B price,B distance", "A I1 I1 5 2; B I1 I1 4 3")]
    [InlineData("item,A price,A Lead Time (days),B price,B Lead Time (days)", "A I1 I1 5 2; B I1 I1 4 3")]
    public void A_sheet_made_for_ADSS_keeps_all_its_sellers_and_attributes(string header, string bids) =>
        Assert.Equal(bids, Read($"{header}\nI1,5,2,4,3"));

    [Fact]
    public void An_unreadable_column_gets_one_message() => AssertRefused(
        () => Reading(Down("seller,items,price", "{seller},{item},ask us")), "Row 2, column \"price\"", "11 more rows");

    private static string Pairs(string titles) => string.Concat(Enumerable.Repeat($",{titles}", 3));
}
