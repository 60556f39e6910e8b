using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// The combinations that are best for some likely value function. It depends on the bids and the answers alone, and on
/// large rounds each answer costs only a few solves.
/// </summary>
internal sealed class CandidatePool
{
    private const int FunctionsWhenSmall = 48;

    // Bids times solves that one answer may cost, which keeps the wait about the same at any size.
    private const int WorkPerAnswer = 60_000;

    private readonly IReadOnlyList<Member> members;

    private CandidatePool(IReadOnlyList<Member> members) => this.members = members;

    public static CandidatePool Empty { get; } = new([]);

    public IReadOnlyList<Combination> Combinations =>
        [.. members.Select(member => member.Found).DistinctBy(found => found.Point)];

    /// <summary>This pool, with what is best for the functions that are now likely.</summary>
    public CandidatePool Extended(RoundContext round, Posterior posterior)
    {
        var grown = members.ToList();
        var count = round.Attributes.Count;
        var solves = Math.Clamp(WorkPerAnswer / round.Bids.Bids.Count, 2, 8 * count);
        if (grown.Count == 0)
        {
            solves *= 2;
            foreach (var extreme in Enumerable.Range(0, count))
                Solve(round, grown, [.. Enumerable.Range(0, count).Select(j => j == extreme ? 0.0 : -7)]);
        }

        if (round.Solver.IsSmall)
        {
            grown.AddRange(posterior.Representatives(FunctionsWhenSmall)
                .Select(function => new Member([], round.Best(InAuctionScale(round, function)))));
            return new([.. grown.DistinctBy(member => member.Found.Point)]);
        }

        var natural = round.Space.Natural();
        foreach (var function in posterior.Representatives(solves))
            Solve(round, grown, Direction(function, grown, natural));
        return new(grown);
    }

    /// <summary>The combination that a full solve finds where a quick one found this.</summary>
    public Combination Proven(RoundContext round, Combination choice) =>
        members.FirstOrDefault(member => member.Found.Point == choice.Point) is { Direction: [_, ..] direction }
            ? round.Best(Linear(round, direction))
            : choice;

    // Linear solves are the fast ones. A curved function's best lies between the weights behind its two best so far.
    private static double[] Direction(ValueFunction function, List<Member> known, ValueSpace natural)
    {
        var logs = function.Weights.Select(weight => Math.Log(Math.Max(weight, 1e-6))).ToArray();
        if (function.Alpha == 1)
            return logs;

        var ranked = known.DistinctBy(member => member.Found.Point)
            .OrderBy(member => function.Of(natural.Distances(member.Found.Point))).ToList();
        var tangent = Tangent.Logs(function, natural.Distances(ranked[0].Found.Point));
        var from = ranked[0].Direction;
        var step = Centred([.. tangent.Zip(from, (to, at) => to - at)]);
        var reach = ranked.Skip(1).Select(member => Centred([.. member.Direction.Zip(from, (to, at) => to - at)]))
            .Where(other => other.Zip(step, (a, b) => a * b).Sum() > 0)
            .Select(other => other.Max() - other.Min()).DefaultIfEmpty(2).Min();
        var share = Math.Min(1, reach / Math.Max(1e-9, step.Max() - step.Min())) / 2;
        return [.. from.Zip(step, (at, part) => at + (share * part))];
    }

    private static double[] Centred(double[] logs)
    {
        var mean = logs.Average();
        return Array.ConvertAll(logs, log => log - mean);
    }

    private static void Solve(RoundContext round, List<Member> pool, double[] logs)
    {
        // On a lattice, so that nearly equal weights share one solve.
        var direction = Array.ConvertAll(logs, log => Math.Round((log - logs[0]) * 32) / 32);
        if (!pool.Any(member => member.Direction.SequenceEqual(direction)))
        {
            var linear = Linear(round, direction);
            pool.Add(new(direction, round.Solver.Quick(linear, round.Cancel) ?? round.Best(linear)));
        }
    }

    private static ValueFunction Linear(RoundContext round, double[] logs) =>
        InAuctionScale(round, new(Array.ConvertAll(logs, Math.Exp)));

    private static ValueFunction InAuctionScale(RoundContext round, ValueFunction function) =>
        function with { Weights = round.Space.FromNatural(function.Weights) };

    /// <param name="Direction">Logarithms of the natural weights of the linear solve that found it, if one did.</param>
    private sealed record Member(double[] Direction, Combination Found);
}
