using Adss.Service.Messaging;

namespace Adss.Service.Tests.Messaging;

public class WordingTests
{
    [Theory]
    [InlineData(535292.6, "EUR", "535,292.60 EUR")]
    [InlineData(-4200, "EUR", "-4,200 EUR")]
    [InlineData(2.5, "%", "2.5%")]
    [InlineData(0.000000123456, "", "0.0000001235")]
    public void An_amount_is_written_as_people_write_it(decimal value, string unit, string expected) =>
        Assert.Equal(expected, Wording.Amount(value, unit));
}
