using Adss.Core.Model;
using Adss.Service.Coordination;
using Adss.Service.Pages.Teams;

namespace Adss.Service.Tests.Pages;

public sealed class ProgressTests
{
    [Fact]
    public void A_long_solve_is_told_by_its_time_its_best_award_and_its_gap()
    {
        var auction = new Auction { Currency = "EUR", Items = [new("X")], Attributes = [new("price")] };
        var solve = new RunningSolve(42.7, new Dictionary<string, decimal> { ["price"] = 1_204_500 }, 0.01234);

        Assert.Equal(
            "It has run for 42 seconds. The best award so far comes to 1,204,500 EUR. One up to 1.2% better may exist.",
            string.Join(' ', ProgressPart.Sentences(solve, new(auction))));
        Assert.NotEqual(ProgressPart.Stamp(solve), ProgressPart.Stamp(solve with { Seconds = 53 }));
    }
}
