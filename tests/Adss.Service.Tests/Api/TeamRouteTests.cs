using System.Text.Json.Nodes;
using Adss.Service.Access;
using Adss.Service.Tests.Support;
using static Adss.Service.Tests.Support.LiveTenders;

namespace Adss.Service.Tests.Api;

/// <summary>The roles, reasons and fields that programs rely on when they run a tender.</summary>
public sealed class TeamRouteTests
{
    /// <summary><see cref="RouteTableTests"/> calls each route in every role that it does not name.</summary>
    [Fact]
    public async Task Only_the_team_changes_a_tender_or_reads_its_bids_and_reasons()
    {
        string[] teamOnly =
        [
            "GET bids", "GET terms", "GET history", "POST bids/strike", "POST sellers", "PATCH sellers/{seller}",
            "PATCH buyer", "POST sellers/{seller}/disqualify", "PUT sellers/{seller}/rounds/{n}/bids",
            "POST rounds/{n}/extend", "POST pause", "POST resume", "PUT items", "PUT rules", "POST approve",
            "POST scenarios/{comparison}/adopt", "POST reaward", "POST reaward/withdraw",
        ];
        var roles = ApiRoute.AllOf(await TestStorage.SharedServiceAsync())
            .ToDictionary(route => $"{route}".Replace("/auctions/{id}/", "", StringComparison.Ordinal), r => r.Roles);

        Assert.All(teamOnly, route => Assert.Equal(Role.Team, roles[route]));
        Assert.Equal(Role.Team | Role.Buyer, roles["GET proposal"]);
    }

    [Theory]
    [InlineData("bids/strike", """{"seller": "S1", "bid": "B1"}""")]
    [InlineData("bids/strike", """{"seller": "S1", "bid": "B1", "reason": " "}""")]
    [InlineData("sellers/S1/disqualify", null)]
    [InlineData("sellers/S1/disqualify", """{"reason": "a\u0000b"}""")]
    [InlineData("reaward", """{"without": ["S1"]}""")]
    [InlineData("pause", """{"reason": 7}""")]
    public async Task A_missing_or_bad_reason_is_refused_and_nothing_is_stored(string path, string? body)
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(ByPrice());
        await auction.QuoteAsync(1, 100);

        (await auction.Team.PostAsync(path, body)).Expect(400, "reason");

        Assert.Equal(["opened"], (await auction.Team.ReadAsync("history")).Each("kind"));
    }

    [Fact]
    public async Task Every_change_keeps_its_reason_as_typed_with_the_key_s_name_and_shows_it_to_no_seller()
    {
        const string reason = "=1+1 <script>alert('Zoë')</script> \"x\" \\ {0}\r\nBcc: spy@else.example";
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(ByPrice(sellers: 4).With("review", true));
        var team = auction.As((string)(await service.Team.PostAsync("keys", new { name = "Desk (2)" })).Json["key"]!);
        async Task SendAsync(string method, string path, string json = "{}", int status = 202) =>
            (await team.SendAsync(method, path, JsonNode.Parse(json)!.AsObject().With("reason", reason)))
                .Expect(status);
        await auction.QuoteAsync(1, 100, 110, 120, 130);

        await SendAsync("POST", "bids/strike", """{"seller": "S1", "bid": "B1"}""");
        await SendAsync("POST", "sellers/S2/disqualify");
        await SendAsync("POST", "sellers", """{"id": "S5"}""", 201);
        await SendAsync("PATCH", "sellers/S1", """{"name": "First"}""", 200);
        await SendAsync("POST", "rounds/1/extend", """{"deadline": "2099-01-01T00:00:00Z"}""");
        await SendAsync("POST", "pause");
        await SendAsync("POST", "resume");
        await SendAsync("PUT", "items", """{"items": [{"id": "I1", "name": "Pallets"}]}""");
        await SendAsync("PUT", "rules", """{"rules": [{"measure": "winners", "max": 1}]}""");
        await SendAsync("POST", "rounds/1/close");
        await auction.ReviewAsync("award");
        await SendAsync("POST", "approve");
        await SendAsync("POST", "reaward", """{"without": ["S3"]}""");
        await auction.ReviewAsync("award");
        await SendAsync("POST", "approve");

        await auction.AssertAwardAsync("S4 I1 130");
        var history = (await team.ReadAsync("history")).Each(done => $"{done["key"]}: {done["reason"]}");
        Assert.Equal(Enumerable.Repeat($"Desk (2): {reason}", 13), history[1..]);
        string[] views = ["tender", "standing", "result", "template", "rounds/1/bids"];
        foreach (var (seller, path) in ((string[])["S1", "S2", "S3"]).SelectMany(_ => views, (s, view) => (s, view)))
        {
            var seen = (await auction.Seller(seller).GetAsync(path)).Expect(200).Text;
            Assert.DoesNotContain("spy@", seen, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_award_has_warnings_quantities_savings_and_what_is_left()
    {
        object[] items =
        [
            new { id = "I1", quantity = 100, divisible = true, baseline = 1200 },
            new { id = "I2", baseline = 600 },
            new { id = "I3", reserve = 10 },
        ];
        var auction = await (await TestStorage.SharedServiceAsync())
            .OpenAsync(ByPrice().With("items", items).With("unawarded", "allow"));
        (await auction.Seller("S1").PutAsync("rounds/1/bids", """
            {"bids": [{"id": "B1", "items": ["I1"], "values": {"price": 1000, "defect_rate": 1}, "maxQuantity": 60},
                      {"id": "B2", "items": ["I2"], "values": {"price": 500, "defect_rate": 1}, "note": "Ex works"}]}
            """)).Expect(200);
        await auction.BidAsync("S2", 1, "B1,I1,1100,1", "B2,I2,550,1", "B3,I3,20,1");
        await auction.CloseAsync(1);

        var award = await auction.AssertAwardAsync("S1 I1 600", "S1 I2 500", "S2 I1 440");

        Assert.Equal(["60", "", "40"], award["bids"].Each("quantity"));
        Assert.Equal(1540, (decimal)award["values"]!["price"]!);
        Assert.Equal("""["I3"]""", award["unawarded"]!.ToJsonString());
        Assert.Equal((1800, 260), ((decimal)award["savings"]!["baseline"]!, (decimal)award["savings"]!["saved"]!));
        Assert.Equal(
            ["note S1 I2", "noBids S3 "], award["warnings"].Each(w => $"{w["kind"]} {w["seller"]} {w["item"]}"));
        Assert.Contains("Ex works", award["warnings"].Each("message")[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_receipt_warns_of_a_zero_a_slip_and_dropped_bids()
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(ByPrice(items: 3));
        async Task<string[]> WarningsAsync(params string[] rows) =>
            (await auction.BidAsync("S1", 1, rows)).Expect(200).Json["warnings"].Each(w => $"{w["kind"]} {w["item"]}");

        Assert.Empty(await WarningsAsync("B1,I1,52000,1", "B2,I2,40000,1", "B3,I3,30000,1"));
        Assert.Equal(
            ["droppedBids I3", "outlier I1", "zeroPrice I2"], await WarningsAsync("B1,I1,5200,1", "B2,I2,0,1"));
    }
}
