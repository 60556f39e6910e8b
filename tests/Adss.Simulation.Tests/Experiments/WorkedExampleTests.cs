using Adss.Simulation.Experiments;

namespace Adss.Simulation.Tests.Experiments;

public class WorkedExampleTests
{
    [Fact]
    public void The_printed_bids_give_the_printed_rounds_and_winners()
    {
        var (rounds, award) = WorkedExample.Replay();

        Assert.Equal([10, 176, 50, 31, 30, 29, 29], rounds.Select(round => round.Front));
        Assert.Equal([6, 8, 5, 2, 2, 1, 1], rounds.Select(round => round.Shown));
        Assert.Equal(
            [3.7987, 3.3856, 3.1795, 2.9190, 2.8228, 2.7481, 2.7278], rounds.Select(r => Math.Round(r.Value, 4)));
        Assert.Equal(["S1 B5", "S2 B2", "S2 B4", "S2 B6"], award.Bids.Select(bid => $"{bid.Seller} {bid.Id}").Order());
        foreach (var (ours, printed) in rounds.Zip(Published.WorkedExample))
        {
            Assert.Equal(printed.Weight, ours.Weight, 0.0005);
            Assert.Equal(printed.Lower, ours.Lower, 0.0005);
            Assert.Equal(printed.Upper, ours.Upper, 0.0005);
            Assert.Equal(printed.Targets, ours.Targets, (a, b) => Math.Abs(a - b) <= 0.002);
        }
    }
}
