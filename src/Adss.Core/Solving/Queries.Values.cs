using Adss.Core.Model;
using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

// The queries on value functions and fronts.
internal sealed partial class Queries
{
    // The first takes some tens of milliseconds. The second is still less than the integer programs that it spares.
    private const long SmallWork = 20_000_000, MediumWork = 200_000_000;
    private const int MostScanned = 20_000;

    private readonly Dictionary<long, (FrontScan Scan, string Path)?> scans = [];
    private FrontTable? front;

    public FrontScan? SmallFront(SolveClock clock) => Scan(SmallWork, clock.Stop)?.Scan;

    /// <summary>Null unless the tender is already known to be small.</summary>
    public Solution? FromSmallFront(ValueFunction function, Region region) =>
        scans.GetValueOrDefault(SmallWork) is var (scan, path)
            ? Scanned(scan.Best(function, region), path, Of(function))
            : null;

    public Solution Least(ValueFunction function, Region region, bool isQuick, SolveClock clock)
    {
        if (Scan(SmallWork, clock) is var (small, path))
            return Scanned(small.Best(function, region), path, Of(function));
        var (isLinear, isEverywhere) = (function.Alpha == 1, region is { Bounds: [], Cones: [] });
        var weights = Valuation.OnCosts(function.Weights);

        // Where a weight is next to nothing, the best award may be dominated, and its ties are of no interest.
        var sizes = weights.Zip(tender.EvenWeights(), (weight, even) => weight / even).ToList();
        var hidesSteps = sizes.Min() <= 1e-7 * sizes.Sum();
        var settles = isLinear && isEverywhere && !isQuick && !hidesSteps && !tender.IsPlain;
        var search = Run(new(tender, weights) { SettlesTies = settles }, isQuick || !isLinear, null, clock);
        var bound = search.Bound + Valuation.AtOrigin(function.Weights);
        if (search.Best is not { } start)
            return Solved(null, search.IsDone, search.Path, Of(function), isLinear ? bound : 0);

        var isInside = isEverywhere || region.Contains(tender.Combine(start).Point, tender.Auction.Attributes);
        if (isLinear && isInside)
        {
            var isUndominated = isQuick || !hidesSteps || search.IsUndominated;
            var (best, isDone) = isUndominated || !search.IsDone ? (start, search.IsDone) : Undominated(start, clock);
            var solution = Solved(best, isDone, search.Path, Of(function), bound);
            if (search.IsDone)
                bestAt.TryAdd(solution.Award!.Point, weights);
            if (search.IsDone && settles)
                settled.TryAdd(solution.Award!.Point, solution.Award);
            return solution;
        }
        return Scan(MediumWork, clock) is var (medium, name)
            ? Scanned(medium.Best(function, region), name, Of(function))
            : ByProgram(ConvexValue.From(function), region, isInside ? start : null, isLinear ? bound : 0, clock);
    }

    public Solution Least(IReadOnlyList<Piece> pieces, SolveClock clock)
    {
        var value = ConvexValue.From(pieces);
        double Of(Point point) => value.Of(Space.Distances(point));
        if (Scan(SmallWork, clock) is var (small, path))
        {
            var rows = Enumerable.Range(0, small.Front.Count).OrderBy(row => Of(small.Front.Point(row)));
            return Scanned(rows.Select(row => small.Front[row]).FirstOrDefault(), path, Of);
        }

        // The best award of one piece is the best of all if no other piece is higher there.
        var (start, bound) = ((Selection?)null, double.NegativeInfinity);
        HashSet<Piece> tried = [];
        for (var piece = pieces[0]; tried.Add(piece); piece = value.Tangent(Valuation.Distances(start)))
        {
            var own = Least(new ValueFunction(piece.Weights), Region.Everywhere, isQuick: false, clock);
            bound = Math.Max(bound, own.Bound + piece.Offset);
            if (own.Award is not { } award)
                return own;
            if (own.Status == SolveStatus.Proven && Of(award.Point) <= piece.Of(Space.Distances(award.Point)))
                return own with { Value = Of(award.Point), Bound = Of(award.Point) };
            if (start is null || Of(award.Point) < value.Of(Valuation.Distances(start)))
                start = tender.Find(award)!;
        }
        return ByProgram(value, Region.Everywhere, start, bound, clock);
    }

