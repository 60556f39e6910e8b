namespace Adss.Service.Workflow;

internal sealed class AuctionActivities(ServiceOptions options)
{
    public const string CloseRound = "CloseRound";
    public const string NextStep = "NextStep";

    public Task<Progress> CloseRoundAsync(string auctionId, CancellationToken cancel) => NextStepAsync(auctionId, cancel);

    public Task<Progress> NextStepAsync(string auctionId, CancellationToken cancel) =>
        Task.Run(() => new Progress(auctionId == "" ? Phase.Ended : Phase.Waiting, options.Recheck.TotalSeconds), cancel);
}
