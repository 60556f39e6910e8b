using Microsoft.DurableTask;

namespace Adss.Service.Workflow;

/// <summary>
/// One auction from its first round to its end. The tables hold the truth and an event only ends a wait early, so a
/// lost or repeated event changes nothing, and a new instance can take over at any point.
/// </summary>
internal sealed class AuctionOrchestration
{
    public const string Name = "Auction";

    /// <summary>
    /// Running auctions replay their history through this code. Any change to the order of activities, timers or
    /// events needs a new version, with the old path kept for instances whose <c>context.Version</c> is the old one.
    /// </summary>
    public const string Version = "1";

    public const string WakeEvent = "Wake";

    // Each step replays the whole history, so it is cut short however long the auction waits.
    private const int StepsPerHistory = 20;
    private const int LongestPauseSeconds = 60;

    private readonly TaskOrchestrationContext context;
    private readonly CancellationToken finished;
    private Task wakeUp;
    private (Task Fired, DateTime At)? timer;

    private AuctionOrchestration(TaskOrchestrationContext context, CancellationToken finished)
    {
        this.context = context;
        this.finished = finished;
        wakeUp = NextWakeUp();
    }

    public static async Task RunAsync(TaskOrchestrationContext context)
    {
        using var finished = new CancellationTokenSource();
        var ended = await new AuctionOrchestration(context, finished.Token).PlayAsync();

        // An open timer would keep the instance alive. CancelAsync would leave the orchestration's thread.
#pragma warning disable CA1849
        finished.Cancel();
#pragma warning restore CA1849
        if (!ended)
            context.ContinueAsNew(preserveUnprocessedEvents: false);
    }

    private async Task<bool> PlayAsync()
    {
        var progress = await CallAsync(AuctionActivities.NextStep);
        for (var step = 0; step < StepsPerHistory && progress.Phase != Phase.Ended; step++)
        {
            if (progress.WaitSeconds > 0)
                await WaitForPeopleAsync(progress.WaitSeconds);
            progress = await CallAsync(
                progress.Phase == Phase.Bidding ? AuctionActivities.CloseRound : AuctionActivities.NextStep);
        }
        return progress.Phase == Phase.Ended;
    }

    /// <summary>
    /// An activity throws only when storage or the bid queue is out of reach, so it is tried for ever.
    /// </summary>
    private async Task<Progress> CallAsync(string activity)
    {
        // The activity is about to see whatever the events so far announced.
        while (wakeUp.IsCompleted)
            wakeUp = NextWakeUp();

        for (var pause = 1; pause <= LongestPauseSeconds; pause *= 2)
        {
            try
            {
                return await context.CallActivityAsync<Progress>(activity, context.InstanceId);
            }
            catch (TaskFailedException)
            {
                await context.CreateTimer(TimeSpan.FromSeconds(pause), finished);
            }
        }
        return new(Phase.Waiting, LongestPauseSeconds);
    }

    /// <summary>A timer that is already set for earlier is kept: setting one costs a queue message.</summary>
    private Task<Task> WaitForPeopleAsync(double seconds)
    {
        var until = context.CurrentUtcDateTime.AddSeconds(seconds);
        if (timer is not { Fired.IsCompleted: false } running || running.At > until)
            timer = (context.CreateTimer(until, finished), until);
        return Task.WhenAny(wakeUp, timer.Value.Fired);
    }

    private Task<string> NextWakeUp() => context.WaitForExternalEvent<string>(WakeEvent);
}
