namespace Adss.Core.Solving.Programs;

/// <summary>Ties a native solve to a cancellation token.</summary>
internal static class Interruptible
{
    /// <summary>
    /// A request to stop that comes before the solve has begun is lost, so it is repeated until the end.
    /// </summary>
    public static T Run<T>(Func<T> solve, Action interrupt, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        var ended = new TaskCompletionSource();
        Task? stopping = null;
        T result;
        using (cancel.Register(() => stopping = Task.Run(Stop, CancellationToken.None)))
        {
            try
            {
                result = solve();
            }
            finally
            {
                ended.SetResult();
            }
        }
        stopping?.Wait(CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        return result;

        void Stop()
        {
            do
                interrupt();
            while (!ended.Task.Wait(20, CancellationToken.None));
        }
    }
}
