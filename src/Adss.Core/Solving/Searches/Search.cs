using System.Diagnostics;
using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Searches;

/// <summary>
/// One search for a <see cref="Goal"/>: the best award so far, a bound, and the bids that are still in the running.
/// Each shortcut that suits the tender takes it further, and the <see cref="GeneralSearch"/> does the rest. It can be
/// stopped at any moment, and what it holds is then still true.
/// </summary>
internal sealed class Search
{
    private const string Given = "given";

    // The goal's margin grows with the dearest bid. A placeholder price must not widen what counts as no better.
    private const double Precision = 1e-10;

    private readonly Effort effort;
    private readonly Dictionary<string, object> paused = [];
    private double ceiling, bound = double.NegativeInfinity;
    private (bool IsBuilt, CoverGraph? Value) graph;
    private AwardProgram? program;
    private Selection? rough;
    private double[]? leastWith;
    private string step = Given;
    private bool seeksFirst;

    public Search(SolveContext context, Goal goal, Effort effort)
    {
        (Context, Goal, this.effort, Allowance) = (context, goal, effort, effort.Quick);
        Bids = Tender.Conditions.UsableBids;
        var dearest = goal.Weights.Zip(Tender.Objectives, (w, o) => Math.Max(w * o.Low, w * o.High)).Sum();
        ceiling = dearest + (4 * goal.Margin);
    }

    public SolveContext Context { get; }

    public Tender Tender => Context.Tender;

    public Goal Goal { get; }

    /// <summary>It searches <see cref="Within"/> another.</summary>
    public bool IsPart { get; private init; }

    /// <summary>The answer is made of these.</summary>
    public int[] Bids { get; private set; }

    /// <summary>The answer keeps to these.</summary>
    public Commitments Fixed { get; private init; } = Commitments.None;

    /// <summary>The answer costs at least this, beyond the goal's <see cref="Goal.BidCosts"/>.</summary>
    public double Floor => Goal.Floor + (Goal.Weights[0] * Fixed.Winners.Sum(seller => Tender.FixedCosts[seller]));

    public Selection? Best { get; private set; }

    /// <summary>The name of the step that found <see cref="Best"/>, or that proved it.</summary>
    public string Path { get; private set; } = GeneralSearch.Name;

    /// <summary><see cref="Best"/> is the answer; or, if it is null, there is none.</summary>
    public bool IsDone { get; private set; }

    /// <summary>No award dominates <see cref="Best"/>, even where a weight is zero.</summary>
    public bool IsUndominated { get; set; }

    /// <summary>Nothing more is wanted of the present step.</summary>
    public bool IsOver => IsDone || (seeksFirst && Best is not null);

    /// <summary>The present step must do a bounded amount of work.</summary>
    public bool IsQuick { get; private set; } = true;

    /// <summary>Steps of unbounded work will follow the quick ones, or have begun.</summary>
    public bool IsFull => effort.Full is not null;

    public bool IsWatched => effort.IsWatched;

    /// <summary>For the present step.</summary>
    public Allowance Allowance { get; private set; }

    public CancellationToken Stop => Allowance.Stop;

    /// <summary>No award that the goal accepts has a lower weighted cost.</summary>
    public double Bound => Math.Min(IsDone ? double.PositiveInfinity : bound, Math.Min(ceiling, Value));

    /// <summary>The weighted cost of <see cref="Best"/>; infinite without one.</summary>
    public double Value => Best is { } best ? Goal.Value(best) : double.PositiveInfinity;

    /// <summary>No award with a higher weighted cost is of interest.</summary>
    public double Cutoff => Best is null ? ceiling
        : Goal.SettlesTies ? Math.Min(ceiling, Value + (2 * Goal.Margin))
        : Math.Min(ceiling, Value - Math.Max(Goal.Step - (2 * Goal.Margin), NoBetter));

    /// <summary>The general program is then as fast as what would prepare for it.</summary>
    public bool HasFewBids => Bids.Length <= Context.FewBids;

    /// <summary>The bound has all but reached the best award, so that little more than its ties is left.</summary>
    public bool IsNearlyProven => Value - Bound <= 1e-8 * Math.Abs(Bound);

    /// <summary>A step has found an award, beyond one that the search was given or that is marked as rough.</summary>
    public bool HasFound => Best is not null && Path != Given && Best != rough;

    /// <summary>The present step, or its quick form, found <see cref="Best"/>.</summary>
    public bool HasOwnBest => Best is not null && Path == step;

    /// <summary>Over <see cref="Bids"/>. Null where there are too many covered sets.</summary>
    public CoverGraph? Graph
    {
        get
        {
            if (!graph.IsBuilt)
                graph = (true, HasAllBids ? Context.Graph(Stop) : Context.Graph(Bids, Stop));
            return graph.Value;
        }
    }

    /// <summary>Over <see cref="Bids"/>.</summary>
    public AwardProgram Program => program ??= HasAllBids && Fixed == Commitments.None
        ? Context.Program(Stop)
        : new(Tender, Bids, Fixed, Stop);

