using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests;

public class AuctionFileTests
{
    public const string Full = """
        {
          "name": "Dairy 2027", "currency": "EUR", "strategy": "lin-u", "coverage": "once",
          "items": [{"id": "I1", "quantity": 2.5, "group": "milk", "name": "Whole milk"}, {"id": "牛乳 #2/a"}],
          "attributes": [
            {"id": "price"},
            {"id": "defect_rate", "unit": "%", "direction": "min", "aggregate": "mean", "ideal": 0, "scale": 1}],
          "sellers": [{"id": "S1", "email": "bids@seller.example", "webhook": "https://seller.example/adss",
            "tags": ["local"], "timeZone": "Asia/Kolkata", "name": "Seller\nOne"}],
          "buyer": {"email": "buyer@company.example"},
          "rules": [
            {"measure": "winners", "max": 3}, {"measure": "spendShare", "eachSeller": true, "max": 0.6},
            {"measure": "items", "sellers": ["S1"], "tags": ["local"], "groups": ["milk"], "min": 1},
            {"measure": "attribute", "attribute": "defect_rate", "items": ["I1"], "max": 2, "name": "Quality"}],
          "rounds": {"max": 10, "duration": "P1DT2H", "improvement": 0.1, "minImprovement": 0,
            "deadline": "2027-03-01T17:00:00+05:30", "softClose": {"window": "PT2M", "limit": "PT1H"}},
          "formula": {"rates": {"defect_rate": 1200}}, "questionBudget": 12, "threshold": 0.01
        }
        """;

    [Fact]
    public void Every_field_is_read_and_what_is_written_reads_back_the_same()
    {
        var auction = AuctionFile.Read(Bytes(Full), needsSellers: true);

        Assert.Equal([new("I1", 2.5m, "milk", "Whole milk"), new Item("牛乳 #2/a")], auction.Items);
        Assert.Equal(new("defect_rate", Direction.Min, Aggregate.Mean, "%", 0, 1), auction.Attributes[1]);
        Assert.Equal(TimeSpan.FromHours(26), auction.Rounds.Duration);
        var written = JsonSerializer.Serialize(auction, AdssJson.Options);
        AssertHolds(JsonNode.Parse(Full)!, JsonNode.Parse(written));
        Assert.Equal(written, JsonSerializer.Serialize(AuctionFile.Read(Bytes(written)), AdssJson.Options));
        Assert.Equal(
            written,
            JsonSerializer.Serialize(JsonSerializer.Deserialize<Auction>(written, AdssJson.Options), AdssJson.Options));
    }

    [Fact]
    public void A_deadline_keeps_its_instant_and_its_offset()
    {
        var deadline = AuctionFile.Read(Bytes(Full)).Rounds.Deadline!.Value;

        Assert.Equal(new DateTime(2027, 3, 1, 11, 30, 0), deadline.UtcDateTime);
        Assert.Equal(TimeSpan.FromMinutes(330), deadline.Offset);
    }

