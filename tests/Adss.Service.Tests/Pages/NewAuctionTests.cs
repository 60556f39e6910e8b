using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Service.Tests.Support;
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
            .Fill("Baseline", "120,000", row: 2).Fill("Reserve", "90000", row: 2).Tick("May be split", row: 2)
            .Fill("Split in lots of", "2.5", row: 2).Fill("Brief", "Collect it by May.")
            .Fill("Rule to add", "No seller gets more than …% of the spend.")
            .PressAsync("More sellers");
        await team.Shows("1 item from your sheet")
            .Fill("Attribute name", "payment").Fill("Across items, count", "the worst")
            .Fill("Published worth of one unit", "150")
            .Fill("Seller name", "Anvil", row: 4).Fill("Tags", "local | small", row: 4)
            .Fill("Seller name", "Bellows")
            .Fill("Percent", "60").Fill("If an item has no acceptable bid", "award the others")
            .Fill("Sellers are told", "their rank")
            .Fill("Most rounds", "2").Fill("Hours a round", "1.5")
            .Fill("First deadline", "2090-03-01T17:00").Fill("Time zone", "Asia/Kolkata", row: 6)
            .Fill("Most questions", "9").Fill("Late bid window", "5").Fill("Longest extension", "30")
            .PressAsync(Open);

        var auction = await DefinitionAsync(team);
        Assert.True(auction is { Name: "Scrap", Currency: "EUR", IsForward: true, QuestionBudget: 9 });
        Assert.True(auction is { Review: true, Unawarded: Unawarded.Allow, Feedback: Feedback.Rank });
        Assert.Equal("Collect it by May.", auction.Brief);
        var copper = new Item("Copper", 12.5m, Name: "Copper") { Baseline = 120_000, Reserve = 90_000 };
        Assert.Equal([copper with { Divisible = true, Step = 2.5m }, new("steel", 310, "ferrous")], auction.Items);
        Assert.True(auction.Attributes[1] is { Id: "payment", Direction: Direction.Min, Aggregate: Aggregate.Max });
        Assert.Equal(-150, auction.Formula.Rates["payment"]);
        Assert.Equal(["local", "small"], auction.Sellers[1].Tags);
        Assert.True(Assert.Single(auction.Rules) is { Measure: Measure.SpendShare, Max: 0.6m, EachSeller: true });
        Assert.Equal((2, TimeSpan.FromMinutes(90)), (auction.Rounds.Max, auction.Rounds.Duration));
        Assert.Equal(new DateTimeOffset(2090, 3, 1, 11, 30, 0, TimeSpan.Zero), auction.Rounds.Deadline);
        Assert.Equal(TimeSpan.FromMinutes(30), auction.Rounds.SoftClose.Limit);
    }

    [Fact]
    public async Task Faults_are_told_in_the_words_of_the_form()
    {
        using var team = await NewAsync();

        await team.Fill("Quantity", "1.553").Fill("Unit", "%").Fill("Rule to add", "At most … sellers win.")
            .Fill("Seller name", "A").Fill("Seller name", "A", row: 2).Fill("Email", "nope", row: 2)
            .PressAsync(Open);

        string[] expected =
        [
            "Attribute 1, attribute name: Fill this in, or clear the rest of the row.",
            "Item 1, item name: Give the item a name, or clear the rest of the row.",
            "Item 1, quantity: \"1.553\" could mean 1.553 or 1553. Write 1553 or 1.5530.",
            "New rule 1, how many: Fill this in, or remove the rule.",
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
        bidder.Shows((string)JsonNode.Parse(file)["name"]).Shows("so a higher price is better.");
    }

    [Fact]
    public async Task A_draft_is_kept_as_typed_for_its_team_alone_until_it_is_opened()
    {
        var name = $"Pallets <{Guid.NewGuid():N}>";
        using var team = await NewAsync();
        await team.Fill("Auction name", name).Fill("Item name", "Pallet").Fill("Quantity", "many")
            .Tick("Wait for our review", on: false).PressAsync("Save as a draft");

        using var colleague = await (await Stages.TeamAsync()).ClickAsync(name);
        var draft = colleague.Address.AbsoluteUri;
        using var other = await Visitor.AsTeamAsync(await TestStorage.SharedServiceAsync(), TestService.OtherTeamKey);
        Assert.Equal(404, (await other.OpenAsync(draft)).Status);
        Assert.Equal("many", colleague.ValueOf("Quantity"));

        await colleague.Fill("Quantity", "30").Fill("Seller name", "A").PressAsync(Open);
        Assert.True(await DefinitionAsync(colleague) is { Review: false, Items: [{ Quantity: 30 }] });
        Assert.Equal(404, (await team.OpenAsync(draft)).Status);
    }

    [Fact]
    public async Task The_preview_is_the_sellers_page_with_nothing_private_and_opens_what_was_typed()
    {
        using var team = await NewAsync();
        await team.Fill("Item name", "Pallet").Fill("Baseline", "7654").Fill("Reserve", "8765")
            .Fill("Attribute name", "lead time").Fill("Good enough at", "9876")
            .Fill("Seller name", "Ashby").Fill("Seller name", "Birch", row: 1).PressAsync("Preview what sellers see");

        var shown = team.Page.QuerySelector(".preview").InnerHtml;
        Assert.Matches("(?s)Round 1 is open for bids.*Pallet", shown);
        Assert.DoesNotMatch("7,?654|8,?765|9,?876|Birch", shown);

        var auction = await DefinitionAsync(await team.PressAsync(Open));
        Assert.True(auction is { Items: [{ Baseline: 7654 }], Attributes: [_, { ServiceLevel: 9876 }] });
    }

    [Theory]
    [InlineData("At most … sellers win.", "How many=2", "At most 2 sellers win.")]
    [InlineData(
        "Each item has at least … sources, none above …% of its quantity.",
        "How many=2;Percent=70",
        "For each item, at least 2 sellers win.|For each item, each seller may get at most 70% of the quantity.")]
    [InlineData("Each item has at most … sources.", "How many=1", "For each item, at most 1 seller wins.")]
    [InlineData(
        "Give … at least …% of each item's quantity.",
        "Sellers or tags=smith, sons;Percent=20",
        "For each item, Smith, Sons must get at least 20% of the quantity.")]
    [InlineData(
        "Give … nothing.",
        "Sellers or tags=local;Only for these items or groups=pallet",
        "For Pallet, the sellers tagged local together must win nothing.")]
    [InlineData(
        "The award's … is at most ….", "Attribute=Lead Time;Value=12", "The average lead time is at most 12 days.")]
    public async Task A_rule_is_written_as_a_sentence_and_read_back_as_one(string rule, string blanks, string read)
    {
        using var team = await NewAsync();
        await team.Fill("Item name", "Pallet").Fill("Quantity", "100")
            .Fill("Attribute name", "lead time").Fill("Unit", "days")
            .Fill("Seller name", "Smith, Sons").Fill("Seller name", "Birch", row: 1).Fill("Tags", "local", row: 1)
            .Fill("Rule to add", rule).PressAsync("Add the rule");

        foreach (var blank in blanks.Split(';').Select(pair => pair.Split('=')))
            team.Fill(blank[0], blank[1]);
        await DefinitionAsync(await team.PressAsync(Open));

        Assert.Equal(read.Split('|'), team.Rows("Award rules"));
    }

    [Fact]
    public async Task The_form_names_no_strategy_outside_the_advanced_fold()
    {
        using var team = await NewAsync();
        var advanced = team.Control("How the buyer is asked").Closest("details");

        Assert.False(advanced.HasAttribute("open"));
        advanced.Remove();
        Assert.DoesNotMatch("(?i)qcx|lin-|formula|thesis|_", team.Text);
    }

    private static async Task<Visitor> NewAsync() => await (await Stages.TeamAsync()).OpenAsync("team/new");

    private static async Task<Auction> DefinitionAsync(Visitor team)
    {
        team.Shows("The auction is open");
        await (await team.ClickAsync("Go to the auction")).ClickAsync("Tender");
        return AuctionFile.Read(await team.DownloadAsync("Download the auction file"), needsSellers: true);
    }
}
