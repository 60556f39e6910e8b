using Adss.Core.Solving.Fronts;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;
using Google.OrTools.LinearSolver;

namespace Adss.Benchmarks;

/// <summary>
/// The solves of a <see cref="BoxSearch"/> on a floating-point back end, with one model kept alive and only its limits
/// changed. Each answer is rechecked in whole numbers, and one that fails is solved again by CP-SAT. ADSS
/// itself keeps to CP-SAT, which is exact; this gives the baseline the speed of the others where they are faster.
/// </summary>
internal sealed class LiveBoxSolver : IDisposable
{
    private readonly AwardProgram model;
    private readonly CancellationToken cancel;
    private readonly Solver solver;
    private readonly Variable?[] variables;
    private readonly Constraint[] limitRows;

    public LiveBoxSolver(AwardProgram model, BackEnd backEnd, CancellationToken cancel)
    {
        (this.model, this.cancel) = (model, cancel);
        solver = Solver.CreateSolver(backEnd.ToString().ToUpperInvariant());
        solver.SetSolverSpecificParametersAsString(backEnd switch
        {
            BackEnd.Highs => "mip_rel_gap=0\noutput_flag=false\nthreads=1",
            BackEnd.Scip => "misc/catchctrlc = FALSE",
            _ => "",
        });

        var program = model.Base;
        variables = [.. program.Domains.Select((d, v) =>
            program.Uses(v) ? solver.MakeIntVar(d.Low, d.High, "") : null)];
        solver.AddCovers(variables, program);
        foreach (var row in program.Rows)
            solver.Add(variables, row);
        IEnumerable<(int, double)> Terms(int j) => model.Coefficients(model.Tender.Axis(j)).Index();
        limitRows = [.. Enumerable.Range(1, model.Tender.Width - 1)
            .Select(j => solver.Add(variables, Terms(j), double.NegativeInfinity, double.PositiveInfinity))];

        foreach (var (variable, coefficient) in Terms(0).Where(term => term.Item2 != 0))
            solver.Objective().SetCoefficient(variables[variable], coefficient);
        solver.Objective().SetMinimization();
    }

    public Selection? Solve(long[] limits)
    {
        foreach (var (k, row) in limitRows.Index())
            row.SetUb(limits[k + 1] - model.Tender.Objectives[k + 1].Origin);

        var status = solver.Solve(cancel);
        if (status == Solver.ResultStatus.INFEASIBLE)
            return null;
        if (status == Solver.ResultStatus.OPTIMAL)
        {
            var found = model.Read([.. variables.Select(variable => (long)Math.Round(variable?.SolutionValue() ?? 0))]);
            if (Dominance.NoWorse(found.Costs, limits) && model.Tender.Allows(found))
                return found;
        }
        return new ExactBoxSolver(model, cancel).Solve(limits);
    }

    public void Dispose() => solver.Dispose();
}
