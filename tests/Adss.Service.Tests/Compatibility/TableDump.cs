using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;
using Azure.Data.Tables;

namespace Adss.Service.Tests.Compatibility;

/// <summary>A service's rows as JSON, and back.</summary>
internal static class TableDump
{
    /// <summary>Without the workflow engine's leases, which belong to one process.</summary>
    public static JsonArray Of(IEnumerable<(string Table, TableEntity Row)> rows) =>
        [.. rows.Where(stored => stored.Table != "hubPartitions").Select(stored => ToJson(stored.Table, stored.Row))];

    public static async Task RestoreAsync(JsonArray rows, string prefix)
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

    // A property is written as {"Name": {"Int64": 5}}, since JSON alone would lose its type.
    private static JsonObject ToJson(string table, TableEntity row) => new()
    {
        ["table"] = table,
        ["properties"] = new JsonObject(row.Where(property => property.Key is not ("odata.etag" or "Timestamp"))
            .Select(property => KeyValuePair.Create<string, JsonNode?>(
                property.Key,
                new JsonObject { [property.Value.GetType().Name] = JsonSerializer.SerializeToNode(property.Value) }))),
    };
}
