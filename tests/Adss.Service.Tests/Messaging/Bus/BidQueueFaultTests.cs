using Adss.Service.Messaging;
using Adss.Service.Messaging.Bus;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Tests.Support;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Microsoft.Extensions.DependencyInjection;
using static Adss.Service.Tests.Messaging.BusRig;

namespace Adss.Service.Tests.Messaging.Bus;

/// <summary>Nothing reads the queue here until the test, or the close of a round, does.</summary>
public sealed class BidQueueFaultTests(BidQueueFaultTests.PausedRig rig) : IClassFixture<BidQueueFaultTests.PausedRig>
{
    [Fact]
    public async Task A_bid_queued_a_second_early_and_read_late_counts_and_one_a_millisecond_late_does_not()
    {
        var (auction, deadline) = await OpenAsync();
        await SendAtAsync(deadline.AddSeconds(-1), auction, 100, "S1");
        await SendAtAsync(deadline, auction, 110, "S3");
        await SendAtAsync(deadline.AddMilliseconds(1), auction, 50, "S2");

        await PassAsync(auction, deadline.AddSeconds(15));

        Assert.Equal(["S1 B1"], TestAuction.Winners(await auction.Team.ReadAsync("award")));
        Assert.Equal(110, await PriceAsync(auction, "S3"));
        await rig.Service.Get<MessagePump>().RunOnceAsync(default);
        var receipt = Assert.Single(await rig.RepliesAsync(auction, "S1", Topics.Accepted))["receipt"];
        Assert.Equal(deadline.AddSeconds(-1), (DateTimeOffset)receipt["receivedAt"]);
        var refusal = Assert.Single(await rig.RepliesAsync(auction, "S2", Topics.Refused))["refusal"];
        Assert.Equal("NotAccepted", (string)refusal["reason"]);
        Assert.StartsWith("NotAccepted", rig.LastDeadLetter());
        Assert.Contains("at-50", (await rig.Smtp.WaitForAsync($"{deadline.Ticks}@seller.example", "refused")).TextBody);
    }

    [Fact]
    public async Task Bids_that_a_dead_process_has_locked_count_and_move_a_soft_close()
    {
        var (auction, deadline) = await OpenAsync(new { window = "PT1M", limit = "PT10M" });
        rig.Bids.LockArrivals = true;
        await SendAtAsync(deadline.AddSeconds(-1), auction, 100, "S1");
        await SendAtAsync(deadline.AddSeconds(30), auction, 90, "S2");
        rig.Bids.LockArrivals = false;

        await PassAsync(auction, deadline.AddMinutes(5));

        Assert.Equal(["S2 B1"], TestAuction.Winners(await auction.Team.ReadAsync("award")));
        await EmptyQueueAsync();
    }

    [Fact]
    public async Task Messages_delivered_out_of_order_take_effect_in_the_order_of_the_queue()
    {
        var (auction, _) = await OpenAsync();
        var (first, second) = (rig.Bid(auction, 100), rig.Bid(auction, 90));
        rig.Bids.LockArrivals = true;
        await rig.SendAsync(first);
        rig.Bids.LockArrivals = false;
        await rig.SendAsync(second, first);

        await Wait.UntilAsync(async () => await ReceiveAsync() && rig.Bids.Count == 1);
        Assert.Equal(90, await PriceAsync(auction));
        var deadLetters = rig.Bids.DeadLetters.Count;
        await EmptyQueueAsync();

        Assert.Equal(90, await PriceAsync(auction));
        Assert.Equal(deadLetters, rig.Bids.DeadLetters.Count);
    }

    [Fact]
    public async Task A_message_that_comes_twice_in_one_batch_is_settled_by_its_live_lock()
    {
        var (auction, _) = await OpenAsync();
        rig.Bids.LockArrivals = true;
        await rig.SendAsync(rig.Bid(auction, 100));
        (rig.Bids.LockArrivals, rig.Bids.LocksToLose) = (false, 1);

        var emptying = Wait.UntilAsync(async () => await ReceiveAsync() && rig.Bids.Count == 0);
        rig.Bids.ExpireLocks();
        await emptying;

        Assert.Equal(100, await PriceAsync(auction));
    }

    [Fact]
    public async Task A_queued_bid_that_is_read_after_a_newer_one_by_HTTP_does_not_replace_it()
    {
        var (auction, _) = await OpenAsync();
        await SendAtAsync(rig.Clock.GetUtcNow().AddSeconds(-1), auction, 100, "S1");
        (await auction.BidAsync("S1", 1, "B1,I1,90,1")).Expect(200);

        await EmptyQueueAsync();

        Assert.Equal(90, await PriceAsync(auction));
        Assert.StartsWith("NotAccepted: A newer", rig.LastDeadLetter());
    }

