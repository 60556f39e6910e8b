using Adss.Core.Model;

namespace Adss.Sheets.Tests;

public class LimitsTests
{
    private static readonly Dictionary<string, OversizedInput> Inputs =
        OversizedInputs.PastLimits.Concat(OversizedInputs.Exhausting).ToDictionary(input => input.Name);

    public static TheoryData<string> Names => [.. Inputs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Input_past_a_limit_is_refused_with_the_limit_named(string name)
    {
        var input = Inputs[name];

        var refusal = Assert.Throws<InputException>(() => input.Read(input.Make()));

        Assert.Contains(input.Cause, refusal.Errors[^1].Cause, StringComparison.Ordinal);
        Assert.Equal(input.Cause is not ("JSON depth 32" or "damaged" or "first 1,000"), refusal.TooLarge);
    }

    [Fact]
    public void Input_at_each_limit_is_read()
    {
        var auction = AuctionFile.Read(OversizedInputs.AuctionJson(2_000, 500, 8));
        var (named, submissions) = BidSheets.Read([("bids", OversizedInputs.Csv(200_000))], null);
        var small = auction with { Items = [new("I1")], Attributes = [new("price")] };

        Assert.Equal((2_000, 500, 8), (auction.Items.Count, auction.Sellers.Count, auction.Attributes.Count));
        Assert.Equal((2_000, 500, 200_000), (named.Items.Count, submissions.Count, submissions.Sum(s => s.Bids.Count)));
        Assert.Equal(20_000, SubmissionFile.Read(OversizedInputs.Submission(20_000), null, small, "S1").Bids.Count);
        Assert.Equal(20_000, SubmissionFile.Read(OversizedInputs.Csv(20_000, 1, 1), null, small, "S1").Bids.Count);
    }
}
