using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Sheets;
using Adss.TestSupport;

namespace Adss.Service.Tests.Pages;

public sealed class NewAuctionTests
{
    private const string Open = "Open the auction";

    [Fact]
    public async Task Every_part_of_the_form_reaches_the_auction()
    {
        using var team = await NewAsync();
        await team.Fill("Auction name", "Scrap").Fill("Currency", "EUR").Fill("We are", "selling")
            .Fill("Item name", "Copper", row: 2).Fill("Quantity", "12,5", row: 2)
            .Choose("Item sheet", "items.csv", "item,quantity,group\nsteel,310,ferrous")
            .PressAsync("More sellers");
        await team.Shows("Your sheet is kept, with 1 item.")
            .Fill("Attribute name", "payment").Fill("An award's value is", "the worst bid's")
            .Fill("Formula rate", "150")
            .Fill("Seller name", "Anvil", row: 4).Fill("Tags", "local | small", row: 4)
            .Fill("What to limit", "share of spend").Fill("At most", "60%").Tick("For each seller")
            .Fill("Most rounds", "2").Fill("Hours a round", "1.5")
            .Fill("First deadline", "2090-03-01T17:00").Fill("Time zone", "Asia/Kolkata", row: 6)
            .Fill("Most questions", "9").Fill("Soft close window", "5").Fill("Soft close limit", "30")
            .PressAsync(Open);

        var auction = await DefinitionAsync(team);
        Assert.True(auction is { Name: "Scrap", Currency: "EUR", IsForward: true, QuestionBudget: 9 });
        Assert.Equal([new Item("Copper", 12.5m, Name: "Copper"), new("steel", 310, "ferrous")], auction.Items);
        Assert.True(auction.Attributes[1] is { Id: "payment", Direction: Direction.Min, Aggregate: Aggregate.Max });
        Assert.Equal(-150, auction.Formula.Rates["payment"]);
        Assert.Equal(["local", "small"], Assert.Single(auction.Sellers).Tags);
        Assert.True(Assert.Single(auction.Rules) is { Measure: Measure.SpendShare, Max: 0.6m, EachSeller: true });
        Assert.Equal((2, TimeSpan.FromMinutes(90)), (auction.Rounds.Max, auction.Rounds.Duration));
        Assert.Equal(new DateTimeOffset(2090, 3, 1, 11, 30, 0, TimeSpan.Zero), auction.Rounds.Deadline);
        Assert.Equal(TimeSpan.FromMinutes(30), auction.Rounds.SoftClose.Limit);
    }

    [Fact]
    public async Task Faults_are_told_in_the_words_of_the_form()
    {
        using var team = await NewAsync();

        await team.Fill("Quantity", "1.553").Fill("Unit", "%").Fill("At most", "3")
            .Fill("Seller name", "A").Fill("Seller name", "A", row: 2).Fill("Email", "nope", row: 2)
            .PressAsync(Open);

        string[] expected =
        [
            "Attribute 1, attribute name: Fill this in, or clear the rest of the row.",
            "Item 1, item id: Give the item a name or an id, or clear the rest of the row.",
            "Item 1, quantity: \"1.553\" could mean 1.553 or 1553. Write 1553 or 1.5530.",
            "New rule 1, what to limit: Fill this in, or clear the rest of the row.",
            "Seller 2, email: \"nope\" is not one address such as bids@seller.example.",
            "Seller 2, seller name: \"A\" is already the id of seller 1.",
        ];
        Assert.Equal(expected, team.Faults.Order(StringComparer.Ordinal));
        Assert.Equal("nope", team.ValueOf("Email", row: 1));
    }

    [Theory]
    [InlineData("2090-03-01T17:00", "", "Time zone: A deadline needs")]
    [InlineData("2090-03-01T17:00", "Mars/Olympus", "Time zone: A deadline needs")]
    [InlineData("2036-03-30T02:30", "Europe/Berlin", "First deadline: The clocks change")]
    [InlineData("2036-10-26T02:30", "Europe/Berlin", "First deadline: The clocks change")]
    [InlineData("2020-03-01T17:00", "UTC", "First deadline: ")]
    public async Task A_deadline_that_is_not_one_instant_to_come_is_refused(string time, string zone, string fault)
    {
        using var team = await NewAsync();

        await team.Fill("Item id", "X").Fill("Seller name", "A")
            .Fill("First deadline", time).Fill("Time zone", zone, row: 3).PressAsync(Open);

        Assert.StartsWith(fault, Assert.Single(team.Faults), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sending_the_form_twice_opens_one_auction()
    {
        using var team = await NewAsync();
        var again = team.Fill("Item id", "X").Fill("Seller name", "A").Post(Open);

        var first = (await team.PressAsync(Open)).ValueOf("Link: A");

        Assert.Equal(first, (await team.SendAsync(again)).ValueOf("Link: A"));
    }

    [Fact]
    public async Task An_auction_file_opens_an_auction_whose_links_work()
    {
        using var team = await NewAsync();
        var file = await File.ReadAllTextAsync(TestFiles.Example("surplus/auction.json"));

        await team.Choose("Auction file", "auction.json", file).PressAsync("Open from the file");

        using var bidder = await Visitor.FollowAsync(team.ValueOf("Link: Anvil"));
        bidder.Shows((string)JsonNode.Parse(file)["name"]).Shows("A higher score is better.");
    }

    private static async Task<Visitor> NewAsync() => await (await Stages.TeamAsync()).OpenAsync("team/new");

    private static async Task<Auction> DefinitionAsync(Visitor team)
    {
        team.Shows("The auction is open");
        await team.OpenAsync(team.Page.QuerySelector("main a.button").GetAttribute("href"));
        return AuctionFile.Read(await team.DownloadAsync("Download the auction file"), needsSellers: true);
    }
}
