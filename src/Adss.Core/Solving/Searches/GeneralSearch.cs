using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Searches;

/// <summary>Finishes a search with the general integer program, over the bids that are still in the running.</summary>
internal sealed class GeneralSearch
{
    public const string Name = "integer program";

    /// <summary>For each solve of a quick step.</summary>
    public const double QuickWork = 0.05;

    // A few ties are found sooner one by one than by the tie rule's own programs.
    private const int MostListedTies = 4;

    // But not where no more variables than this are still open.
    private const int FewOpen = 200;

    // Well above what SCIP can tell apart, as a share of the objective.
    private const double Penalty = 1e-7;

    // An award that is worse by more than this share hides no tie behind it.
    private const double Near = 1e-10;

    private readonly Search search;
    private readonly Goal goal;
    private readonly AwardProgram model;
    private readonly Allowance allowance;
    private readonly LinearRow objective;
    private readonly double unit;

    /// <param name="model">Over the search's bids, or over some of them.</param>
    public GeneralSearch(Search search, AwardProgram model, Allowance allowance)
    {
        (this.search, goal, this.model, this.allowance) = (search, search.Goal, model, allowance);
        var (weights, factor) = Goal.Rescale(search.Tender, goal.Weights);
        objective = model.AtMost(weights, 0);
        unit = (double)objective.Step / factor;
    }

    private bool IsWhole => model.Bids.Length == search.Bids.Length;

    public static void Run(Search search, bool seeksFirst)
    {
        if (!search.IsQuick)
        {
            var general = new GeneralSearch(search, search.Program, search.Allowance);
            if (seeksFirst)
                general.FindAny();
            else
                general.Prove();
        }
        else if (search.HasFewBids && !seeksFirst && (!search.IsFull || search.Best is null))
        {
            new GeneralSearch(search, search.Program, search.Allowance with { Work = QuickWork }).Prove();
        }
    }

    /// <summary>Offers the best award of the model, ties aside.</summary>
    public Outcome Improve() => Solve(goal.Restrict(model), objective, search.Best, 0);

    private void FindAny()
    {
        if (Solve(goal.Restrict(model), null, null, 0) is { IsProven: true, Found: null })
            search.Finish();
    }

    private void Prove()
    {
        if (search.Best is null || !goal.SettlesTies)
        {
            var outcome = Improve();
            if (outcome.IsProven && (outcome.Found is null || !goal.SettlesTies))
                search.Finish();
            if (!outcome.IsProven || search.IsDone)
                return;
        }
        var (ties, program) = (new TieProgram(search, model, allowance), goal.Restrict(model));
        if (search.IsNearlyProven && model.Tender.HasSplits)
        {
            program = Relaxation.Within(model, program, goal.Weights, search.Cutoff, allowance.Stop);
            if (program.OpenCount <= FewOpen && program.Spans(model.Write(program, search.Best!)))
            {
                if (Solve(program, objective, search.Best, 0).IsProven
                    && (model.IsDecided(program) || ties.Settle(program, search.Best!)))
                {
                    search.Finish();
                }
                return;
            }
        }
        if (ListTies(program, search.Best!, ties) is { } areListed && (areListed || ties.Settle(program, search.Best!)))
            search.Finish();
    }

    // Each solve puts a small penalty on the last set of bids found. If that set still wins, no other is as good.
    // Gives whether all tied sets were offered, or null if the best is not proven here.
    private bool? ListTies(IntegerProgram program, Selection last, TieProgram ties)
    {
        for (var listed = 0; listed < MostListedTies;)
        {
            var size = Math.Abs((double)objective.Sum(model.Write(model.Base, last)));
            var penalty = (long)((Penalty * size) + (2 * goal.Margin / unit)) + 1;
            var (grown, other) = model.OtherThan(program, last);
            var isSame = grown.Domains.Count;
            var penalised = grown.With(new Domain(0, 1, values => Math.Max(0, other.Sum(values) - other.Limit)))
                .With(other.With(isSame, -1));
            var before = search.Best!;
            var outcome = Solve(penalised, objective.With(isSame, penalty), last, listed == 0 ? penalty : null);
            if (!outcome.IsProven)
                return null;
            if (outcome.Found is not { } found)
                return true;

            // The penalty may hide better quantities of the last set.
            var isLast = goal.HaveSameBids(found, last);
            if (!ties.SettleQuantities(isLast ? found : last))
                return null;
            if (isLast || goal.Value(found) > Math.Min(search.Cutoff, search.Value + (Near * Math.Abs(search.Value))))
                return true;
            var isBetter = goal.Compare(found, before) < 0;
            if (isBetter && HandsOver())
                return null;
            listed += isBetter ? 0 : 1;
            (program, last) = (grown.With(other), found);
        }
        return false;
    }

    // A better award may rule out more bids. A smaller program then takes the search over.
    private bool HandsOver()
    {
        search.Narrow();
        if (IsWhole)
            return false;
        new GeneralSearch(search, search.Program, allowance).Prove();
        return true;
    }

    /// <param name="penalty">The most that it adds to an award's objective. Null if the bound says nothing.</param>
    private Outcome Solve(IntegerProgram program, LinearRow? minimised, Selection? hint, long? penalty)
    {
        var solver = new ProgramSolver(model, allowance)
        {
            Accepts = goal.Accepts,
            IsExact = goal.SamePoint is not null && !model.Tender.HasSplits,
            Watch = search.IsWatched && !search.IsQuick ? Take : null,
        };
        var outcome = solver.Solve(program, minimised, hint);
        Take(outcome);
        return outcome;

        void Take(Outcome reached)
        {
            search.Offer(reached.Found);
            if (!IsWhole || minimised is null || penalty is null || !double.IsFinite(reached.Bound))
                return;
            var origin = goal.Weights.Zip(model.Tender.Objectives, (weight, o) => weight * o.Origin).Sum();
            var least = origin + ((reached.Bound - penalty.Value) * unit);
            search.Raise(least - (1e-9 * Math.Abs(least)) - (4 * goal.Margin));
        }
    }
}
