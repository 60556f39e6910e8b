using Adss.Service.Auctions;
using Adss.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Workflow;

/// <summary>
/// Finishes the openings and deletions that a killed process left half done. Hosts run it on a timer.
/// </summary>
internal sealed class Housekeeping(
    AuctionIndex index,
    AuctionStore store,
    Opening opening,
    Deletion deletion,
    TimeProvider clock,
    ILogger<Housekeeping> log)
{
    // No request that set a mark can still be running after this.
    private static readonly TimeSpan Abandoned = TimeSpan.FromHours(1);

    public async Task RunAsync(CancellationToken cancel)
    {
        foreach (var marked in await index.MarkedAsync(cancel))
        {
            try
            {
                await FinishAsync(marked, cancel);
            }
            catch (Exception fault) when (!cancel.IsCancellationRequested)
            {
                log.Fault("Housekeeping", marked.Id, fault);
            }
        }
    }

    private async Task FinishAsync(IndexedAuction marked, CancellationToken cancel)
    {
        var abandoned = clock.GetUtcNow() - marked.At > Abandoned;
        var state = await store.FindStateAsync(marked.Id, cancel);
        if (state?.Deleted ?? abandoned)
            await deletion.RemoveAsync(marked.Team, marked.Id, cancel);
        else if (state is not null && (!state.HasEnded || abandoned))
            await opening.StartAsync(marked.Id, cancel);
    }
}
