using Adss.Core.Solving.Covers;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// The exact front, by the method that suits the tender's structure. Each hands on what it has found.
/// </summary>
internal static class AutoFront
{
    private const int MostEdges = 400_000;
    private const long QuickWork = 30_000_000, QuickSteps = 1_000_000;

    public static FrontTable Find(SolveContext context, FrontProgress progress, CancellationToken cancel) =>
        (context.Shortcuts == Shortcuts.None ? null : OnGraphs(context, progress, cancel))
        ?? new RelaxedFront(context, progress, cancel).Find();

    private static FrontTable? OnGraphs(SolveContext context, FrontProgress progress, CancellationToken cancel)
    {
        var (tender, triesQuickly) = (context.Tender, context.Shortcuts == Shortcuts.All);
        if (DiscountGraphs.Suit(tender))
            return new DiscountFront(tender, cancel).Find(progress);
        if (tender.IsPlain)
        {
            return CoverGraph.Build(tender, BeatenBids.AtAllWeights(tender), MostEdges, cancel) is { } plain
                ? new GraphFront(tender, plain, progress, cancel).Find(triesQuickly ? QuickWork : 0)
                : null;
        }
        return triesQuickly && tender.SurplusNeverPays && context.Graph(cancel) is { } graph
            ? WalkedFront.Run(tender, graph, QuickSteps, cancel)
            : null;
    }
}
