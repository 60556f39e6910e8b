using Adss.Core.Model;
using Adss.Core.Solving.Searches;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>
/// Turns the queries of an <see cref="AwardSolver"/> into searches, and their ends into solutions. A method throws
/// <see cref="OperationCanceledException"/> if the clock stops before it has anything to give.
/// </summary>
internal sealed partial class Queries(LeastShortfall least, ValueSpace? space, bool checksShortcuts = false)
{
    private readonly SolveContext context = least.Context;
    private readonly Tender tender = least.Context.Tender;

    // For a point: its first award by the tie rule, or else weights at which it was the best.
    private readonly Dictionary<Point, Combination> settled = [];
    private readonly Dictionary<Point, double[]> bestAt = [];

    // Every allowed award that a search has ended with. One that the clock stops falls back on these.
    private readonly List<Selection> found = [];

    // A search has shown that no award is allowed.
    private bool isBlocked;

    private ValueSpace Space => space ??= ValueSpace.From(tender.Auction, tender.BidSet);

    private Valuation Valuation => field ??= new(tender, Space);

    /// <summary>Null if there is none.</summary>
    public Combination? AnyAward(SolveClock clock)
    {
        if (found.Count > 0)
            return tender.Combine(found[0]);
        var usable = tender.Conditions.UsableBids;
        if (isBlocked || usable.SelectMany(bid => tender.ItemsOf[bid]).Distinct().Count() < tender.Items.Length)
            return null;
        var search = Start(new(tender, tender.EvenWeights()), clock.Quick, null).RunToFirst();
        if (search.Best is null)
            return search.IsDone ? null : throw new OperationCanceledException();
        found.Add(search.Best);
        return tender.Combine(search.Best);
    }

    public Solution AtRates(RateQuery query, SolveClock clock)
    {
        var score = new RateScore(tender, query.Rates);
        var goal = new Goal(tender, score.Weights)
        {
            Score = score,
            Except = query.Except is null ? null : tender.Find(query.Except),
            SettlesTies = query.SettlesTies,
        };
        var search = Run(goal, query.IsQuick, query.Start is null ? null : tender.Find(query.Start), clock);
        var (sign, unit) = (Math.Sign(score.Money), Math.Abs(score.Money));
        double Cost(Point point) => sign * (double)score.Of(point);
        var solution = Solved(search.Best, search.IsDone, search.Path, Cost, search.Bound * unit);
        if (search.IsDone && goal is { SettlesTies: true, IsOpen: true } && solution.Award is { } first)
            settled.TryAdd(first.Point, first);
        return solution with { Value = sign * solution.Value, Bound = sign * solution.Bound };
    }

    public (Combination Award, bool IsProven) Settle(Combination choice, SolveClock clock)
    {
        if (settled.TryGetValue(choice.Point, out var known))
            return (known, true);
        if (tender.Find(choice) is not { } start)
            return (Rechecked(choice), true);
        var weights = bestAt.GetValueOrDefault(choice.Point) ?? SupportingWeights.Of(context, start, clock.Stop);
        var search = Run(new(tender, weights) { SamePoint = start, SettlesTies = true }, isQuick: false, start, clock);
        var first = search.Best is { } best && tender.Combine(best) is var award && award.Point == choice.Point
            ? award
            : choice;
        return (Rechecked(first), search.IsDone);
    }

    private Search Start(Goal goal, Effort effort, Selection? start)
    {
        var search = new Search(context, goal, effort);
        search.Offer(least.Start);
        search.Offer(start is not null && tender.IsCover(start) ? start : null);
        return search;
    }

    private Search Run(Goal goal, bool isQuick, Selection? start, SolveClock clock)
    {
        var search = clock.Watched = Start(goal, isQuick ? clock.Quick : clock.Full, start);
        search.Run();
        if (checksShortcuts)
            ShortcutCheck.Run(search, clock.Full);
        if (!search.IsDone && (!isQuick || clock.Stop.IsCancellationRequested))
            found.ForEach(search.Offer);
        if (search.Best is { } best && !found.Contains(best))
            found.Add(best);
        isBlocked |= search is { IsDone: true, Best: null } && goal.IsOpen;
        return search;
    }

    private Solution Solved(Selection? best, bool isDone, string path, Func<Point, double> valueOf, double bound)
    {
        if (best is null)
            return (isDone ? Solution.NoneExists : Solution.NoneFound with { Bound = bound }) with { Path = path };
        var award = Rechecked(tender.Combine(best));
        var value = valueOf(award.Point);
        return !least.IsProven ? new(award, SolveStatus.Unproven, value, double.NegativeInfinity, path)
            : isDone ? new(award, SolveStatus.Proven, value, value, path)
            : new(award, SolveStatus.Unproven, value, bound, path);
    }

    private Combination Rechecked(Combination award) => tender.Check.Faults(award.Lines).FirstOrDefault() is { } fault
        ? throw new InvalidOperationException($"The award failed its recheck. {fault}")
        : award;
}
