using System.Globalization;
using Adss.Core.Model;
using Adss.Service.Pages.Buyers;
using Axis = Adss.Service.Pages.Charts.Axis;

namespace Adss.Service.Tests.Pages;

public sealed class WordingTests
{
    [Theory]
    [InlineData("1000000 2 10", "1000001 2 9", "B costs 1 EUR more than A, but its worst lead time is 1 day lower.")]
    [InlineData("50 1.001 3", "49 1.002 3", "B costs 1 EUR less than A, but its defect rate is 0.001 points higher.")]
    [InlineData(
        "10 1 9",
        "20 2 4",
        "B costs 10 EUR more than A, and its defect rate is 1 point higher, but its worst lead time is 5 days lower.")]
    [InlineData(
        "10 2 4",
        "10 1 6",
        "B costs the same as A, and its worst lead time is 2 days higher, but its defect rate is 1 point lower.")]
    public void The_difference_between_two_awards_is_stated_however_small(string a, string b, string sentence)
    {
        var auction = new Auction
        {
            Currency = "EUR",
            Items = [new("X")],
            Attributes =
            [
                new("price"), new("defect_rate", Unit: "%"), new("lead_time", Unit: "days", Aggregate: Aggregate.Max),
            ],
        };
        var contrast = new Contrast(new(auction), [new(Parse(a)), new(Parse(b))]);

        Assert.Equal(sentence, contrast.Sentence(1, 0, "B", "A"));
    }

    [Theory]
    [InlineData("7 8", "7 8")]
    [InlineData("0", "0 1")]
    [InlineData("3383890 3487280", "3.40M 3.45M 3.50M")]
    [InlineData("1000000 1000002", "1,000,000 1,000,001 1,000,002")]
    [InlineData("-0.5 0.25", "-0.6 -0.4 -0.2 0.0 0.2")]
    public void An_axis_has_round_labels_that_differ(string values, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axis.Over("", Parse(values)).Ticks.Select(tick => tick.Text)));

    [Fact]
    public void Numbers_are_written_alike_whatever_the_servers_culture()
    {
        CultureInfo.CurrentCulture = new("de-DE");

        Assert.Equal(
            ["1,234.50", "12,345,678,901,234.56", "0.0001", "8.28"],
            [Words.Price(1234.5m), Words.Rounded(12345678901234.56m), Words.Exact(0.0001m), Words.Rounded(8.2844m)]);
    }

    [Theory]
    [InlineData("Sand|Gravel|1,200 bricks", "Sand, Gravel and 1,200 bricks")]
    [InlineData("Film, roll|Tape, 36", "Film, roll; and Tape, 36")]
    [InlineData("Nuts and bolts|Nails|Pins|Tacks", "Nuts and bolts; Nails; and 2 more")]
    public void A_list_keeps_apart_names_that_look_like_lists(string names, string list) =>
        Assert.Equal(list, Words.List(names.Split('|'), most: 3));

    [Theory]
    [InlineData("18018 950.4 0.125", "18,018.00 950.40 0.125")]
    [InlineData("18018 950", "18,018 950")]
    public void The_prices_of_a_column_all_have_cents_if_one_does(string prices, string column) => Assert.Equal(
        column, string.Join(' ', Parse(prices).Select(Words.Prices(Parse(prices).Cast<decimal?>()))));

    private static decimal[] Parse(string numbers) =>
        [.. numbers.Split(' ').Select(number => decimal.Parse(number, CultureInfo.InvariantCulture))];
}
