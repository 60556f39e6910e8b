using Adss.Core.Solving.Tenders;
using Google.OrTools.LinearSolver;

namespace Adss.Core.Solving.Programs;

/// <summary>What the floating-point back ends share.</summary>
internal static class LinearSolverExtensions
{
    /// <summary>Terms of a null variable are left out.</summary>
    public static Constraint Add(
        this Solver solver,
        Variable?[] variables,
        IEnumerable<(int Variable, double Coefficient)> terms,
        double low,
        double high)
    {
        var constraint = solver.MakeConstraint(low, high);
        foreach (var (variable, coefficient) in terms)
        {
            if (variables[variable] is { } known && coefficient != 0)
                constraint.SetCoefficient(known, coefficient);
        }
        return constraint;
    }

    public static Constraint Add(this Solver solver, Variable?[] variables, Row row) => solver.Add(
        variables, row.Variables.Zip(row.Coefficients, (v, c) => (v, (double)c)), double.NegativeInfinity, row.Limit);

    /// <summary>A constraint for each item.</summary>
    public static Constraint[] AddCovers(this Solver solver, Variable?[] variables, IntegerProgram program) =>
        [.. program.Covers.Select(cover => solver.Add(
            variables, cover.Select(offer => (offer, 1.0)), 1, program.ExactlyOnce ? 1 : double.PositiveInfinity))];

    public static Solver.ResultStatus Solve(this Solver solver, CancellationToken cancel) =>
        Interruptible.Run(
            () =>
            {
                using var parameters = new MPSolverParameters();
                parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
                return solver.Solve(parameters);
            },
            () => solver.InterruptSolve(),
            cancel);
}
