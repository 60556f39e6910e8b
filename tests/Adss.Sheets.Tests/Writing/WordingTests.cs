using Adss.Core.Model;
using Adss.Sheets.Writing;

namespace Adss.Sheets.Tests.Writing;

public class WordingTests
{
    [Theory]
    [InlineData(1, "price is 1 EUR higher, defects is 1 point higher, lead is 1 day higher")]
    [InlineData(-2, "price is 2 EUR lower, defects is 2 points lower, lead is 2 days lower")]
    public void A_difference_names_its_unit_in_the_right_number(int step, string expected)
    {
        var auction = new Auction
        {
            Currency = "EUR",
            Items = [new("A")],
            Attributes = [new("price"), new("defects", Unit: "%"), new("lead", Unit: "days")],
        };

        Assert.Equal(expected, Wording.Difference(new([9 + step, 9 + step, 9 + step]), new([9, 9, 9]), auction));
    }
}
