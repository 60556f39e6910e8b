using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Service.Auctions;
using Adss.Service.Storage;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Auctions;

public class BiddingTests
{
    [Fact]
    public async Task A_bid_that_races_the_close_is_in_the_round_or_refused()
    {
        const int Sellers = 50;
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(Tenders.Of(sellers: Sellers, rounds: 2));
        Task<Reply> BidAsync(int seller) => auction.BidAsync($"S{seller}", 1, $"B1,I1,{200 - seller},1");

        List<Task<Reply>> bids = [.. Enumerable.Range(1, 20).Select(BidAsync)];
        await Task.WhenAny(bids);
        var closing = auction.CloseAsync(1);
        bids.AddRange(Enumerable.Range(21, 20).Select(BidAsync));
        await closing;
        bids.AddRange(Enumerable.Range(41, 10).Select(BidAsync));
        var replies = await Task.WhenAll(bids);
        await auction.DecideAsync();

        Assert.All(replies[..40], reply => reply.Expect(reply.Status == 200 ? 200 : 409));
        Assert.All(replies[40..], reply => reply.Expect(409));
        var taken = replies.Where(reply => reply.Status == 200).Select(reply => (string)reply.Json["seller"]!).ToList();
        var round = await service.Get<SealedRounds>().InputAsync(await service.SnapshotAsync(auction), 1, default);
        Assert.Equal(taken.Order(), round.Submissions.Select(submission => submission.Seller).Order());
        (await BidAsync(Sellers)).Expect(409, "The auction is in round 2");
        Assert.Equal([$"{taken[^1]} B1"], TestAuction.Winners(await auction.FinishAsync(2)));
        (await auction.BidAsync("S1", 2, "B1,I1,1,1")).Expect(409, "ended");
    }

