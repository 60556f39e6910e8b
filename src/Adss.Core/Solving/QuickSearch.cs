using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>A good allowed combination at given weights, for a fixed amount of work.</summary>
internal static class QuickSearch
{
    /// <returns>Null only if no combination is allowed; and a bound on the weighted cost.</returns>
    public static (Selection? Found, double Bound) Find(SolveContext context, double[] weights, CancellationToken cancel)
    {
        var tender = context.Tender;
        var bound = double.NegativeInfinity;
        if (context.Graph(cancel) is { } graph && tender.SurplusNeverPays && !tender.HasDiscounts && weights.Min() >= 0)
        {
            var free = new CheapestCover(tender, graph, weights).Find(cancel);
            if (free is null || tender.Allows(free))
                return (free, free?.Weigh(weights) ?? 0);
            bound = free.Weigh(weights);
        }
        return (context.Program.Solve(context.Program.Base, null, Allowance.Unlimited(cancel)).Found, bound);
    }
}