    [Theory]
    [InlineData("17:00:00+05:30", "17:00:00", "rounds.deadline", "with an offset")]
    [InlineData("2027-03-01T17:00:00+05:30", "2027-03-01", "rounds.deadline", "with an offset")]
    [InlineData("P1DT2H", "P1M", "rounds.duration", "ISO 8601 duration")]
    [InlineData("P1DT2H", "1.00:00:00", "rounds.duration", "ISO 8601 duration")]
    [InlineData("P1DT2H", "PT0S", "rounds.duration", "more than zero")]
    [InlineData("P1DT2H", "P999999999W", "rounds.duration", "ISO 8601 duration")]
    [InlineData("\"max\": 10", "\"max\": 0", "rounds.max", "at least one")]
    [InlineData("\"max\": 10", "\"max\": 2.5", "rounds.max", "whole")]
    [InlineData("\"improvement\": 0.1", "\"improvement\": 10", "rounds.improvement", "0.1 for 10%")]
    [InlineData("\"threshold\": 0.01", "\"threshold\": 1e999", "threshold", "from 0")]
    [InlineData("lin-u", "linear", "strategy", "adaptive")]
    [InlineData("\"buyer\"", "\"byer\"", "byer", "no such field")]
    [InlineData("\"eachSeller\"", "\"each_seller\"", "rules[1].each_seller", "Write \"eachSeller\"")]
    [InlineData("\"currency\": \"EUR\"", "\"name\": \"x\"", "name", "twice")]
    [InlineData("牛乳 #2/a", "I1", "items[1].id", "already the id of items[0]")]
    [InlineData("牛乳 #2/a", " ", "items[1].id", "empty")]
    [InlineData("牛乳 #2/a", "a|b", "items[1].id", "bundle")]
    [InlineData("牛乳 #2/a", "a\\u001b", "items[1].id", "U+001B")]
    [InlineData("牛乳 #2/a", "\\ud800", "Line 3", "half")]
    [InlineData("\"牛乳 #2/a\"", "null", "items[1].id", "null")]
    [InlineData("{\"id\": \"牛乳 #2/a\"}", "null", "items[1]", "null")]
    [InlineData("{\"id\": \"牛乳 #2/a\"}", "\"I2\"", "items[1]", "object")]
    [InlineData("2.5", "0", "items[0].quantity", "from 0.001")]
    [InlineData("2.5", "null", "items[0].quantity", "null")]
    [InlineData("2.5", "\"2,5\"", "items[0].quantity", "number")]
    [InlineData("2.5", "2.5000000000000000000000000000001", "items[0].quantity", "12 decimals")]
    [InlineData("\"scale\": 1", "\"scale\": 0", "attributes[1].scale", "from 0.000000001")]
    [InlineData("\"ideal\": 0", "\"ideal\": 1e-40", "attributes[1].ideal", "12 decimals")]
    [InlineData("\"ideal\": 0", "\"ideal\": 1e40", "attributes[1].ideal", "too large")]
    [InlineData("\"mean\"", "\"median\"", "attributes[1].aggregate", "\"sum\", \"mean\", \"max\"")]
    [InlineData(
        "{\"id\": \"price\"}", "{\"id\": \"price\", \"aggregate\": \"max\"}", "attributes[0].aggregate", "summed")]
    [InlineData("\"once\"", "\"at-least-once\"", "coverage", "surplus")]
    [InlineData("bids@seller.example", "a@b.example\\r\\nBcc: c@d.example", "sellers[0].email", "not one address")]
    [InlineData("buyer@company.example", "buyer", "buyer.email", "not one address")]
    [InlineData("https://seller.example/adss", "/adss", "sellers[0].webhook", "http or https")]
    [InlineData("https://seller", "https://me:pw@seller", "sellers[0].webhook", "password")]
    [InlineData("Asia/Kolkata", "Mars/Olympus", "sellers[0].timeZone", "IANA")]
    [InlineData("Asia/Kolkata", "Asia", "sellers[0].timeZone", "IANA")]
    [InlineData("[\"S1\"]", "[\"S9\"]", "rules[2].sellers[0]", "no seller \"S9\"")]
    [InlineData("[\"S1\"]", "[]", "rules[2].sellers", "empty list")]
    [InlineData("[\"local\"], \"groups\"", "[\"far\"], \"groups\"", "rules[2].tags[0]", "tag \"far\"")]
    [InlineData("[\"milk\"]", "[\"eggs\"]", "rules[2].groups[0]", "group \"eggs\"")]
    [InlineData("[\"I1\"]", "[\"I9\"]", "rules[3].items[0]", "no item")]
    [InlineData("\"attribute\": \"defect_rate\"", "\"attribute\": \"risk\"", "rules[3].attribute", "one of")]
    [InlineData("\"winners\", \"max\": 3", "\"winners\"", "rules[0]", "needs")]
    [InlineData("\"winners\", \"max\": 3", "\"winners\", \"min\": 4, \"max\": 3", "rules[0].min", "above")]
    [InlineData("\"winners\"", "\"losers\"", "rules[0].measure", "spendShare")]
    [InlineData("\"min\": 1", "\"min\": \"1\"", "rules[2].min", "number")]
    [InlineData("0.6", "60", "rules[1].max", "0.6 for 60%")]
    [InlineData("1200", "-1200", "formula.rates.defect_rate", "positive")]
    [InlineData("\"defect_rate\": 1200", "", "formula.rates.defect_rate", "needs a rate")]
    [InlineData("1200", "1200, \"price\": 1", "formula.rates.price", "no rate")]
    [InlineData("\"buyer\":", "\"buyer\"", "Line 9, position 11", "not valid JSON")]
    public void A_fault_names_its_field(string from, string to, string place, string cause) =>
        AssertRefused(() => AuctionFile.Read(Bytes(Full.Replace(from, to, StringComparison.Ordinal))), place, cause);

