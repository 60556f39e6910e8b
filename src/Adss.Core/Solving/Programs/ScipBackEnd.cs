using System.Globalization;
using Google.OrTools.LinearSolver;

namespace Adss.Core.Solving.Programs;

/// <summary>
/// Solves a program without choices with SCIP. It computes in floating point, so its answers need an exact check, and
/// it may not tell apart objectives that differ by less than about one part in 10^9.
/// </summary>
internal static class ScipBackEnd
{
    // Costs are scaled by their median, so that a placeholder price does not push the others below the tolerances.
    private const double MedianCost = 1e6, LargestCost = 1e15;
    private const double NodesPerWork = 200;

    // SCIP tells nothing while it runs, so a watched solve is paused after this many seconds, and then goes on.
    private const double Pause = 2;

    // Branching alone ends most programs this small before presolving and heuristics would.
    private const int FewVariables = 1_000, FewRows = 50;
    private const double BareWork = 10;

    private const string Bare = """
        presolving/maxrounds = 0
        separating/maxroundsroot = 0
        heuristics/alns/freq = -1
        heuristics/crossover/freq = -1
        heuristics/feaspump/freq = -1
        heuristics/rens/freq = -1
        heuristics/rins/freq = -1
        """;

    public static Assignment Solve(Job job)
    {
        if (job.Program.OpenCount <= FewVariables && job.Program.BindingRows.Count() <= FewRows)
        {
            var brief = job.Allowance with { Work = Math.Min(job.Allowance.Work, BareWork) };
            var bare = Solve(job with { Allowance = brief }, Bare);
            if (bare.IsProven || brief.Stop.IsCancellationRequested)
                return bare;
        }
        return Solve(job, "");
    }

    private static Assignment Solve(Job job, string more)
    {
        var allowance = job.Allowance;
        using var model = new FloatModel(job.Program, "SCIP", allowance.Stop);
        var costs =
            job.Objective?.Variables.Zip(job.Objective.Coefficients, (v, cost) => (v, Cost: (double)cost)) ?? [];
        var sizes = costs.Select(term => Math.Abs(term.Cost)).DefaultIfEmpty().Order().ToList();
        var scale = Math.Max(1, Math.Max(sizes[sizes.Count / 2] / MedianCost, sizes[^1] / LargestCost));
        model.Minimise(costs, scale);
        model.Hint(job.Hint);

        var pauses = job.Watch is not null && double.IsInfinity(allowance.Work);
        for (var spent = 0.0; ; spent += Pause)
        {
            var left = Math.Max(0, allowance.Left()?.TotalSeconds ?? 1e9);
            var seconds = pauses ? Math.Min(Pause, left) : left;
            model.Solver.SetSolverSpecificParametersAsString(Settings(spent + seconds, allowance.Work, more));
            var reached = Read(model, model.Solve(allowance.Stop), scale);
            if (reached.IsProven || seconds == left || allowance.Stop.IsCancellationRequested)
                return reached;
            job.Watch!(reached);
            model.Hint(null);
        }
    }

    // The program's rows are strong as they are, and its bids already narrowed. Further cuts, probing, restarts and
    // strong branching take most of the time, and spare few nodes.
    private static string Settings(double seconds, double work, string more)
    {
        var quick = double.IsFinite(work) ? $"limits/totalnodes = {(long)Math.Ceiling(work * NodesPerWork)}" : "";

        // Within a few nodes, strong branching would take nearly all of the time.
        var branching = work < 1 ? "branching/pscost/priority = 100000" : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            misc/catchctrlc = FALSE
            timing/clocktype = 2
            separating/maxroundsroot = 1
            separating/maxrounds = 0
            propagating/probing/maxprerounds = 0
            presolving/maxrestarts = 0
            branching/relpscost/maxreliable = 1
            limits/time = {seconds:F3}
            {quick}
            {branching}
            {more}
            """);
    }

    private static Assignment Read(FloatModel model, Solver.ResultStatus status, double scale) => status switch
    {
        Solver.ResultStatus.INFEASIBLE => Assignment.Impossible,
        Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => new(
            Array.ConvertAll(model.Values(), value => (long)Math.Round(value)),
            status == Solver.ResultStatus.OPTIMAL,
            model.Solver.Objective().BestBound() * scale),
        Solver.ResultStatus.NOT_SOLVED => Assignment.Unknown,
        _ => throw new ArithmeticException($"SCIP ended as {status}."),
    };
}
