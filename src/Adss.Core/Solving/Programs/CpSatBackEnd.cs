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

    public static Assignment Solve(Job job)
    {
        var (model, allowance) = (new CpModel(), job.Allowance);
        var program = job.Program;
        var places = Translate(program, job.Objective, model.Model);
        var settled = job.Objective is null ? 0 : Settled(program, job.Objective);
        Assignment Read(Func<int, long>? value, bool isProven, double bound) => new(
            value is null ? null : [.. places.Select((place, v) => place < 0 ? program.Domains[v].Low : value(place))],
            isProven,
            bound + settled);

        if (job.Hint is { } hint)
        {
            var used = Enumerable.Range(0, hint.Length).Where(v => places[v] >= 0).ToList();
            model.Model.SolutionHint =
                new() { Vars = { used.Select(v => places[v]) }, Values = { used.Select(v => hint[v]) } };
        }
        if (allowance.Stop.IsCancellationRequested)
            return Assignment.Unknown;

        var limit = double.IsFinite(allowance.Work)
            ? string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{allowance.Work:R}")
            : "";
        var presolve = HasLargeRows(model.Model) ? " cp_model_presolve:false" : "";
        using var solver = new CpSolver { StringParameters = Settings + limit + presolve };
        using var listener =
            job.Watch is null ? null : new Listener((value, bound) => job.Watch(Read(value, false, bound)));
        if (job.Watch is not null)
            solver.SetBestBoundCallback(bound => job.Watch(Read(null, false, bound)));
        var status = Interruptible.Run(() => solver.Solve(model, listener), solver.StopSearch, allowance.Stop);
        var response = solver.Response!;
        return status switch
        {
            CpSolverStatus.Infeasible => Assignment.Impossible,
            CpSolverStatus.Unknown => Assignment.Unknown,
            CpSolverStatus.Optimal or CpSolverStatus.Feasible =>
                Read(place => response.Solution[place], status == CpSolverStatus.Optimal, response.BestObjectiveBound),
            _ => throw new InvalidOperationException($"CP-SAT refused the model: {response.SolutionInfo}"),
        };
    }

    // On such rows, the presolve of OR-Tools 9.15 has cut off the best award and still reported a proof.
    private static bool HasLargeRows(CpModelProto model) =>
        model.Constraints.Any(row => row.Linear?.Coeffs.Any(size => Math.Abs(size) > int.MaxValue) == true);

    // The part of the row's sum that comes from variables with one value.
    private static long Settled(IntegerProgram program, LinearRow row)
    {
        var sum = 0L;
        for (var k = 0; k < row.Variables.Length; k++)
            sum += program.Domains[row.Variables[k]] is { IsOpen: false } own ? row.Coefficients[k] * own.Low : 0;
        return sum;
    }

    // Only open variables get a place. The programs of the tie rule have few, among hundreds that are settled.
    private static int[] Translate(IntegerProgram program, LinearRow? objective, CpModelProto model)
    {
        int[] places = [.. program.Domains.Select(domain => domain.IsOpen ? Add(domain) : -1)];
        model.Constraints.Add(program.Covers.Select(Cover).OfType<ConstraintProto>());
        model.Constraints.Add(program.BindingRows.Select(Linear));
        foreach (var choice in program.Choices)
        {
            var literals = new BoolArgumentProto();
            foreach (var constraint in choice.Select(Linear))
            {
                literals.Literals.Add(Add(new(0, 1)));
                constraint.EnforcementLiteral.Add(literals.Literals[^1]);
                model.Constraints.Add(constraint);
            }
            model.Constraints.Add(new ConstraintProto { BoolOr = literals });
        }
        if (objective is not null && Linear(objective).Linear is { Vars.Count: > 0 } sum)
            model.Objective = new() { Vars = { sum.Vars }, Coeffs = { sum.Coeffs } };
        return places;

        int Add(Domain domain)
        {
            model.Variables.Add(new IntegerVariableProto { Domain = { domain.Low, domain.High } });
            return model.Variables.Count - 1;
        }

        ConstraintProto? Cover(LinearRow cover)
        {
            var sum = Linear(cover);
            var missing = sum.Linear.Domain[0] = sum.Linear.Domain[1];
            sum.Linear.Domain[1] = program.ExactlyOnce ? missing : long.MaxValue;
            var literals = new BoolArgumentProto { Literals = { sum.Linear.Vars } };
            return missing == 0 && sum.Linear.Vars.Count == 0 ? null
                : cover.Limit > 1 || missing < 1 ? sum
                : program.ExactlyOnce ? new() { ExactlyOne = literals }
                : new() { BoolOr = literals };
        }

        ConstraintProto Linear(LinearRow row)
        {
            var linear = new LinearConstraintProto { Domain = { long.MinValue, row.Limit - Settled(program, row) } };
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

    private sealed class Listener(Action<Func<int, long>, double> watch) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => watch(SolutionIntegerValue, BestObjectiveBound());
    }
}
