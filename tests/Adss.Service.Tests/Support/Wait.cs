using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Adss.Service.Tests.Support;

internal static class Wait
{
    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(3);

    public static Task UntilAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        UntilAsync(() => Task.FromResult(holds()), what);

    public static async Task UntilAsync(
        Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(50))
            Assert.True(waited.Elapsed < Limit, $"Waited in vain for: {what}");
    }
}
