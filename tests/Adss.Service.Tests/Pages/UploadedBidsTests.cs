using Adss.Service.Tests.Support;
using ClosedXML.Excel;

namespace Adss.Service.Tests.Pages;

public sealed class UploadedBidsTests
{
    private const string Confirm = "This is right: go on";
    private const string ReadAgain = "Read them like this";

    [Fact]
    public async Task A_corrected_column_is_shown_before_it_counts_and_the_award_follows_from_it()
    {
        using var team = await UploadAsync("item,quantity,seller,total price\nBolt,10,A,5\nBolt,10,B,6\nNut,20,B,2");
        Assert.Equal(["A | 1 | 5", "B | 2 | 8"], team.Rows("Sellers"));

        await team.Fill("Column D of bids.csv", "a unit price").PressAsync(Confirm);
        Assert.Equal(["A | 1 | 50", "B | 2 | 100"], team.Shows("Look once more").Rows("Sellers"));
        await (await team.PressAsync(Confirm)).PressAsync("Award on these bids");
        await (await team.ClickAsync("Go to the auction")).SettleAsync();

        Assert.Equal(["A | Bolt | 50", "B | Nut | 40"], team.Shows("waits for your approval").Rows("Winning bids"));
    }

    [Fact]
    public async Task A_doubt_of_the_reader_is_put_to_the_team_in_the_words_of_the_page()
    {
        using var team = await UploadAsync("Item,Quantity,Ashby,Birch\nBolt,1000,5,6\nNut,2000,3,2\nWasher,500,1,2");

        Assert.DoesNotContain(Confirm, team.Text, StringComparison.Ordinal);
        Assert.Matches("^(?!.*--).*as a unit price", team.Faults[0]);
        await team.Fill("Every price is", "a unit price").Fill("Rows to leave out", "last").PressAsync(ReadAgain);
        Assert.StartsWith("Rows: Write the numbers", Assert.Single(team.Faults), StringComparison.Ordinal);
        await team.Fill("Rows to leave out", "4").PressAsync(ReadAgain);
        Assert.Equal(["Ashby | 2 | 11,000", "Birch | 2 | 10,000"], team.Rows("Sellers"));

        await (await team.PressAsync(Confirm)).PressAsync("Award on these bids");
        await (await team.ClickAsync("Go to the auction")).SettleAsync();
        Assert.Equal(["Ashby | Bolt | 5,000", "Birch | Nut | 4,000"], team.Rows("Winning bids"));
    }

    [Fact]
    public async Task The_team_says_which_tabs_of_a_workbook_hold_bids()
    {
        using var workbook = new XLWorkbook();
        foreach (var (tab, price) in new[] { ("Ashby", 10), ("Birch", 12), ("Last year", 9) })
            workbook.AddWorksheet(tab).FirstCell().InsertData(new object[][] { ["item", "price"], ["Bolt", price] });
        using var content = new MemoryStream();
        workbook.SaveAs(content);
        using var team = await (await Stages.TeamAsync()).OpenAsync("team/sheets");

        await team.Choose("Bid sheets", "bids.xlsx", content.ToArray()).PressAsync("Read the sheets");
        await team.Shows("tick those to read.").Tick("Birch").PressAsync(ReadAgain);

        Assert.Equal(["Ashby | 1 | 10", "Birch | 1 | 12"], team.Rows("Sellers"));
        (await (await team.PressAsync(Confirm)).PressAsync("Award on these bids")).Shows("The bids are in");
    }

    [Fact]
    public async Task Sheets_with_a_further_attribute_go_to_the_buyers_questions()
    {
        using var team = await UploadAsync("item,seller,price,warranty\nPump,A,1000,12\nPump,B,1100,36\nPump,C,1050,6");

        await team.PressAsync(Confirm);
        await team.Shows("does not say whether lower or higher is better").Fill("Better is", "higher")
            .PressAsync("Award on these bids");

        using var buyer = await (await Visitor.FollowAsync(team.ValueOf("Link: The buyer"))).SettleAsync();
        Assert.Equal(["1,000", "1,100", "12", "36"], buyer.All(".option strong").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_sheet_that_cannot_be_read_cannot_be_confirmed_and_is_its_teams_alone()
    {
        using var team = await UploadAsync("item,seller,price\nBolt,A,12\nNut,A,twelve");
        using var other = await Visitor.AsTeamAsync(await TestStorage.SharedServiceAsync(), TestService.OtherTeamKey);
        var address = team.Address.AbsoluteUri;

        Assert.Contains("twelve", Assert.Single(team.Faults), StringComparison.Ordinal);
        Assert.DoesNotContain(Confirm, team.Text, StringComparison.Ordinal);
        Assert.Equal(404, (await other.OpenAsync(address)).Status);
        await team.PressAsync("Discard the sheets");
        Assert.Equal(404, (await team.OpenAsync(address)).Status);
    }

    private static async Task<Visitor> UploadAsync(string sheet)
    {
        var team = await (await Stages.TeamAsync()).ClickAsync("Start from bids that you have");
        return await team.Choose("Bid sheets", "bids.csv", sheet).PressAsync("Read the sheets");
    }
}
