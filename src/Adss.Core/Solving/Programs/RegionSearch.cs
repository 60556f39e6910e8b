using Adss.Core.Model;
using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>
/// The best combination in a region by integer programs. A weighted sum takes one. An L-alpha distance is convex, so
/// it is minimised over its tangents, with one more added until they meet it (Kelley, 1960).
/// </summary>
internal sealed class RegionSearch
{
    private const double Precision = 1e-9;
    private const decimal TangentRoom = 1L << 46;

    private readonly AwardProgram model;
    private readonly Tender tender;
    private readonly Valuation valuation;
    private readonly Region region;
    private readonly Allowance allowance;
    private readonly (int Attribute, long Cost)[] limits;
    private IntegerProgram program;

    public RegionSearch(AwardProgram model, Valuation valuation, Region region, Allowance allowance)
    {
        (this.model, tender, this.valuation, this.region, this.allowance) =
            (model, model.Tender, valuation, region, allowance);
        limits = [.. region.Bounds.Select(b => (b.Attribute, tender.Objectives[b.Attribute].Below(b.Value)))];
        program = model.Base.With(limits.Select(limit => model.AtMost(limit.Attribute, limit.Cost)));
        foreach (var cone in region.Cones)
            LeaveOut(cone);
    }

    /// <summary>Some combination that is no worse than the limits, and better than one of the marks.</summary>
    public static Outcome Within(AwardProgram model, long[] limits, long[] marks, Allowance allowance)
    {
        var attributes = Enumerable.Range(0, limits.Length);
        var program = model.Base.With(attributes.Select(j => model.AtMost(j, limits[j])))
            .WithAnyOf(attributes.Select(j => model.AtMost(j, marks[j] - 1)));
        var (weights, _) = model.Rescale(model.Tender.EvenWeights());
        return model.Solve(program, model.AtMost(weights, 0), allowance, found =>
            Dominance.NoWorse(found.Costs, limits) && !Dominance.NoWorse(marks, found.Costs));
    }

    /// <param name="start">An allowed combination in the region, if one is known.</param>
    /// <returns>The best found, and a bound on the function; the bound is its value when it is proven.</returns>
    public (Selection? Best, double Bound) Find(ValueFunction function, Selection? start)
    {
        var (best, bound) = function.Alpha == 1 || start is null ? Linear(function.Weights, start) : (start, 0);
        if (function.Alpha != 1 && best is not null)
            (best, bound) = Convex(function, best);
        if (best is null || (function.Alpha == 1 && CannotHideAStep(function.Weights)))
            return (best, bound);
        while (Within(model, best.Costs, best.Costs, allowance).Found is { } better)
            best = better;
        return (best, bound);
    }

    private (Selection?, double) Linear(IReadOnlyList<double> weights, Selection? start)
    {
        var onCosts = valuation.OnCosts(weights);
        var (scaled, factor) = model.Rescale(onCosts);
        var objective = model.AtMost(scaled, 0);
        var outcome = Solve(objective, start);
        if (outcome.Found is not { } found)
            return (start, outcome.IsProven && start is null ? double.PositiveInfinity : double.NegativeInfinity);

        var slack = outcome.IsProven ? 0 : outcome.Slack * (double)objective.Step / factor;
        var bound = found.Weigh(onCosts) + valuation.AtOrigin(weights) - slack;
        return (start?.Weigh(onCosts) <= found.Weigh(onCosts) ? start : found, bound);
    }

