using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Workflow;

public class WholeAuctionTests
{
    [Fact]
    public async Task The_thesis_example_ends_in_its_published_award()
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(Tenders.Thesis());
        (await auction.Seller("S1").GetAsync("guidance")).Expect(204);
        (await auction.Buyer.GetAsync("question")).Expect(204);
        for (var round = 1; round < 7; round++)
        {
            await auction.BidAsInThesisAsync(round);
            await auction.CloseAsync(round);
            Assert.Equal(round + 1, (int)(await auction.DecideAsync())["round"]!);

            var guidance = await auction.Seller("S1").ReadAsync("guidance");
            Assert.Equal(round + 1, (int)guidance["round"]!);
            Assert.True((decimal)guidance["rates"]!["defect_rate"]! > 0);
            Assert.Equal(5, guidance["targets"]!.AsObject().Count);
            Assert.InRange(guidance["alsoQuoteAt"]!.AsArray().Count, 0, 2);
        }

        await auction.BidAsInThesisAsync(7);
        (await auction.Team.GetAsync("award")).Expect(409, "not ended");
        var award = await auction.FinishAsync(7);

        Assert.Equal(["S1 B5", "S2 B2", "S2 B4", "S2 B6"], TestAuction.Winners(award));
        Assert.Equal(2.7278m, Math.Round(TestAuction.Linear(award["values"]!), 4));
        Assert.Equal("lastRound", (string)award["ending"]!);
        Assert.Equal(award.ToJsonString(), (await auction.Buyer.ReadAsync("award")).ToJsonString());
    }
}