    [Theory]
    [InlineData("inbox")]
    [InlineData("outbox")]
    [InlineData("completion")]
    public async Task A_failure_between_storing_and_completing_loses_nothing_and_doubles_nothing(string failing)
    {
        var (auction, _) = await OpenAsync();
        await Rig.DeliveriesAsync(auction, 4, "pending");
        await rig.SendAsync(rig.Bid(auction, 100));
        if (failing == "completion")
            rig.Bids.CompletionsToLose = 1;
        else
            rig.Insertions.BeforeNext(failing, () => throw new IOException("Storage is out of reach."));

        await Wait.UntilAsync(ReceiveAsync);
        Assert.Equal((1, 100), (rig.Bids.Count, await PriceAsync(auction)));
        await EmptyQueueAsync();

        await rig.Service.Get<Courier>().DeliverAsync(Wait.Limit, default);
        var receipt = Assert.Single(await rig.RepliesAsync(auction, "S1", Topics.Accepted))["receipt"];
        Assert.Equal(
            (string)(await auction.Seller("S1").ReadAsync("standing"))["receipt"]["hash"], (string)receipt["hash"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Deleting_an_auction_removes_its_outbox_and_inbox_rows(bool whileABidIsTakenIn)
    {
        var (auction, _) = await OpenAsync();
        var firstOfTwo = new MessagePart(rig.Envelope(auction, "unfinished", "S2"), Hashes.Of("x"), 1, 2, Sheet());
        await rig.SendAsync(rig.Bid(auction, 100), firstOfTwo.ToMessage(Secret(auction, "S2")));
        await EmptyQueueAsync();
        await auction.FinishAsync(1);
        await Wait.UntilAsync(async () => (await rig.Service.SnapshotAsync(auction)).State.Outbox.IsEmpty);
        async Task<HashSet<string>> TablesAsync() =>
            [.. (await rig.Service.RowsAsync()).Where(one => one.Row.Mentions(auction.Id)).Select(one => one.Table)];
        async Task DeleteAsync() => (await auction.Team.DeleteAsync()).Expect(204);
        Assert.Superset(new HashSet<string> { "inbox", "outbox", "outboxalarms" }, await TablesAsync());

        if (whileABidIsTakenIn)
        {
            rig.Insertions.BeforeNext("inbox", DeleteAsync);
            await rig.SendAsync(rig.Bid(auction, 90));
            await EmptyQueueAsync();
        }
        else
        {
            await DeleteAsync();
        }

        Assert.Empty(await TablesAsync());
    }

    private async Task<(TestAuction, DateTimeOffset Deadline)> OpenAsync(object softClose = null)
    {
        var deadline = DateTimeOffset.FromUnixTimeSeconds(rig.Clock.GetUtcNow().ToUnixTimeSeconds() + 300);
        var tender = Tenders.Of(sellers: 3).With("rounds", new { max = 1, deadline, softClose });
        tender["sellers"][1]["email"] = $"{deadline.Ticks}@seller.example";
        rig.Bus.Now = rig.Clock.GetUtcNow();
        return (await rig.Service.OpenAsync(tender), deadline);
    }

    private Task SendAtAsync(DateTimeOffset enqueued, TestAuction auction, int price, string seller)
    {
        rig.Bus.Now = enqueued;
        return rig.SendAsync(rig.Bid(auction, price, seller));
    }

    /// <summary>Puts the clock forward, and stands in for the engine's timer, which keeps real time.</summary>
    private async Task PassAsync(TestAuction auction, DateTimeOffset until)
    {
        await rig.Clock.MoveToAsync(until, rig.Service, auction);
        await auction.WaitForAsync("awarded");
    }

    private Task<bool> ReceiveAsync() => rig.Service.Get<BidQueue>().ReceiveAsync(TimeSpan.FromSeconds(1), default);

    private Task EmptyQueueAsync()
    {
        rig.Bids.ExpireLocks();
        return Wait.UntilAsync(async () => await ReceiveAsync() && rig.Bids.Count == 0);
    }

    public sealed class PausedRig : BusRig
    {
        private string storage;

        internal InsertionHook Insertions { get; } = new();

        protected override bool RunsLoop => false;

        public override async ValueTask InitializeAsync()
        {
            storage = await TestStorage.ConnectionAsync();
            await base.InitializeAsync();
        }

        protected override void Configure(IServiceCollection services)
        {
            base.Configure(services);
            var options = new TableClientOptions();
            options.AddPolicy(Insertions, HttpPipelinePosition.PerCall);
            services.AddSingleton(new TableServiceClient(storage, options));
        }
    }

    /// <summary>Lets a test step in just before the next insertion into one table.</summary>
    internal sealed class InsertionHook : HttpPipelinePolicy
    {
        private (string Table, Func<Task> Act)? next;

        public void BeforeNext(string table, Func<Task> act) => next = (table, act);

        public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
        {
            if (next is var (table, act) && message.Request.Method == RequestMethod.Post
                && message.Request.Uri.Path.EndsWith(table, StringComparison.Ordinal))
            {
                next = null;
                await act();
            }
            await ProcessNextAsync(message, pipeline);
        }

        public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
            ProcessNext(message, pipeline);
    }
}