    /// <summary>Null if it has more points.</summary>
    public FrontTable? Front(int mostPoints, SolveClock clock)
    {
        front ??= SmallFront(clock)?.Front;
        if (front is null && mostPoints < MostScanned && tender.IsPlain && context.Graph(clock.Stop) is not null)
            return Scan(MediumWork, clock.Stop)?.Scan.Front is { } medium && medium.Count <= mostPoints ? medium : null;
        front ??= FrontShortcut.Find(context, new(tender), clock.Allowance.Stop);
        return front.Count <= mostPoints ? front : null;
    }

    /// <summary>Null if the time ran out.</summary>
    public bool? IsDominated(Point point, SolveClock clock)
    {
        if ((Scan(SmallWork, clock) ?? Scan(MediumWork, clock)) is var (scan, _))
            return scan.Dominates(point);
        var outcome = RegionSearch.Dominating(context.Program(clock.Allowance.Stop), point, clock.Allowance);
        return outcome.Found is not null ? true : outcome.IsProven ? false : null;
    }

    private Func<Point, double> Of(ValueFunction function) => point => function.Of(Space.Distances(point));

    private Solution Scanned(Combination? award, string path, Func<Point, double> valueOf)
    {
        if (award is null)
            return Solution.NoneExists with { Path = path };
        var value = valueOf(award.Point);
        return least.IsProven
            ? new(award, SolveStatus.Proven, value, value, path)
            : new(award, SolveStatus.Unproven, value, double.NegativeInfinity, path);
    }

    private Solution ByProgram(ConvexValue value, Region region, Selection? start, double bound, SolveClock clock)
    {
        var outcome = new Outcome(start, IsProven: false, bound);
        try
        {
            var model = context.Program(clock.Allowance.Stop);
            outcome = new RegionSearch(model, Valuation, region, clock.Allowance).Find(value, start);
        }
        catch (OperationCanceledException) when (start is not null)
        {
            // The start is the answer.
        }
        var (best, isDone) = outcome is { IsProven: true, Found: { } proven }
            ? Undominated(proven, clock)
            : (outcome.Found, outcome.IsProven);
        double Of(Point point) => value.Of(Space.Distances(point));
        return Solved(best, isDone, GeneralSearch.Name, Of, Math.Max(bound, outcome.Bound));
    }

    private (Selection? Best, bool IsDone) Undominated(Selection best, SolveClock clock)
    {
        while (!clock.Allowance.Stop.IsCancellationRequested)
        {
            var model = context.Program(clock.Cancel);
            var outcome = RegionSearch.Dominating(model, tender.Combine(best).Point, clock.Allowance);
            if (outcome.Found is null)
                return (best, outcome.IsProven);
            best = outcome.Found;
        }
        return (best, false);
    }

    // Null also where the clock stops it, so that a search can still fall back on the awards that are known.
    private (FrontScan Scan, string Path)? Scan(long work, SolveClock clock)
    {
        try
        {
            return Scan(work, work == SmallWork ? clock.Stop : clock.Allowance.Stop);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private (FrontScan Scan, string Path)? Scan(long work, CancellationToken stop)
    {
        if (scans.TryGetValue(work, out var known))
            return known;
        var shortcut = context.Shortcuts.OfType<ScanShortcut>().FirstOrDefault();
        var table = shortcut?.Run(context, work, stop);
        return scans[work] = table is null || (work == SmallWork && table.Count > MostScanned)
            ? null
            : (new(table, tender.Auction.Attributes, Valuation), shortcut!.Name);
    }
}
