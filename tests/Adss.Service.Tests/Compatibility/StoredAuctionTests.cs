using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;
using Azure.Data.Tables;

namespace Adss.Service.Tests.Compatibility;

/// <summary>
/// The thesis's example as release 1 left it in round 2 of 3, with two of three sellers in: its rows, and its
/// orchestration's history. Every later release must finish it.
/// </summary>
public class StoredAuctionTests
{
    [Fact]
    public async Task An_auction_that_release_1_left_mid_round_is_finished()
    {
        var stored = await Snapshots.ReadAsync("mid-round-1.json", TakeAsync);
        var prefix = $"t{Guid.NewGuid():N}"[..12];
        await RestoreAsync(stored["rows"]!.AsArray(), prefix);
        var clock = new TestClock();
        clock.MoveTo((DateTimeOffset)stored["at"]!);

        // No new orchestration can start, so the stored history itself must replay.
        var workflow = new FaultyWorkflow { Broken = true };
        await using var service = await TestService.StartAsync(new() { ["ADSS_TABLE_PREFIX"] = prefix }, services =>
        {
            clock.Register(services);
            workflow.Register(services);
        });
        var auction = service.Attach(stored["opened"]!);

        Assert.Equal(auction.Id, (string)(await service.Team.ReadAsync("auctions"))[0]!["id"]!);
        Assert.Equal(2, (int)(await auction.Seller("S3").ReadAsync("guidance"))["round"]!);
        var standing = await auction.Seller("S1").ReadAsync("standing");
        Assert.Equal((string)stored["receipt"]!, (string)standing["receipt"]!["hash"]!);
        await auction.BidAsInThesisAsync(2, "S3");
        await auction.CloseAsync(2);
        await auction.DecideAsync();
        await auction.BidAsInThesisAsync(3);
        var award = await auction.FinishAsync(3);

        Assert.Equal(3.1795m, Math.Round(TestAuction.Linear(award["values"]!), 4));
        (await auction.Team.GetAsync("report")).Expect(200);
    }

    private static async Task<JsonNode> TakeAsync()
    {
        var service = await TestService.StartAsync();
        var taken = new JsonObject();
        await using (service)
        {
            var auction = await service.OpenAsync(Tenders.Thesis(rounds: 3));
            await auction.BidAsInThesisAsync(1);
            await auction.CloseAsync(1);
            await auction.DecideAsync();
            await auction.BidAsInThesisAsync(2, "S1", "S2");
            taken["opened"] = auction.Opened;
            taken["receipt"] = (string)(await auction.Seller("S1").ReadAsync("standing"))["receipt"]!["hash"]!;

            // Queue messages are not kept, so no activity may be under way.
            await Wait.UntilAsync(async () =>
            {
                var events = (await service.RowsAsync()).Select(stored => stored.Row.GetString("EventType")).ToList();
                return events.Count(kind => kind == "TaskScheduled") == events.Count(kind => kind == "TaskCompleted");
            });
            taken["at"] = DateTimeOffset.UtcNow;
        }

        var rows = (await service.RowsAsync()).Where(stored => stored.Table != "hubPartitions");
        taken["rows"] = new JsonArray([.. rows.Select(stored => ToJson(stored.Table, stored.Row))]);
        return taken;
    }

    // A property is written as {"Name": {"Int64": 5}}, since JSON alone would lose its type.
    private static JsonObject ToJson(string table, TableEntity row) => new()
    {
        ["table"] = table,
        ["properties"] = new JsonObject(row.Where(property => property.Key is not ("odata.etag" or "Timestamp"))
            .Select(property => KeyValuePair.Create<string, JsonNode?>(
                property.Key,
                new JsonObject { [property.Value.GetType().Name] = JsonSerializer.SerializeToNode(property.Value) }))),
    };

    private static async Task RestoreAsync(JsonArray rows, string prefix)
    {
        var client = new TableServiceClient(await TestStorage.ConnectionAsync());
        foreach (var stored in rows.GroupBy(row => (string)row!["table"]!))
        {
            var table = client.GetTableClient(prefix + stored.Key);
            await table.CreateAsync();
            foreach (var row in stored)
            {
                await table.AddEntityAsync(new TableEntity(row!["properties"]!.AsObject().ToDictionary(
                    property => property.Key,
                    property => property.Value!.AsObject()
                        .Select(typed => typed.Value.Deserialize(Type.GetType($"System.{typed.Key}")!)!).Single())));
            }
        }
    }
}
