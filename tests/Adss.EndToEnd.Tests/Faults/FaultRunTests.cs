namespace Adss.EndToEnd.Tests.Faults;

public sealed class FaultRunTests
{
    [Fact]
    public async Task Kills_storage_faults_and_lost_or_repeated_events_change_no_auction()
    {
        var report =
            await new FaultRun(Auctions: 6, Seed: 1) { Kills = 2, CallShare = 0.02, EventShare = 0.1 }.RunAsync();

        Assert.True(report.Failures.Count == 0, string.Join('\n', [.. report.Failures, report.Log]));
        Assert.Equal(2, report.Kills);
        Assert.Contains(Fault.FailedAfterEffect, report.Calls.Keys);
        Assert.Contains(report.Calls.Keys, fault => fault is Fault.EventLost or Fault.EventRepeated);
    }
}
