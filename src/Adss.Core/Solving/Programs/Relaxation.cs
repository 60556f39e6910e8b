using Adss.Core.Solving.Tenders;
using Google.OrTools.LinearSolver;

namespace Adss.Core.Solving.Programs;

/// <summary>
/// What the linear relaxation proves at some weights: every allowed combination costs at least the bound, plus the
/// reduced cost of each of its offers, plus an item's price for each time it is supplied beyond the first.
/// </summary>
/// <param name="Reduced">For each offer; never negative, and infinite where the offer is not in the program.</param>
/// <param name="Costs">Of the fractional solution.</param>
internal sealed record Duals(
    Tender Tender, double[] Weights, double Bound, double[] Reduced, double[] ItemPrices, double[] Costs)
{
    /// <summary>The least that holding the bid adds to the bound.</summary>
    public double Extra(int bid) => Math.Min(Reduced[bid], Reduced[Tender.DiscountedOffer(bid)]);

    /// <summary>Reduced-cost fixing: those of the bids that can be in a combination within the limit.</summary>
    public int[] BidsWithin(int[] bids, double limit) => Array.FindAll(bids, bid => Bound + Extra(bid) <= limit);
}

/// <summary>
/// The linear relaxation of a program, on GLOP. Bounds are worked out here from GLOP's duals, and any duals give valid
/// ones, so its tolerances cannot make an answer wrong.
/// </summary>
internal sealed class Relaxation : IDisposable
{
    private const double LargestCost = 1000;

    private readonly AwardProgram model;
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Variable?[] variables;
    private readonly Constraint[] covers, rows;

    public Relaxation(AwardProgram model)
    {
        this.model = model;
        var program = model.Base;
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false max_deterministic_time:20");

        // With no upper bounds on the offers, none is left with a negative reduced cost.
        bool IsFree(int variable) => variable < model.Tender.OfferCount && model.Tender.SurplusNeverPays;
        variables = [.. program.Domains.Select((domain, v) => program.Uses(v)
            ? solver.MakeNumVar(domain.Low, IsFree(v) ? double.PositiveInfinity : domain.High, "")
            : null)];
        covers = solver.AddCovers(variables, program);
        rows = [.. program.Rows.Select(row => solver.Add(variables, row))];
    }

    /// <summary>Starts from the last solve's basis. Null if the relaxation was not solved.</summary>
    public Duals? Solve(double[] weights, CancellationToken cancel)
    {
        var costs = model.Coefficients(weights);
        var scale = Math.Max(costs.Max(Math.Abs), 1e-300) / LargestCost;
        var objective = solver.Objective();
        for (var v = 0; v < variables.Length; v++)
        {
            if (variables[v] is { } variable)
                objective.SetCoefficient(variable, costs[v] / scale);
        }
        if (solver.Solve(cancel) != Solver.ResultStatus.OPTIMAL)
            return null;

        var program = model.Base;
        var prices = Array.ConvertAll(
            covers, c => scale * (program.ExactlyOnce ? c.DualValue() : Math.Max(0, c.DualValue())));
        var (bound, size) =
            (prices.Sum() + weights.Zip(model.Tender.Objectives, (w, o) => w * o.Origin).Sum(), prices.Sum(Math.Abs));
        foreach (var (cover, price) in program.Covers.Zip(prices))
        {
            foreach (var offer in cover)
                costs[offer] -= price;
        }
        foreach (var (row, constraint) in program.Rows.Zip(rows))
        {
            var price = scale * Math.Max(0, -constraint.DualValue());
            (bound, size) = (bound - (price * row.Limit), size + Math.Abs(price * row.Limit));
            for (var k = 0; k < row.Variables.Length && price > 0; k++)
                costs[row.Variables[k]] += price * row.Coefficients[k];
        }
        foreach (var ((low, high), cost) in program.Domains.Zip(costs))
            bound += Math.Min(cost * low, cost * high);

        double[] reduced = [.. costs.Take(model.Tender.OfferCount)
            .Select((cost, offer) => program.Uses(offer) ? Math.Max(0, cost) : double.PositiveInfinity)];
        bound -= 1e-10 * (size + Math.Abs(bound) + scale);
        return new(model.Tender, weights, bound, reduced, prices, FractionalCosts());
    }

    public void Dispose() => solver.Dispose();

    private double[] FractionalCosts()
    {
        var values = Array.ConvertAll(variables, variable => variable?.SolutionValue() ?? 0);
        return [.. model.Tender.Objectives.Select((objective, j) => objective.Origin
            + model.Coefficients(model.Tender.Axis(j)).Zip(values, (cost, value) => cost * value).Sum())];
    }
}
