using Adss.Core.Solving.Covers;

namespace Adss.Core.Solving.Fronts;

/// <summary>The exact front, by the method that suits the tender's structure. Each hands on what it has found.</summary>
internal static class AutoFront
{
    private const int MostEdges = 400_000;
    private const long QuickWork = 30_000_000, QuickSteps = 1_000_000;

    public static FrontTable Find(SolveContext context, FrontProgress progress, CancellationToken cancel)
    {
        var tender = context.Tender;
        var takesAll = context.Shortcuts == Shortcuts.All;
        var front = context.Shortcuts == Shortcuts.None ? null
            : DiscountGraphs.Suit(tender) ? new DiscountFront(tender, cancel).Find(progress)
            : tender.IsPlain && CoverGraph.Build(tender, BeatenBids.AtAllWeights(tender), MostEdges, cancel) is { } plain
                ? new GraphFront(tender, plain, progress, cancel).Find(takesAll ? QuickWork : 0)
            : takesAll && !tender.IsPlain && tender.SurplusNeverPays && context.Graph(cancel) is { } graph
                ? WalkedFront.Run(tender, graph, QuickSteps, cancel)
            : null;
        return front ?? new RelaxedFront(context, progress, cancel).Find();
    }
}
