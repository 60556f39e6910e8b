using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>
/// What the queries on one tender share: its graph and program, built when first needed, and the gap.
/// </summary>
internal sealed class SolveContext(Tender tender, TimeSpan? limit = null, Shortcuts shortcuts = Shortcuts.All)
{
    private (bool IsBuilt, CoverGraph? Value) graph;
    private AwardProgram? program;

    public Tender Tender => tender;

    public Shortcuts Shortcuts => shortcuts;

    /// <summary>Amounts that had to be rounded leave a gap of one step in 2^62.</summary>
    public double Gap { get; private set; } = tender.Objectives.All(objective => objective.Grid.IsExact) ? 0 : 2e-19;

    public AwardProgram Program => program ??= new(tender, tender.Conditions.UsableBids);

    private int MostEdges => Math.Max(400_000, 25 * tender.Bids.Length);

    public static double RelativeGap(double value, double bound) =>
        ((value - bound) / Math.Max(Math.Abs(value), double.Epsilon)) switch
        {
            <= 1e-12 => 0,
            < 1 and var gap => gap,
            _ => 1,
        };

    /// <summary>Null where there are too many covered sets.</summary>
    public CoverGraph? Graph(CancellationToken cancel)
    {
        if (!graph.IsBuilt && shortcuts != Shortcuts.None)
            graph = (true, CoverGraph.Build(tender, tender.Conditions.UsableBids, MostEdges, cancel));
        return graph.Value;
    }

    /// <summary>The whole graph, or else one without the bundles that single bids beat at these weights.</summary>
    public (CoverGraph Graph, bool IsWhole)? GraphAt(double[] weights, CancellationToken cancel)
    {
        if (Graph(cancel) is { } whole)
            return (whole, true);
        var bids = shortcuts == Shortcuts.None ? tender.Conditions.UsableBids : BeatenBids.AtWeights(tender, weights);
        return bids.Length < tender.Conditions.UsableBids.Length
            && CoverGraph.Build(tender, bids, MostEdges, cancel) is { } thin
            ? (thin, false)
            : null;
    }

    /// <summary>A fresh solve, since one from the last basis could depend on the queries before it.</summary>
    public Duals? Relax(double[] weights, CancellationToken cancel)
    {
        using var relaxation = new Relaxation(
            tender.IsPlain && tender.IsAdditive ? new(tender, BeatenBids.AtWeights(tender, weights)) : Program);
        return relaxation.Solve(weights, cancel);
    }

    public Allowance Allow(CancellationToken cancel) => new(limit?.TotalSeconds ?? double.PositiveInfinity, cancel);

    /// <summary>Records an answer that is not proven: nothing is below the bound.</summary>
    public void Note(double value, double bound) => Gap = Math.Max(Gap, RelativeGap(value, bound));

    /// <summary>Records a search that ended before it found anything or proved that there is nothing.</summary>
    public void NoteUnknown() => Gap = 1;

    /// <summary>
    /// The program over just the bids that can be in a combination whose weighted cost is within the limit.
    /// </summary>
    public AwardProgram ProgramWithin(Bearing? bearing, double limit)
    {
        if (bearing is null)
            return Program;
        var least = bearing.LeastWith();
        return new(tender, tender.Conditions.UsableBids.Where(bid => least[bid] <= limit));
    }
}
