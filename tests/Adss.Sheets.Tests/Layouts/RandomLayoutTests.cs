using static Adss.Sheets.Tests.Layouts.RandomLayout;

namespace Adss.Sheets.Tests.Layouts;

public class RandomLayoutTests
{
    private const int Layouts = 500;

    // In each, a column of codes or counts stands before the prices.
    [Theory]
    [InlineData(100_227)]
    [InlineData(100_387)]
    [InlineData(100_507)]
    [InlineData(200_474)]
    [InlineData(300_205)]
    [InlineData(300_435)]
    [InlineData(504_375)]
    [InlineData(700_494)]
    [InlineData(704_312)]
    [InlineData(706_713)]
    [InlineData(901_812)]
    [InlineData(908_637)]
    [InlineData(909_431)]
    public void Codes_and_counts_under_an_unknown_header_are_no_seller_or_attribute(int seed) =>
        Assert.NotEqual(Outcome.Wrong, new RandomLayout(seed).Read().Outcome);

    [Fact]
    public void Each_layout_of_a_tender_gives_its_bids_or_a_refusal_with_the_cause()
    {
        var refused = 0;
        for (var seed = 0; seed < Layouts; seed++)
        {
            var layout = new RandomLayout(seed);

            var (outcome, said) = layout.Read();

            Assert.True(outcome != Outcome.Wrong, $"Seed {seed}:\n{layout.Text}\n{said}");
            if (outcome == Outcome.Refused)
            {
                Assert.Matches("^bids.csv: Row [0-9]+.*(--column|--row|Write )", said);
                refused++;
            }
        }
        Assert.InRange(refused, 1, Layouts / 5);
    }
}
