using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>The solves of a <see cref="BoxSearch"/> on CP-SAT, exact for amounts of any size.</summary>
internal sealed class ExactBoxSolver(AwardProgram model, CancellationToken cancel)
{
    private readonly Row price = model.AtMost(0, 0);

    /// <summary>The best price within the limits. Another combination at that price may dominate it.</summary>
    public Selection? Solve(long[] limits)
    {
        var found = Within(limits);
        while (!price.IsExact && found is not null && Within([found.Costs[0] - 1, .. limits[1..]]) is { } cheaper)
            found = cheaper;
        return found;
    }

    private Selection? Within(long[] limits)
    {
        var binding = Enumerable.Range(0, limits.Length).Where(j => limits[j] < model.Tender.Objectives[j].High);
        var program = model.Base.With(binding.Select(j => model.AtMost(j, limits[j])));
        var outcome =
            model.Solve(program, price, Allowance.Unlimited(cancel), found => Dominance.NoWorse(found.Costs, limits));
        return outcome.IsProven
            ? outcome.Found
            : throw new InvalidOperationException("The amounts have too many digits for an exact front. Round them.");
    }
}
