using System.Globalization;
using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests.Figures;

public class NumberReaderTests
{
    [Theory]
    [InlineData("de-DE")]
    [InlineData("en-US")]
    public void Decimal_marks_are_exact_or_refused_in_any_culture(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Assert.Equal([43.5m, 4.2m, 1234.5m], Prices("43.5", "4,20", "1.234,50"));
            Assert.Equal([1.553m, 43.5m], Prices("1.553", "43.5"));
            Assert.Equal([1553m, 4.2m, 1234.5m], Prices("1.553", "4,20", "1.234,50"));
            AssertRefused(
                () => Prices("43.5", "4,20", "1.553", "1.234,50"), "Row 4, column \"price\"", "both decimal marks");
            Assert.Equal(
                "Row 2, column \"price\": \"1.553\" could mean 1.553 or 1553, and no other row settles it. "
                    + "Write 1553 or 1.5530.",
                Assert.Single(Refusal(() => Prices("1.553", "12"))).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_number_in_doubt_follows_its_own_column_before_the_others()
    {
        Assert.Equal("S2 I1 I1 1553 0.5", Show(Submit("items;price;defect_rate\nI1;1.553;0,5").Bids));
        Assert.Equal(
            "S2 I1 I1 1.553 0.5; S2 I2 I2 2.5 1.25",
            Show(Submit("items;price;defect_rate\nI1;1.553;0,5\nI2;2.5;1,250").Bids));
    }

    [Theory]
    [InlineData("0.553", "0.553")]
    [InlineData("1234.553", "1234.553")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("1,234,567.8", "1234567.8")]
    [InlineData("12,34,567.5", "1234567.5")]
    [InlineData("1 234,567", "1234.567")]
    [InlineData("1\u202F234", "1234")]
    [InlineData("1’234.50", "1234.5")]
    [InlineData(",5", "0.5")]
    [InlineData("12.", "12")]
    [InlineData("12,-", "12")]
    [InlineData("+12", "12")]
    [InlineData("1,5E-3", "0.0015")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("−1.5", "-1.5")]
    [InlineData("1.5-", "-1.5")]
    [InlineData("(1.5)", "-1.5")]
    [InlineData("($1,234.50)", "-1234.5")]
    [InlineData("$ (1.5)", "-1.5")]
    [InlineData("-€1.5", "-1.5")]
    [InlineData("Rs. 500", "500")]
    [InlineData("Fr.5", "5")]
    [InlineData("12EUR", "12")]
    [InlineData("12,5 %", "12.5")]
    public void A_number_is_read_as_its_writer_meant_it(string text, string expected) =>
        Assert.Equal($"S1 I1 I1 1 {expected}", Read($"seller;items;price;risk\nS1;I1;1;{text}"));

    [Theory]
    [InlineData("1.2.3")]
    [InlineData("1,23,4")]
    [InlineData("01.10.2027")]
    [InlineData("1 5")]
    [InlineData("1.234.5,6")]
    [InlineData("1,234.567,8")]
    [InlineData("10-12")]
    [InlineData("1/2")]
    [InlineData("12k")]
    [InlineData("1.2 M€")]
    [InlineData("5 Mio")]
    [InlineData("<5")]
    [InlineData("~5")]
    [InlineData("5%")]
    [InlineData("5 EUR/kg")]
    [InlineData("--5")]
    [InlineData("(5")]
    [InlineData("NaN")]
    [InlineData("=1+1")]
    [InlineData("1e400")]
    [InlineData("1e-30")]
    [InlineData("0.1234567890123")]
    [InlineData("100000000000000")]
    public void What_is_not_one_exact_price_is_refused(string text) =>
        Assert.Equal("Row 2, column \"price\"", Assert.Single(Refusal(() => Prices(text))).Place);

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("de-CH")]
    [InlineData("fr-FR")]
    [InlineData("en-IN")]
    [InlineData("sv-SE")]
    [InlineData("pt-BR")]
    public void Prices_that_a_culture_formats_are_exact_or_refused_and_never_scaled(string name)
    {
        var (culture, random, exact) = (new CultureInfo(name), new Random(1), 0);
        for (var run = 0; run < 200; run++)
        {
            var decimals = random.Next(5);
            var format = $"{"NCF"[random.Next(3)]}{decimals}";
            var prices = Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => Math.Round((decimal)Math.Pow(10, random.NextDouble() * 9), decimals)).ToList();
            try
            {
                var csv = string.Concat(
                    prices.Select((price, row) => $"\nS1\tI{row}\t{price.ToString(format, culture)}"));
                var (_, read) = BidSheets.Read([("a", Bytes($"seller\titems\tprice{csv}"))], null);
                Assert.Equal(prices, read[0].Bids.Select(bid => bid.Price));
                exact++;
            }
            catch (Core.Model.InputException refused)
            {
                Assert.All(
                    refused.Errors, error => Assert.Contains("could mean", error.Cause, StringComparison.Ordinal));
            }
        }
        Assert.InRange(exact, 170, 200);
    }

    private static List<decimal> Prices(params string[] cells) =>
        [.. Submit($"items;price;defect_rate{string.Concat(cells.Select(cell => $"\nI1;{cell};1"))}")
            .Bids.Select(bid => bid.Price)];
}
