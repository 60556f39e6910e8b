using Adss.Core.Solving.Programs;

namespace Adss.Core.Solving.Fronts;

/// <summary>The exact front, by the method that suits the tender's structure.</summary>
internal static class AutoFront
{
    public static FrontTable Find(SolveContext context, FrontProgress progress, CancellationToken cancel)
    {
        var tender = context.Tender;
        if (tender.IsPlain && Covers.CoverGraph.Build(tender, Covers.BeatenBids.AtAllWeights(tender), 400_000, cancel) is { } graph && LabelSweep.Run(tender, graph, long.MaxValue, cancel) is { } swept)
            return swept;
        new BoxSearch(tender, progress).Run(new ExactBoxSolver(context.Program, cancel).Solve);
        return progress.Table();
    }
}
