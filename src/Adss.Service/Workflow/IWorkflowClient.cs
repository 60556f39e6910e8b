namespace Adss.Service.Workflow;

/// <summary>A host's way to the Durable Task engine. An orchestration's instance id is its auction's id.</summary>
internal interface IWorkflowClient
{
    /// <summary>Does nothing if the orchestration is pending or running, and replaces one that has finished.</summary>
    Task StartAsync(string auctionId, CancellationToken cancel);

    /// <summary>Raises <see cref="AuctionOrchestration.WakeEvent"/> with the auction's id as its payload.</summary>
    Task WakeAsync(string auctionId, CancellationToken cancel);

    /// <summary>Whether the orchestration is pending or running.</summary>
    Task<bool> IsRunningAsync(string auctionId, CancellationToken cancel);

    /// <summary>Ends the orchestration if need be, and removes its history. A missing one is no fault.</summary>
    Task PurgeAsync(string auctionId, CancellationToken cancel);
}
