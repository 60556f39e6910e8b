using System.Globalization;
using Adss.Core.Solving.Tenders;
using Google.OrTools.Sat;

namespace Adss.Core.Solving.Programs;

/// <summary>Solves a program with CP-SAT, which computes in whole numbers. One worker keeps it repeatable.</summary>
internal static class CpSatBackEnd
{
    private const string Settings =
        "num_workers:1 linearization_level:2 absolute_gap_limit:0 relative_gap_limit:0 catch_sigint_signal:false " +
        "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1";

    /// <param name="objective">Its limit is ignored. Without one, any solution is the best.</param>
    /// <param name="hint">A value for each of the first variables.</param>
    /// <returns>
    /// The variables' values if any were found, whether the search ended, and a bound on the objective.
    /// </returns>
    public static (long[]? Values, bool IsProven, double Bound) Solve(
        IntegerProgram program, Row? objective, long[]? hint, Allowance allowance)
    {
        allowance.Cancel.ThrowIfCancellationRequested();
        if (allowance.Left <= 0)
            return (null, false, double.NegativeInfinity);

        var model = new CpModel();
        var places = Translate(program, objective, model.Model);
        if (hint is not null)
        {
            var used = Enumerable.Range(0, hint.Length).Where(program.Uses).ToList();
            model.Model.SolutionHint =
                new() { Vars = { used.Select(v => places[v]) }, Values = { used.Select(v => hint[v]) } };
        }

        var limit = double.IsFinite(allowance.Left)
            ? string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{allowance.Left:R}")
            : "";
        using var solver = new CpSolver { StringParameters = Settings + limit };
        var status = Interruptible.Run(() => solver.Solve(model), solver.StopSearch, allowance.Cancel);
        var response = solver.Response!;
        allowance.Spend(response.DeterministicTime);
        return status switch
        {
            CpSolverStatus.Infeasible => (null, true, double.PositiveInfinity),
            CpSolverStatus.Unknown => (null, false, double.NegativeInfinity),
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => (
                Array.ConvertAll(places, place => place < 0 ? 0 : response.Solution[place]),
                status == CpSolverStatus.Optimal,
                response.BestObjectiveBound),
            _ => throw new InvalidOperationException($"CP-SAT refused the model: {response.SolutionInfo}"),
        };
    }

    private static int[] Translate(IntegerProgram program, Row? objective, CpModelProto model)
    {
        int[] places = [.. program.Domains.Select((domain, variable) => program.Uses(variable) ? Add(domain) : -1)];
        foreach (var cover in program.Covers)
        {
            var literals = new BoolArgumentProto { Literals = { cover.Where(program.Uses).Select(v => places[v]) } };
            model.Constraints.Add(
                program.ExactlyOnce ? new ConstraintProto { ExactlyOne = literals } : new() { BoolOr = literals });
        }
        model.Constraints.Add(program.Rows.Select(Linear));
        foreach (var choice in program.Choices)
        {
            var literals = new BoolArgumentProto();
            foreach (var constraint in choice.Select(Linear))
            {
                literals.Literals.Add(Add((0, 1)));
                constraint.EnforcementLiteral.Add(literals.Literals[^1]);
                model.Constraints.Add(constraint);
            }
            model.Constraints.Add(new ConstraintProto { BoolOr = literals });
        }
        if (objective is not null && Linear(objective).Linear is { Vars.Count: > 0 } sum)
            model.Objective = new() { Vars = { sum.Vars }, Coeffs = { sum.Coeffs } };
        return places;

        int Add((long Low, long High) domain)
        {
            model.Variables.Add(new IntegerVariableProto { Domain = { domain.Low, domain.High } });
            return model.Variables.Count - 1;
        }

        ConstraintProto Linear(Row row)
        {
            var linear = new LinearConstraintProto { Domain = { long.MinValue, row.Limit } };
            for (var k = 0; k < row.Variables.Length; k++)
            {
                if (places[row.Variables[k]] < 0 || row.Coefficients[k] == 0)
                    continue;
                linear.Vars.Add(places[row.Variables[k]]);
                linear.Coeffs.Add(row.Coefficients[k]);
            }
            return new() { Linear = linear };
        }
    }
}
