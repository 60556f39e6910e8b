using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.TestSupport;

namespace Adss.Core.Tests.Solving;

/// <summary>A cap on winners has heuristics and bounds of its own, which must never rule out the best award.</summary>
public class WinnerCapTests
{
    [Fact]
    public void The_best_award_and_its_ties_are_those_of_a_solver_without_shortcuts()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var (free, bids) = RandomAuctions.Make(seed, Features.Ties, items: 9, sellers: 7);
            var auction = free with { Rules = [new() { Measure = Measure.Winners, Max = 2 + (seed % 2) }] };
            var (space, function) = (ValueSpace.From(auction, bids), new ValueFunction([0.6, 0.4]));
            double Value(Combination award) => function.Of(space.Distances(award.Point));
            using var solver = new AwardSolver(auction, bids, space) { Shortcuts = Shortcuts.Graph };
            using var plain = new AwardSolver(auction, bids, space) { Shortcuts = Shortcuts.None };

            var (quick, best) = (solver.Quick(function), solver.Best(function, Region.Everywhere));

            Assert.Equal(Value(plain.Best(function, Region.Everywhere)), Value(best), 1e-9);
            Assert.Equal(plain.Settle(best).Bids, solver.Settle(best).Bids);
            Assert.InRange(Value(quick) - Value(best), -1e-9, (solver.QuickGap(function) * Value(quick)) + 1e-9);
        }
    }
}