    [Theory]
    [InlineData("Local")]
    [InlineData("local.")]
    [InlineData("ｌｏｃａｌ")]
    public void A_tag_or_group_that_a_rule_would_just_miss_is_refused(string label)
    {
        var tagged = Dairy with { Sellers = [new("S1", Tags: ["local"]), new("S2", Tags: [label])] };
        var grouped = Dairy with { Items = [new("I1", Group: "local"), new("I2", Group: label)] };

        AssertRefused(() => AuctionFile.Check(tagged), "sellers[1].tags[0]", "nearly \"local\"");
        AssertRefused(() => AuctionFile.Check(grouped), "items[1].group", "nearly \"local\"");
    }

    [Theory]
    [InlineData("{\n\"threshold\": NaN}\n", "Line 2, position 14", "at \"NaN}\"")]
    [InlineData("```json\n{}\n```", "Line 1, position 1", "at \"```json\"")]
    [InlineData("{\"items\": [", "Line 1, position 12", "ends too soon")]
    public void Broken_json_is_shown_where_it_breaks(string json, string place, string cause) =>
        AssertRefused(() => AuctionFile.Read(Bytes(json)), place, cause);

    [Fact]
    public void All_faults_come_at_once()
    {
        var json = """{"items": [{"id": 1}], "attributes": [{"id": "risk"}, {"id": "Price"}], "round": {}}""";

        Assert.Equal(
            ["round", "items[0].id", "attributes[1].id", "sellers"],
            Refusal(() => AuctionFile.Read(Bytes(json), needsSellers: true)).Select(error => error.Place));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_with_a_byte_order_mark_and_comments_is_read(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        var auction = AuctionFile.Read((byte[])[.. encoding.Preamble, .. encoding.GetBytes($"// Dairy\r\n{Full}")]);

        Assert.Equal("牛乳 #2/a", auction.Items[1].Id);
    }

    [Theory]
    [InlineData("""[{"measure": "winners", "max": 2}]""")]
    [InlineData("""{"rules": [{"measure": "winners", "max": 2}]}""")]
    public void Rules_come_bare_or_wrapped(string json) =>
        Assert.Equal([new AwardRule { Measure = Measure.Winners, Max = 2 }], AuctionFile.ReadRules(Bytes(json), Dairy));

    [Fact]
    public void An_auction_made_in_code_is_held_to_the_same_checks() =>
        AssertRefused(() => AuctionFile.Check(Dairy with { Items = [new("I1"), new("I1")] }), "items[1].id", "already");

    private static void AssertHolds(JsonNode expected, JsonNode? actual)
    {
        Assert.NotNull(actual);
        if (expected is JsonObject fields)
            Assert.All(fields, field => AssertHolds(field.Value!, actual[field.Key]));
        else if (expected is JsonArray members)
            Assert.All(members, (member, index) => AssertHolds(member!, actual[index]));
        else
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected.GetPath()} is {actual}");
    }
}
