namespace Adss.Service.Storage;

/// <summary>
/// Serves the requests for one key a batch at a time: those that come while a batch runs make up the next. A request
/// never joins a batch that has begun, so it sees every write that was acknowledged before it was made.
/// </summary>
/// <param name="serve">Completes each request. If it throws, those still open fail.</param>
internal sealed class Batcher<TRequest, TResult>(
    Func<string, IReadOnlyList<(TRequest Request, TaskCompletionSource<TResult> Reply)>, Task> serve)
{
    private readonly Dictionary<string, List<(TRequest Request, TaskCompletionSource<TResult> Reply)>> waiting = [];

    public Task<TResult> AddAsync(string key, TRequest request)
    {
        var reply = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (waiting)
        {
            if (waiting.TryAdd(key, []))
                _ = Task.Run(() => DrainAsync(key));
            waiting[key].Add((request, reply));
        }
        return reply.Task;
    }

    private async Task DrainAsync(string key)
    {
        while (TakeBatch(key) is { Count: > 0 } batch)
        {
            try
            {
                await serve(key, batch);
            }
            catch (Exception fault)
            {
                batch.ForEach(waiter => waiter.Reply.TrySetException(fault));
            }
        }
    }

    private List<(TRequest Request, TaskCompletionSource<TResult> Reply)> TakeBatch(string key)
    {
        lock (waiting)
        {
            waiting.Remove(key, out var batch);
            if (batch!.Count > 0)
                waiting[key] = [];
            return batch;
        }
    }
}
