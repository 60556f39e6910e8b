using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.TestSupport;

namespace Adss.Service.Tests.Support;

/// <summary>Auction files for tests, as JSON that a test may go on to change.</summary>
internal static class Tenders
{
    /// <summary>One seller's cost curves for the item I1.</summary>
    public const string Curves = """
        {"curves":[{"id":"C","items":["I1"],"costMin":1,"costMax":2.50,"levelMin":1,"levelMax":3,"q":2,"markup":0}]}
        """;

    /// <summary>Items I1 … and sellers S1 …, with price and defect_rate at scale 1 and ideal 0.</summary>
    public static JsonObject Of(int items = 1, int sellers = 2, int rounds = 1, string strategy = "lin-u") =>
        JsonSerializer.SerializeToNode(new
        {
            strategy,
            items = Enumerable.Range(1, items).Select(item => new { id = $"I{item}" }),
            attributes = new[] { "price", "defect_rate" }.Select(id => new { id, ideal = 0, scale = 1 }),
            sellers = Enumerable.Range(1, sellers).Select(seller => new { id = $"S{seller}" }),
            rounds = new { max = rounds },
        })!.AsObject();

    /// <summary>The worked example of Karakaya 2013, chapter 3.</summary>
    public static JsonObject Thesis(string strategy = "lin-u", int rounds = 7) =>
        Of(items: 5, sellers: 3, rounds, strategy).With("coverage", "at-least-once");

    /// <param name="path">Field names with dots between them.</param>
    public static JsonObject With(this JsonObject auction, string path, object value)
    {
        var names = path.Split('.');
        names[..^1].Aggregate((JsonNode)auction, (node, name) => node[name]!)[names[^1]] =
            JsonSerializer.SerializeToNode(value);
        return auction;
    }

    /// <summary>Sends the example's printed bids of that round, from all sellers or from some.</summary>
    public static async Task BidAsInThesisAsync(this TestAuction auction, int round, params string[] sellers)
    {
        var sheet = await File.ReadAllLinesAsync(TestFiles.Example($"thesis/bids/round-{round}.csv"));
        var bySeller = sheet.Skip(1).Select(line => line.Split(',', 2)).GroupBy(cells => cells[0], cells => cells[1]);
        foreach (var rows in bySeller.Where(rows => sellers.Length == 0 || sellers.Contains(rows.Key)))
            (await auction.BidAsync(rows.Key, round, rows)).Expect(200);
    }
}
