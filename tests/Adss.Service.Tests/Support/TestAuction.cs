using System.Text;
using System.Text.Json.Nodes;
using Adss.Service.Audit;

namespace Adss.Service.Tests.Support;

/// <summary>An auction as its team, buyer and sellers reach it. Their paths are relative to the auction's.</summary>
/// <param name="opened">The reply that opened it.</param>
internal sealed class TestAuction(TestService service, JsonNode opened)
{
    public JsonNode Opened => opened;

    public string Id => (string)opened["id"]!;

    public ApiClient Team => As(TestService.Key);

    public ApiClient Buyer => As((string)opened["buyer"]!["token"]!);

    /// <summary>The buyer of the thesis's worked example.</summary>
    public static decimal Linear(JsonNode values) =>
        (0.55m * (decimal)values["price"]!) + (0.45m * (decimal)values["defect_rate"]!);

    /// <summary>The winning bids, such as "S1 B5".</summary>
    public static string[] Winners(JsonNode point) =>
        [.. point["bids"]!.AsArray().Select(bid => $"{bid!["seller"]} {bid["bid"]}")];

    public ApiClient As(string? token) => service.As(token).Under($"auctions/{Id}");

    public ApiClient Seller(string id) => As((string)Invitee(id)["token"]!);

    public JsonNode Invitee(string seller) =>
        opened["sellers"]!.AsArray().Single(one => (string)one!["id"]! == seller)!;

    /// <param name="rows">Of a sheet with the columns bid, items, price and defect_rate.</param>
    public Task<Reply> BidAsync(string seller, int round, params IEnumerable<string> rows) => Seller(seller).PutAsync(
        $"rounds/{round}/bids",
        new StringContent(string.Join('\n', rows.Prepend("bid,items,price,defect_rate")), Encoding.UTF8, "text/csv"));

    public async Task CloseAsync(int round) => (await Team.PostAsync($"rounds/{round}/close")).Expect(202);

    public async Task<JsonNode> WaitForAsync(params string[] statuses)
    {
        JsonNode view = null!;
        await Wait.UntilAsync(
            async () =>
            {
                view = await Team.ReadAsync();
                var reached = statuses.Contains((string)view["status"]!);
                Assert.True(reached || view["failure"] is null, $"The auction failed: {view["failure"]}");
                return reached;
            },
            string.Join(" or ", statuses));
        return view;
    }

    public async Task<JsonNode> QuestionAsync()
    {
        await WaitForAsync("asking");
        return await Buyer.ReadAsync("question");
    }

    /// <param name="value">Of an option's values; the least is preferred. By default <see cref="Linear"/>.</param>
    public Task<Reply> AnswerAsync(JsonNode question, Func<JsonNode, decimal>? value = null)
    {
        var best = question["options"]!.AsArray().MinBy(option => (value ?? Linear)(option!["values"]!))!;
        return Buyer.PostAsync($"questions/{question["id"]}/answer", new { preferred = new[] { (string)best["id"]! } });
    }

    /// <summary>Answers every question of a closed round, and gives the status that follows.</summary>
    public async Task<JsonNode> DecideAsync(Func<JsonNode, decimal>? value = null)
    {
        while (true)
        {
            var view = await WaitForAsync("asking", "bidding", "awarded", "blocked");
            if ((string)view["status"]! != "asking")
                return view;
            (await AnswerAsync(await Buyer.ReadAsync("question"), value)).Expect(200);
        }
    }

    /// <summary>Closes the last round, answers its questions, and gives the award.</summary>
    public async Task<JsonNode> FinishAsync(int round, Func<JsonNode, decimal>? value = null)
    {
        await CloseAsync(round);
        await DecideAsync(value);
        return await Team.ReadAsync("award");
    }

    public async Task<Verification> AssertVerifiesAsync()
    {
        var result = TrailVerifier.Verify((await Team.GetAsync("export")).Expect(200).Bytes, [], default);
        Assert.Empty(result.Faults);
        return result;
    }
}
