using System.Collections.Concurrent;
using System.Diagnostics;

namespace Adss.Benchmarks.Service;

/// <summary>Durations gathered from many threads.</summary>
internal sealed class Timings
{
    private readonly ConcurrentBag<TimeSpan> all = [];

    public int Count => all.Count;

    public void Add(TimeSpan duration) => all.Add(duration);

    public async Task MeasureAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        Add(clock.Elapsed);
    }

    /// <summary>By nearest rank.</summary>
    public TimeSpan Percentile(int percent) => all.Order().ElementAt((int)Math.Ceiling(Count * percent / 100.0) - 1);

    public override string ToString() =>
        Count == 0
            ? "none"
            : $"median {Percentile(50).TotalSeconds:0.00} s, 95th percentile {Percentile(95).TotalSeconds:0.00} s, "
                + $"longest {Percentile(100).TotalSeconds:0.00} s, of {Count}";
}
