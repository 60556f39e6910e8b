using Adss.Core.Model;
using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>
/// The queries through which everything reaches one round's bids. Results that no time limit cuts short do not depend
/// on the order of the input, on units, or on earlier queries. Calls from several threads take turns. The
/// <c>Solve</c> methods tell what is known. The others give a bare award, null if there is none, and throw
/// <see cref="NoAwardInTimeException"/> if the time ends before any allowed award is known.
/// </summary>
/// <param name="space">For queries on value functions. By default it is that of these bids.</param>
/// <param name="solveLimit">For each query alone, while <see cref="Limit"/> is not set.</param>
internal sealed class AwardSolver(Auction auction, BidSet bids, ValueSpace? space = null, TimeSpan? solveLimit = null)
    : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Solution> solved = [];
    private Queries? queries;

    /// <summary>Tests and benchmarks leave some out.</summary>
    public IReadOnlyList<Shortcut> Shortcuts { get; init; } = ShortcutTable.All;

    /// <summary>The test mode, in which every search is repeated by a <see cref="ShortcutCheck"/>.</summary>
    public bool ChecksShortcuts { get; init; }

    /// <summary>For benchmarks, to see where the time goes.</summary>
    public StepWatch? AfterStep { get; init; }

    /// <summary>Shared by the queries from now on.</summary>
    public TimeLimit? Limit { get; set; }

    /// <summary>The largest relative gap so far, quick queries aside; 0 when every answer is proven.</summary>
    public double Gap { get; private set; }

    /// <summary>The whole front is quickly had, so that any query on a function costs microseconds.</summary>
    public bool IsSmall => Ask((own, clock) => own.SmallFront(clock) is not null, () => false, CancellationToken.None);

    public Solution Solve(RateQuery query, CancellationToken cancel = default)
    {
        var unknown = Solution.NoneFound with { Bound = auction.Attributes[0].Sign * double.NegativeInfinity };
        var solution = Ask((own, clock) => own.AtRates(query, clock), () => unknown, cancel);
        return query.IsQuick ? solution : Noted(solution);
    }

    /// <summary>The least value in the region. A proven award is nondominated, also where a weight is zero.</summary>
    public Solution Solve(ValueFunction function, Region region, CancellationToken cancel = default) =>
        Noted(Remembered(function, region, isQuick: false, cancel));

    /// <summary>The least of the greatest of the pieces, which is a convex piecewise-linear value.</summary>
    public Solution Solve(IReadOnlyList<Piece> pieces, CancellationToken cancel = default) =>
        Noted(Ask((own, clock) => own.Least(pieces, clock), () => Solution.NoneFound, cancel));

    /// <summary>
    /// A good award for a linear function, for a fixed amount of work; the best one wherever that is as cheap.
    /// </summary>
    public Solution SolveQuickly(ValueFunction linear, CancellationToken cancel = default) =>
        Remembered(linear, Region.Everywhere, isQuick: true, cancel);

    /// <summary>Null also where the time ends before an award is found in a region that is not everywhere.</summary>
    public Combination? Best(ValueFunction function, Region region, CancellationToken cancel = default) =>
        region is { Bounds: [], Cones: [] }
            ? Required(Solve(function, region, cancel))
            : Solve(function, region, cancel).Award;

    public Combination? Quick(ValueFunction linear, CancellationToken cancel = default) =>
        Required(SolveQuickly(linear, cancel));

    /// <summary>The best score, with ties by the tie rule.</summary>
    public Combination? BestAtRates(IReadOnlyDictionary<string, decimal> rates, CancellationToken cancel = default) =>
        Required(Solve(new RateQuery(rates), cancel));

    /// <summary>The best score among the other sets of bids. Null also where none was found in time.</summary>
    public Combination? RunnerUp(
        IReadOnlyDictionary<string, decimal> rates, Combination award, CancellationToken cancel = default) =>
        Solve(new RateQuery(rates) { Except = award }, cancel).Award;

    /// <summary>One award for each nondominated point, best price first.</summary>
    /// <exception cref="InputException">Some item is divisible, or the time limit came first.</exception>
    public IReadOnlyList<Combination> Front(CancellationToken cancel = default) =>
        Front(int.MaxValue, cancel) ?? throw new InputException(
            "strategy", "The front was not complete within the time limit. Allow more time, or use \"adaptive\".");

    /// <summary>Null if the front has more points, or if the time limit came first.</summary>
    /// <exception cref="InputException">Some item is divisible.</exception>
    public FrontTable? Front(int mostPoints, CancellationToken cancel = default)
    {
        FrontSearch.Check(auction);
        return Ask((own, clock) => own.Front(mostPoints, clock), () => null, cancel);
    }

    public bool IsDominated(Point point, CancellationToken cancel = default)
    {
        var isDominated = Ask((own, clock) => own.IsDominated(point, clock), () => null, cancel);
        Note(isDominated is null ? 1 : 0);
        return isDominated == true;
    }

    /// <summary>
    /// The first by the tie rule among the awards with the choice's point. If the time ends first, it is the first
    /// that was found, and the <see cref="Gap"/> is no longer zero.
    /// </summary>
    public Combination Settle(Combination choice, CancellationToken cancel = default)
    {
        var (settled, isProven) = Ask((own, clock) => own.Settle(choice, clock), () => (choice, false), cancel);
        Note(isProven ? 0 : Solution.LeastGap);
        return settled;
    }

    /// <summary>Null when an award is possible.</summary>
    public Blockage? Diagnose(CancellationToken cancel = default) => Ask(
        (own, clock) => own.AnyAward(clock) is null ? Explain(clock) : null,
        () => throw new NoAwardInTimeException(),
        cancel);

    /// <summary>Lets go of the remembered answers.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            solved.Clear();
            queries = null;
        }
    }

    private static Combination? Required(Solution solution) =>
        solution.Status == SolveStatus.NoneFound ? throw new NoAwardInTimeException() : solution.Award;

    private Blockage Explain(SolveClock clock) => new Diagnosis(auction, bids, (other, offered) =>
    {
        var context = ContextOf(new(other, offered, new Shortfall(Most: null), clock.Stop));
        return new Queries(new(context), space).AnyAward(clock);
    }).Explain();

    private Solution Noted(Solution solution)
    {
        Note(solution.Gap);
        return solution;
    }

    private void Note(double gap)
    {
        lock (gate)
            Gap = Math.Max(Gap, gap);
    }

    // An answer that the clock cut short is kept too, so that a strategy that runs again asks the same questions.
    private Solution Remembered(ValueFunction function, Region region, bool isQuick, CancellationToken cancel)
    {
        lock (gate)
        {
            cancel.ThrowIfCancellationRequested();
            if (queries?.FromSmallFront(function, region) is { } scanned)
                return scanned;
            var numbers = function.Weights.Append(function.Alpha).Select(BitConverter.DoubleToInt64Bits);
            var key = string.Join(' ', (object[])[isQuick, .. numbers, .. region.Bounds, .. region.Cones]);
            if (solved.TryGetValue(key, out var known))
                return known;
            var found =
                Ask((own, clock) => own.Least(function, region, isQuick, clock), () => Solution.NoneFound, cancel);
            return found.Status == SolveStatus.NoneFound ? found : solved[key] = found;
        }
    }

    private T Ask<T>(Func<Queries, SolveClock, T> query, Func<T> outOfTime, CancellationToken cancel)
    {
        lock (gate)
        {
            cancel.ThrowIfCancellationRequested();
            using var clock = new SolveClock(Limit ?? new(solveLimit), cancel);
            try
            {
                queries ??= new(LeastShortfall.Find(auction, bids, ContextOf, clock), space, ChecksShortcuts);
                var answer = query(queries, clock);
                cancel.ThrowIfCancellationRequested();
                return answer;
            }
            catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
            {
                return outOfTime();
            }
        }
    }

    private SolveContext ContextOf(Tender tender) => ChecksShortcuts
        ? new(tender, Shortcuts) { AfterStep = AfterStep, FewBids = 0 }
        : new(tender, Shortcuts) { AfterStep = AfterStep };
}
