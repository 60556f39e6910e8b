namespace Adss.EndToEnd.Tests.Faults;

public sealed class TwoProcessTests
{
    [Fact]
    public async Task Two_processes_share_the_work_and_one_finishes_it_when_the_other_dies()
    {
        var report = await new FaultRun(Auctions: 16, Seed: 2) { Processes = 2, Kills = 1 }.RunAsync();

        Assert.True(report.Failures.Count == 0, string.Join('\n', [.. report.Failures, report.Log]));
        Assert.Equal(1, report.Kills);
        Assert.All(report.ActivitiesByProcess, finished => Assert.True(finished > 0, "One process did no work."));
    }
}
