using System.Collections.Concurrent;

namespace Adss.EndToEnd.Tests.Faults;

internal enum Fault
{
    None,
    Refused,
    FailedAfterEffect,
    CutAfterEffect,
    TimedOutAfterEffect,
    EventLost,
    EventRepeated,
}

/// <summary>Draws the fate of each storage call from a seed, and counts what it drew.</summary>
/// <param name="callShare">The share of all calls that go wrong.</param>
/// <param name="eventShare">The share of external events that are lost, and also the share that are repeated.</param>
internal sealed class FaultPlan(int seed, double callShare, double eventShare)
{
    private readonly Random random = new(seed);

    public ConcurrentDictionary<Fault, int> Counts { get; } = new();

    public Fault Next(bool isEvent)
    {
        double draw;
        lock (random)
            draw = random.NextDouble();

        var fault = (draw / callShare, isEvent ? (1 - draw) / eventShare : double.PositiveInfinity) switch
        {
            ( < 0.25, _) => Fault.Refused,
            ( < 0.60, _) => Fault.FailedAfterEffect,
            ( < 0.95, _) => Fault.CutAfterEffect,
            ( < 1, _) => Fault.TimedOutAfterEffect,
            (_, < 1) => Fault.EventLost,
            (_, < 2) => Fault.EventRepeated,
            _ => Fault.None,
        };
        Counts.AddOrUpdate(fault, 1, (_, count) => count + 1);
        return fault;
    }
}
