using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Searches;

/// <summary>Hears of each step of a search as it ends, with its name and how long it took.</summary>
internal delegate void StepWatch(Search search, string step, TimeSpan time);

/// <summary>What the queries on one tender share: its shortcuts, and once built its graph and program.</summary>
/// <param name="table">Those that do not suit the tender are left out.</param>
internal sealed class SolveContext(Tender tender, IReadOnlyList<Shortcut> table)
{
    private const int SharedEdges = 400_000, OwnEdgesPerBid = 100, LeastEdgesPerBid = 25;

    private (bool IsBuilt, CoverGraph? Value) graph;
    private AwardProgram? program;

    public Tender Tender => tender;

    public IReadOnlyList<Shortcut> Table => table;

    public IReadOnlyList<Shortcut> Shortcuts { get; } = [.. table.Where(shortcut => shortcut.Suits(tender))];

    /// <summary>See <see cref="Search.HasFewBids"/>. At zero, small tenders take the paths of large ones.</summary>
    public int FewBids { get; init; } = 400;

    public StepWatch? AfterStep { get; init; }

    /// <summary>Over all usable bids.</summary>
    public AwardProgram Program(CancellationToken cancel) =>
        program ??= new(tender, tender.Conditions.UsableBids, null, cancel);

    /// <summary>Over all usable bids. Null where there are too many covered sets.</summary>
    public CoverGraph? Graph(CancellationToken cancel)
    {
        if (!graph.IsBuilt)
            graph = (true, Graph(tender.Conditions.UsableBids, SharedEdges, cancel));
        return graph.Value;
    }

    /// <summary>For one search. Null where it would take longer to build than a linear relaxation to solve.</summary>
    public CoverGraph? Graph(int[] bids, CancellationToken cancel) =>
        Graph(bids, Math.Min(SharedEdges, OwnEdgesPerBid * bids.Length), cancel);

    private CoverGraph? Graph(int[] bids, int mostEdges, CancellationToken cancel) =>
        CoverGraph.Build(tender, bids, Math.Max(mostEdges, LeastEdgesPerBid * bids.Length), cancel);
}