    [Fact]
    public async Task A_seller_reads_their_own_bids_and_nothing_of_another()
    {
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(
            Tenders.Of(rounds: 2)
                .With("rules", new[] { new { measure = "items", sellers = new[] { "S2" }, max = 1 } }));
        await auction.BidAsync("S1", 1, "B1,I1,900,9");
        await auction.BidAsync("S2", 1, "Rival,I1,123.45,1");
        (await auction.Seller("S1").GetAsync("question")).Expect(403);
        await auction.CloseAsync(1);
        await auction.DecideAsync();

        await AssertSealedAsync();
        Assert.Equal("B1", (string)(await auction.Seller("S1").ReadAsync("rounds/1/bids"))["bids"]![0]!["id"]!);
        (await auction.Seller("S1").GetAsync("rounds/2/bids")).Expect(404, "round 1 carry forward");
        await auction.FinishAsync(2);
        await AssertSealedAsync();
        Assert.False((bool)(await auction.Seller("S1").ReadAsync("result"))["won"]!);
        Assert.Equal(123.45m, (decimal)(await auction.Seller("S2").ReadAsync("result"))["bids"]![0]!["netPrice"]!);

        async Task AssertSealedAsync()
        {
            var seller = service.As((string)auction.Invitee("S1")["token"]!);
            foreach (var route in ApiRoute.AllOf(service).Where(route => route.Method == "GET"))
            {
                var reply = await seller.GetAsync(route.For(auction));
                if (reply.ContentType?.Contains("json", StringComparison.Ordinal) ?? false)
                    Assert.DoesNotMatch(@"""S2""|Rival|123\.45", reply.Text);
            }
        }
    }

    [Fact]
    public async Task An_old_submission_delivered_again_leaves_the_newer_standing()
    {
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(Tenders.Of(rounds: 2));
        var seller = auction.Seller("S1");
        static object At(int price) =>
            new { bids = new[] { new { id = "B1", items = new[] { "I1" }, values = new { price, defect_rate = 1 } } } };

        var first = (await seller.PutAsync("rounds/1/bids", At(100), key: "first")).Expect(200);
        var newer = (await seller.PutAsync("rounds/1/bids", At(90), key: "second")).Expect(200).Json;
        Assert.Equal(first.Text, (await seller.PutAsync("rounds/1/bids", At(100), key: "first")).Text);
        (await seller.PutAsync("rounds/1/bids", At(80), key: "first")).Expect(409, "different request");

        var snapshot = await service.SnapshotAsync(auction);
        var queued = new Arrival(((DateTimeOffset)newer["receivedAt"]!).AddTicks(-1), Channel.Queue);
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => service.Get<Bidding>()
            .SubmitAsync(snapshot, 1, new("S1", [new("S1", "B1", ["I1"], [70, 1])]), queued, default));
        Assert.Contains("newer", refusal.Message, StringComparison.Ordinal);
        await auction.CloseAsync(1);
        await auction.DecideAsync();
        var late = (await seller.PutAsync("rounds/1/bids", At(100), key: "first")).Expect(200).Json;
        Assert.Equal((string)first.Json["hash"]!, (string)late["hash"]!);
        Assert.Equal(2, (int)(await seller.PutAsync("rounds/2/bids", At(100), key: "first")).Json["round"]!);
        Assert.Equal(90, (int)(await auction.FinishAsync(2))["values"]!["price"]!);
    }

    [Fact]
    public async Task A_tie_goes_to_the_earlier_receipt_which_sending_the_same_again_keeps()
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(Tenders.Of());
        var first = await auction.BidAsync("S2", 1, "B1,I1,100,1");
        await auction.BidAsync("S1", 1, "B1,I1,100,1");

        Assert.Equal(first.Text, (await auction.BidAsync("S2", 1, "B1,I1,100,1")).Text);
        Assert.Equal(["S2 B1"], TestAuction.Winners(await auction.FinishAsync(1)));
        (await auction.BidAsync("S2", 1, "B1,I1,100,1")).Expect(409);
    }

    [Fact]
    public async Task A_round_takes_no_more_than_its_limit_of_bids()
    {
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(Tenders.Of());
        await auction.BidAsync("S2", 1, "B1,I1,100,1");
        await service.Get<Committer>().ChangeAsync(auction.Id, change =>
        {
            var standing = change.State.Standing;
            change.State = change.State with
            {
                Standing = standing.SetItem("S2", standing["S2"] with { Bids = Limits.BidsPerRound - 1 }),
            };
        });

        (await auction.BidAsync("S1", 1, "B1,I1,100,1")).Expect(200);
        (await auction.BidAsync("S1", 1, "B1,I1,99,1")).Expect(200);
        (await auction.BidAsync("S1", 1, "B1,I1,98,1", "B2,I1,97,2")).Expect(413, "200,000");
    }

    [Fact]
    public async Task Cost_curves_are_for_co_u_and_sealed_like_bids()
    {
        var service = await TestStorage.SharedServiceAsync();
        var (auction, other) =
            (await service.OpenAsync(Tenders.Of(strategy: "co-u")), await service.OpenAsync(Tenders.Of()));

        (await other.Seller("S1").PutAsync("rounds/1/curves", Tenders.Curves)).Expect(409, "co-u");
        (await auction.Seller("S1").PutAsync("rounds/1/curves", Tenders.Curves)).Expect(200);
        Assert.True(JsonNode.DeepEquals(
            JsonNode.Parse(Tenders.Curves), await auction.Seller("S1").ReadAsync("rounds/1/curves")));
        (await auction.Seller("S2").GetAsync("rounds/1/curves")).Expect(404);
        Assert.DoesNotContain("costMin", (await auction.Team.GetAsync("export")).Text, StringComparison.Ordinal);

        var award = await auction.FinishAsync(1);
        var grid = new CostCurve("S1", "C", ["I1"], 1, 2.5m, 1, 3, 2).Grid(1);
        var best = grid.MinBy(bid => (0.55m * bid.Values[0]) + (0.45m * bid.Values[1]))!;
        Assert.Equal([$"S1 {best.Id}"], TestAuction.Winners(award));
        (await auction.Seller("S2").PutAsync("rounds/1/curves", Tenders.Curves)).Expect(409);
    }
}
