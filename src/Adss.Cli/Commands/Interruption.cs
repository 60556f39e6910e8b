using System.Runtime.InteropServices;

namespace Adss.Cli.Commands;

/// <summary>
/// Turns the first Ctrl-C or SIGTERM into a cancellation, so that a command can finish in order. A second Ctrl-C ends
/// the process at once, as does a command that has not finished after a minute.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    // One key press arrives twice when a launcher such as `dotnet run` passes it on.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstAt;

    public Interruption() =>
        registrations = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }
            .Select(signal => PosixSignalRegistration.Create(signal, OnSignal))];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        source.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        if (Interlocked.CompareExchange(ref firstAt, TimeProvider.System.GetTimestamp(), 0) != 0)
        {
            context.Cancel = TimeProvider.System.GetElapsedTime(firstAt) < Echo;
            return;
        }
        context.Cancel = true;
        _ = source.CancelAsync();
        _ = Task.Delay(Grace).ContinueWith(_ => Environment.Exit(1), TaskScheduler.Default);
    }
}
