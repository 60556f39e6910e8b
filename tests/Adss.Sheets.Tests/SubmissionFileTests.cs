using Adss.Core.Model;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests;

public class SubmissionFileTests
{
    public const string Json = """
        {"final": true, "bids": [
          {"id": "B1", "items": ["I1", "I3"], "values": {"price": 12345678901234.56, "defect_rate": 0.0001}},
          {"id": "B2", "items": ["I2"], "values": {"price": 5.00, "defect_rate": 19.99}}],
         "terms": {"capacity": 12, "exclusive": [["B1", "B2"]], "discount": {"minItems": 2, "percent": 2.5}}}
        """;

    private static readonly string Compact = string.Concat(Json.Where(c => !char.IsWhiteSpace(c)));

    [Fact]
    public void Json_comes_back_digit_for_digit() =>
        Assert.Equal(Compact, SubmissionFile.ToJson(Submit(Json), Dairy).ToJsonString());

    [Fact]
    public void A_sheet_can_say_all_that_json_can()
    {
        var submission = Submit("""
            bid,items,price,defect_rate,at_most_one_of,seller_capacity,discount_percent,discount_min_items,final
            B1,I1|I3,12345678901234.56,0.0001,truck,12,,,
            B2,I2,5.00,19.99,Truck,12,2.5%,,
            ,,,,,,,2,yes
            """);

        Assert.Equal(Compact, SubmissionFile.ToJson(submission, Dairy).ToJsonString());
    }

    [Fact]
    public void Empty_json_withdraws_all_bids_but_an_untouched_sheet_does_not()
    {
        Assert.Empty(Submit("""/* Nothing this year. */ {"bids": []}""").Bids);
        AssertRefused(() => Submit("items,price,defect_rate\nI1,,\n"), "The sheet", "no bids");
    }

    [Theory]
    [InlineData("\"B2\", \"items\"", "\"B1\", \"items\"", "bids[1].id", "used twice")]
    [InlineData("[\"I2\"]", "[\"I9\"]", "bids[1].items[0]", "no item \"I9\"")]
    [InlineData("[\"I2\"]", "[\"I2\", \"I2\"]", "bids[1].items[1]", "twice")]
    [InlineData("[\"I2\"]", "[]", "bids[1].items", "at least one")]
    [InlineData("5.00", "-5", "bids[1].values.price", "negative")]
    [InlineData("5.00", "\"5\"", "bids[1].values.price", "number")]
    [InlineData("5.00", "1e14", "bids[1].values.price", "too large")]
    [InlineData("5.00", "0.30000000000000004", "bids[1].values.price", "12 decimals")]
    [InlineData(", \"defect_rate\": 19.99", "", "bids[1].values.defect_rate", "required")]
    [InlineData("19.99", "19.99, \"risk\": 1", "bids[1].values.risk", "no such field")]
    [InlineData("true", "\"yes\"", "final", "true or false")]
    [InlineData("\"capacity\": 12", "\"capacity\": -1", "terms.capacity", "negative")]
    [InlineData("[\"B1\", \"B2\"]", "[\"B1\", \"B7\"]", "terms.exclusive[0][1]", "no bid \"B7\"")]
    [InlineData("2.5", "100", "terms.discount.percent", "percentage")]
    [InlineData("\"minItems\": 2, ", "", "terms.discount.minItems", "required")]
    public void A_fault_names_its_field(string from, string to, string place, string cause)
    {
        var error = Refusal(() => Submit(Json.Replace(from, to, StringComparison.Ordinal)))[0];

        Assert.Equal(place, error.Place);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("5", "6", "Row 3, column \"seller_capacity\"", "differs from row 2")]
    [InlineData("many", "", "Row 2, column \"seller_capacity\"", "not a number")]
    public void A_condition_must_be_one_number(string first, string second, string place, string cause) =>
        AssertRefused(
            () => Submit($"items,price,defect_rate,seller_capacity\nI1,1,1,{first}\nI2,1,1,{second}"), place, cause);

    [Fact]
    public void Half_a_discount_is_refused() => AssertRefused(
        () => Submit("items,price,defect_rate,discount_percent\nI1,1,1,5"), "Row 2", "needs both");

    [Fact]
    public void A_row_for_another_seller_is_refused_without_telling_who_was_invited()
    {
        var errors = Refusal(() => Submit("seller,items,price,defect_rate\nS3,I1,1,1\nS9,I1,1,1\ns2,I1,1,1"));

        Assert.Equal(["You bid as \"S2\".", "You bid as \"S2\"."], errors.Select(error => error.Cause));
    }

    [Fact]
    public void A_negative_value_is_refused_only_where_surplus_bids_could_gain_by_it()
    {
        const string Sheet = "items,price,defect_rate\nI1,1,-2";

        Assert.Equal([1, -2], Submit(Sheet).Bids[0].Values);
        AssertRefused(
            () => Submit(Sheet, Dairy with { Coverage = Coverage.AtLeastOnce }), "\"defect_rate\"", "surplus");
    }

    [Fact]
    public void A_form_is_read_like_a_sheet()
    {
        string[][] rows = [["items", "price", "defect_rate"], ["I1", " 1.234,50 ", "2%"], ["I2", "", ""]];

        Assert.Equal("S2 I1 I1 1234.5 2", Show(SubmissionFile.FromRows(rows, Dairy, "S2").Bids));
    }
}