    private (Selection, double) Convex(ValueFunction function, Selection best)
    {
        double Value(Selection selection) => function.Of(valuation.Distances(selection));
        var (onCosts, factor) = model.Rescale(valuation.OnCosts(function.Weights));
        var step = (model.Terms(onCosts).Sum(term => Math.Abs(term.Coefficient)) + 1 + (decimal)(Value(best) * factor))
            / TangentRoom;
        var height = program.Domains.Count;
        program = program with { Domains = [.. program.Domains, (0, 2 * (long)TangentRoom)] };

        var tangents = new List<double[]>();
        for (var j = 0; j < tender.Width; j++)
            AddTangent([.. tender.Axis(j).Select(share => share * function.Weights[j])]);
        for (var (last, bound) = (best, 0.0); ;)
        {
            if (double.IsFinite(function.Alpha))
                AddTangent(Gradient(function, valuation.Distances(last)));
            var outcome = Solve(new([height], [1], 0), null);
            if (outcome.Found is null)
                return (best, bound);
            last = outcome.Found;
            best = Value(last) < Value(best) ? last : best;
            var reached = Math.Max(0, tangents.Max(t => t.Zip(valuation.Distances(last), (w, d) => w * d).Sum()));
            bound = Math.Max(bound, reached - (outcome.Slack * (double)step / factor));
            if (!outcome.IsProven)
                return (best, bound);
            if (Value(best) <= reached * (1 + Precision))
                return (best, Value(best));
        }

        void AddTangent(double[] weights)
        {
            tangents.Add(weights);
            decimal[] scaled = [.. valuation.OnCosts(weights).Select(weight => (decimal)(weight * factor))];
            var terms = model.Terms(scaled).ToList();
            var fixedPart = (valuation.AtOrigin(weights) * factor)
                + scaled.Zip(tender.Objectives, (w, o) => (double)w * o.Origin).Sum();
            program = program.With(new Row(
                [.. terms.Select(term => term.Variable), height],
                [.. terms.Select(term => (long)Math.Round(term.Coefficient / step)), -1],
                (long)Math.Clamp(-fixedPart / (double)step, -1e18, 1e18)));
        }
    }

    private static double[] Gradient(ValueFunction function, double[] distances)
    {
        var value = function.Of(distances);
        return [.. function.Weights.Zip(distances, (weight, distance) =>
            weight * distance > 0 ? weight * Math.Pow(weight * distance / value, function.Alpha - 1) : 0)];
    }

    // A cone's edge is rounded outwards. A point that slips through is ruled out, with all that it dominates.
    private Outcome Solve(Row objective, Selection? hint)
    {
        while (true)
        {
            var outcome = model.Solve(program, objective, allowance, MeetsLimits, hint);
            if (outcome.Found is not { } found
                || region.Cones.Count == 0
                || region.Contains(tender.Combine(found).Point, tender.Auction.Attributes))
            {
                return outcome;
            }
            program = program.WithAnyOf(found.Costs.Select((cost, j) => model.AtMost(j, cost - 1)));
        }
    }

    private bool MeetsLimits(Selection found) => limits.All(limit => found.Costs[limit.Attribute] <= limit.Cost);

    private void LeaveOut(PreferenceCone cone)
    {
        var objectives = tender.Objectives;
        double Cost(Point point, int j) =>
            Numbers.ToDouble(objectives[j].Attribute.Sign * point[j] * objectives[j].Divisor / objectives[j].Grid.Step);
        double Span(int j) => Math.Abs(Cost(cone.Rejected, j) - Cost(cone.Preferred, j));
        Row Better(int j) => model.AtMost(j, objectives[j].Below(cone.Rejected[j]));

        var (weights, _) = model.Rescale([Span(1), Span(0)]);
        double[] level = [.. weights.Select((weight, j) => (double)weight * Cost(cone.Rejected, j))];
        var inFront =
            model.AtMost(weights, (decimal)Math.Clamp(level.Sum() + (1e-9 * level.Sum(Math.Abs)), -1e27, 1e27));
        program = program.WithAnyOf(Better(cone.WorseIn(tender.Auction.Attributes)), inFront)
            .WithAnyOf(Better(0), Better(1));
    }

    // Whether one step in any attribute outweighs the objective's rounding, so that its optimum is nondominated.
    private bool CannotHideAStep(IReadOnlyList<double> weights)
    {
        var (scaled, _) = model.Rescale(valuation.OnCosts(weights));
        var objective = model.AtMost(scaled, 0);
        return scaled.Min() > (objective.IsExact ? 0 : objective.Step * objective.Variables.Length);
    }
}
