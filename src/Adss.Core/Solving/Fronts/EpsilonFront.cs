using Adss.Core.Solving.Programs;

namespace Adss.Core.Solving.Fronts;

/// <summary>The exact front by ε-constraint alone: the thesis's method, and the baseline for the others.</summary>
internal static class EpsilonFront
{
    public static FrontTable Find(SolveContext context, BackEnd? backEnd, FrontProgress progress, CancellationToken cancel)
    {
        var model = context.Program;
        using var live = (backEnd ?? BackEnd.CpSat) is not BackEnd.CpSat and var floating ? new LiveBoxSolver(model, floating, cancel) : null;
        BoxSearch.Run(context.Tender, live is null ? new ExactBoxSolver(model, cancel).Solve : live.Solve, progress);
        return progress.Table();
    }
}
