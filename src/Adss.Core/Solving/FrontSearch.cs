using Adss.Core.Model;
using Adss.Core.Solving.Evolution;
using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Programs;

namespace Adss.Core.Solving;

internal enum FrontMethod
{
    Auto,
    Epsilon,
    Evolve,
}

/// <param name="IsExact">These are all of the nondominated points, and no others.</param>
/// <param name="IsPartial">The search was stopped before its end.</param>
internal sealed record FrontResult(FrontTable Points, bool IsExact, bool IsPartial);

/// <summary>One search for a front, which can be watched from another thread and stopped.</summary>
internal sealed class FrontSearch
{
    private readonly SolveContext context;

    public FrontSearch(Auction auction, BidSet bids)
    {
        context = new(new(auction, bids));
        Progress = new(context.Tender);
    }

    public FrontProgress Progress { get; }

    /// <summary>For <see cref="FrontMethod.Evolve"/>.</summary>
    public EvolutionPlan Plan { get; init; } = new();

    /// <param name="stop">Ends the search with what it has found so far.</param>
    public FrontResult Run(FrontMethod method, CancellationToken stop = default)
    {
        try
        {
            var front = method switch
            {
                FrontMethod.Epsilon => ByEpsilon(stop),
                FrontMethod.Evolve => Nsga.Run(context, Plan, Progress, stop),
                _ => AutoFront.Find(context, Progress, stop),
            };
            return new(front, method != FrontMethod.Evolve && context.Gap == 0, IsPartial: false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return new(Progress.Table(), IsExact: false, IsPartial: true);
        }
    }

    private FrontTable ByEpsilon(CancellationToken stop)
    {
        new BoxSearch(context.Tender, Progress).Run(new ExactBoxSolver(context.Program, stop).Solve);
        return Progress.Table();
    }
}
