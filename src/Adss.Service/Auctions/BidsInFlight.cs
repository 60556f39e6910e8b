namespace Adss.Service.Auctions;

/// <summary>The submissions that this process has begun to receive, which a round's seal waits for.</summary>
internal sealed class BidsInFlight
{
    // A sender who stalls may not hold up the round for longer.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly HashSet<Flight> flights = [];

    /// <summary>
    /// Call it before taking the time of receipt, and dispose of it once the bid is stored or refused.
    /// </summary>
    public IDisposable Enter(string auctionId)
    {
        var flight = new Flight(this, auctionId);
        lock (flights)
            flights.Add(flight);
        return flight;
    }

    public async Task WaitAsync(string auctionId, CancellationToken cancel)
    {
        Task all;
        lock (flights)
            all = Task.WhenAll(
                flights.Where(flight => flight.AuctionId == auctionId).Select(flight => flight.Landed.Task));
        await all.WaitAsync(LongestWait, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
    }

    private sealed class Flight(BidsInFlight owner, string auctionId) : IDisposable
    {
        public string AuctionId => auctionId;

        public TaskCompletionSource Landed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            lock (owner.flights)
                owner.flights.Remove(this);
            Landed.TrySetResult();
        }
    }
}