    private double NoBetter => Math.Min(2 * Goal.Margin, Precision * Math.Abs(Value));

    private bool HasAllBids => Bids.Length == Tender.Conditions.UsableBids.Length;

    /// <summary>Takes a cover if it is allowed, and better than the best or before it by the tie rule.</summary>
    public void Offer(Selection? cover)
    {
        var order = cover is null ? 1 : Best is null ? -1 : Goal.Compare(cover, Best);
        var isBetter = order < 0 || (order == 0 && Goal.SettlesTies && Tender.Earlier(Best!, cover) != Best);
        if (isBetter && Goal.Accepts(cover!) && Tender.Allows(cover!))
            (Best, Path) = (cover, step);
    }

    /// <summary>Keeps the present step's work, for its full form to go on with.</summary>
    public void Pause(object work) => paused[step] = work;

    /// <summary>Takes what the present step kept, if anything.</summary>
    public T? Resume<T>()
        where T : class => paused.Remove(step, out var work) ? (T)work : null;

    /// <summary>Records that the best so far is only something to fall back on.</summary>
    public void MarkRough() => rough = Best;

    /// <summary>Records that no award made of <see cref="Bids"/> has a lower weighted cost.</summary>
    public void Raise(double least)
    {
        bound = Math.Max(bound, Math.Min(least, Cutoff));
        if (least > Cutoff)
            Finish();
    }

    /// <summary>Records that no award within the <see cref="Cutoff"/> holds one of the other bids.</summary>
    public void Narrow(Predicate<int> mayWin)
    {
        var kept = Array.FindAll(Bids, bid => mayWin(bid) || Best?.Holds(bid) == true);
        if (kept.Length < Bids.Length)
            (Bids, graph, program) = (kept, default, null);
    }

    /// <summary>
    /// Records for each bid that no award which holds it costs less. A better award later rules out more of them.
    /// </summary>
    public void Narrow(double[] least)
    {
        leastWith = leastWith is null ? least : [.. leastWith.Zip(least, Math.Max)];
        Narrow();
    }

    /// <summary>Rules out the bids whose bounds are now past the <see cref="Cutoff"/>.</summary>
    public void Narrow()
    {
        var cutoff = Cutoff;
        if (leastWith is { } least)
            Narrow(bid => least[bid] <= cutoff);
    }

    /// <summary>Records that no award would take the place of <see cref="Best"/>.</summary>
    public void Finish() => (IsDone, Path) = (true, step);

    /// <summary>
    /// Searches some of the bids for awards within the cutoff, with this step's allowance, and takes the best.
    /// </summary>
    public Search Within(int[] bids, Commitments commitments, bool quickly)
    {
        var own = new Effort(Allowance, quickly || IsQuick ? null : Allowance);
        var part = new Search(Context, Goal, own) { Bids = bids, Fixed = commitments, ceiling = Cutoff, IsPart = true };
        if (Best is not null && Best.Bids.All(bid => Array.BinarySearch(bids, bid) >= 0))
            part.Offer(Best);
        part.Run();
        Offer(part.Best);
        return part;
    }

    /// <summary>Takes the steps that the effort allows, and returns normally when it is stopped.</summary>
    public Search Run()
    {
        Take(isQuick: true, effort.Quick);
        if (Best is null && !IsPart && Goal.IsOpen)
            FindFirst();
        if (effort.Full is { } full)
            Take(isQuick: false, full);
        return this;
    }

    /// <summary>Ends at the first allowed award, however much work that takes.</summary>
    public Search RunToFirst()
    {
        Try().FindFirst();
        return this;
    }

    /// <summary>Takes the quick steps alone, even if they find nothing.</summary>
    public Search Try()
    {
        seeksFirst = true;
        Take(isQuick: true, effort.Quick);
        return this;
    }

    private void FindFirst()
    {
        seeksFirst = true;
        Take(isQuick: false, effort.Quick);
        seeksFirst = false;
    }

    private void Take(bool isQuick, Allowance allowance)
    {
        (IsQuick, Allowance) = (isQuick, allowance);
        var steps = Context.Shortcuts.OfType<AwardShortcut>()
            .Where(shortcut => shortcut.IsQuick == isQuick && !(IsPart && shortcut.ChoosesSellers))
            .Select(shortcut => (shortcut.Name, shortcut.Run))
            .Append((GeneralSearch.Name, search => GeneralSearch.Run(search, seeksFirst)));
        foreach (var (name, run) in steps.TakeWhile(_ => !IsOver && !Stop.IsCancellationRequested))
        {
            (step, var started) = (name, Stopwatch.GetTimestamp());
            try
            {
                run(this);
            }
            catch (OperationCanceledException) when (Stop.IsCancellationRequested)
            {
                // What the step has recorded so far stands.
            }
            Context.AfterStep?.Invoke(this, name, Stopwatch.GetElapsedTime(started));
        }
    }
}
