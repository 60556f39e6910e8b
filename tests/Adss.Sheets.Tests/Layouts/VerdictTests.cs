using static Adss.Sheets.Tests.Layouts.Paving;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests.Layouts;

/// <summary>Bolt is the cheaper on both items, and so wins unless the sheet rules it out.</summary>
public class VerdictTests
{
    private const string Prices = "A1,2,5,10,4,8\nA2,3,7,21,6,18";
    private const string Table = $",,Acme,,Bolt,\nItem,Qty,Rate,Total,Rate,Total\n{Prices}";
    private const string ToAcme = "31: Acme, Acme";
    private const string ToBolt = "26: Bolt, Bolt";

    [Theory]
    [InlineData($",,,,NON-RESPONSIVE,\n{Table}")]
    [InlineData($",,Acme,,Bolt (disqualified),\nItem,Qty,Rate,Total,Rate,Total\n{Prices}")]
    [InlineData($",,Acme,,Bolt,\nResponsive? (Y/N),,Y,,N,\nItem,Qty,Rate,Total,Rate,Total\n{Prices}")]
    [InlineData($"{Table}\nTotal,,,31,,26\n,,,,Rejected: no bond,")]
    [InlineData($"{Table}\nStatus,,,,,Withdrawn")]
    [InlineData("Item,Acme,Bolt - Rejected\nA1,10,8\nA2,21,18")]
    [InlineData("Item,Acme price,Acme status,Bolt price,Bolt status\nA1,10,ok,8,Rejected\nA2,21,ok,18,Rejected")]
    [InlineData(
        "Vendor,Item,Price,Status\nAcme,A1,10,\nAcme,A2,21,\nBolt,A1,8,Rejected\nBolt,A2,18,Rejected\nBolt,Total,26,")]
    [InlineData("Vendor,Item,Price,Responsive\nAcme,A1,10,Yes\nAcme,A2,21,Yes\nBolt,A1,8,No\nBolt,A2,18,No")]
    [InlineData("seller,item,price,notes\nAcme,A1,10,\nAcme,A2,21,\nBolt,A1,8,withdrawn\nBolt,A2,18,withdrawn")]
    [InlineData("Vendor,Item,Price\nAcme,A1,10\nAcme,A2,21\nBolt (not responsive),A1,8\nBolt (not responsive),A2,18")]
    public void A_seller_whom_the_sheet_rules_out_is_left_out_with_a_warning(string csv)
    {
        var reading = Reading(csv);

        Assert.Equal(ToAcme, Lowest(reading));
        Assert.Contains(reading.Summary, line =>
            line.StartsWith("Ruled out by the sheet: bids of Bolt", StringComparison.Ordinal));
        Assert.Matches("Bolt.* left out", Assert.Single(reading.Warnings).Message);
    }

    [Theory]
    [InlineData($",,,,Non-responsive,\n{Table}", "Bolt=seller")]
    [InlineData(
        "Vendor,Item,Price,Status\nAcme,A1,10,\nAcme,A2,21,\nBolt,A1,8,Rejected\nBolt,A2,18,Rejected", "Status=skip")]
    public void A_verdict_can_be_overruled(string csv, string flag) =>
        Assert.Equal(ToBolt, Lowest(Reading(csv, new() { Columns = [flag] })));

    [Theory]
    [InlineData($",,Acme,,Bolt,\nRejected?,,No,,No,\nItem,Qty,Rate,Total,Rate,Total\n{Prices}")]
    [InlineData($",,Responsive,,Responsive,\n{Table}")]
    [InlineData("Vendor,Item,Price,RoHS compliant\nAcme,A1,10,Yes\nAcme,A2,21,Yes\nBolt,A1,8,No\nBolt,A2,18,No")]
    [InlineData("seller,item,price,note\nAcme,A1,10,\nAcme,A2,21,\nBolt,A1,8,Rejected units are replaced\nBolt,A2,18,")]
    [InlineData("seller,item,price,rejected\nAcme,A1,10,0\nAcme,A2,21,0\nBolt,A1,8,1\nBolt,A2,18,1")]
    public void Words_that_are_no_verdict_leave_nobody_out(string csv) =>
        Assert.Equal((ToBolt, 0), (Lowest(Reading(csv)), Reading(csv).Warnings.Count));

    [Theory]
    [InlineData("Any bid may be rejected.")]
    [InlineData(",,,,Irregular,")]
    public void Words_that_may_be_one_are_warned_of(string row)
    {
        var reading = Reading($"{Table}\nTotal,,,31,,26\n{row}");

        Assert.Equal(ToBolt, Lowest(reading));
        Assert.Contains("no bid is left out", Assert.Single(reading.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_remark_that_names_a_seller_is_asked_about()
    {
        const string Csv = $"{Table}\nTotal,,,31,,26\nThe board found Bolt non-responsive.";

        AssertRefused(() =>
            Reading(Csv), "Row 2", "add --column \"Bolt=skip\". To count them, add --column \"Bolt=seller\"");
        Assert.Equal(ToAcme, Lowest(Reading(Csv, new() { Columns = ["Bolt=skip"] })));
        Assert.Equal(ToBolt, Lowest(Reading(Csv, new() { Columns = ["Bolt=seller"] })));
    }

    [Fact]
    public void A_verdict_beside_one_of_a_sellers_bids_is_asked_about()
    {
        const string Csv = "Vendor,Item,Price,Status\nAcme,A1,10,\nAcme,A2,21,\nBolt,A1,8,Rejected\nBolt,A2,18,";

        AssertRefused(() => Reading(Csv), "column \"Status\"", "--column \"Status=verdict\"");
        Assert.Equal("28: Acme, Bolt", Lowest(Reading(Csv, new() { Columns = ["Status=verdict"] })));
        Assert.Equal(ToAcme, Lowest(Reading(Csv, new() { Rows = ["4-5=skip"] })));
    }

    [Fact]
    public void A_saved_layout_follows_the_verdicts_of_a_later_round()
    {
        static string Csv(string status) => $"Vendor,Item,Price,Status\nAcme,A1,10,Valid\nBolt,A1,8,{status}";

        Assert.Equal("10: Acme", Lowest(Reading(Csv("Rejected"), new() { Layouts = Reading(Csv("Valid")).Layouts })));
    }

    [Fact]
    public void A_saved_layout_leaves_out_the_same_bids()
    {
        const string Csv = $",,,,Rejected,\n{Table}";

        Assert.Equal(ToAcme, Lowest(Reading(Csv, new() { Layouts = Reading(Csv).Layouts })));
    }
}
