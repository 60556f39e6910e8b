using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Pages;

/// <summary>Auctions brought by the API to the point at which a test of a page begins.</summary>
internal static class Stages
{
    public static async Task<TestAuction> OpenAsync(object tender) =>
        await (await TestStorage.SharedServiceAsync()).OpenAsync(tender);

    /// <summary>Signed in, and on that page of the auction if one is given.</summary>
    public static async Task<Visitor> TeamAsync(TestAuction auction = null, string tab = "")
    {
        var team = await Visitor.AsTeamAsync(await TestStorage.SharedServiceAsync());
        return auction is null ? team : await team.OpenAsync(auction, tab);
    }

    /// <summary>In euros and per cent, with a formula that makes one point of defect rate worth 100 EUR.</summary>
    public static JsonObject Priced(int items = 1, int sellers = 2, int rounds = 1) =>
        Tenders.Of(items, sellers, rounds).With("currency", "EUR")
            .With("attributes", new object[] { new { id = "price" }, new { id = "defect_rate", unit = "%" } })
            .With("formula", new { rates = new { defect_rate = 100 } });

    /// <summary>The thesis's first round, with its first question open.</summary>
    public static async Task<TestAuction> AskingAsync()
    {
        var auction = await OpenAsync(Tenders.Thesis());
        await auction.BidAsInThesisAsync(1);
        await auction.CloseAsync(1);
        await auction.WaitForAsync("asking");
        return auction;
    }

    /// <summary>Round 1 is closed on these bids, one string of rows for each seller from S1.</summary>
    public static async Task<TestAuction> ClosedAsync(JsonObject tender, string status, params string[] bids)
    {
        var auction = await OpenAsync(tender);
        foreach (var (place, rows) in bids.Index())
            (await auction.BidAsync($"S{place + 1}", 1, rows)).Expect(200);
        await auction.CloseAsync(1);
        await auction.WaitForAsync(status);
        return auction;
    }
}
