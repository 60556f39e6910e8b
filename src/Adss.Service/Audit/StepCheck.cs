using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Audit.Judging;

namespace Adss.Service.Audit;

/// <summary>
/// Takes each step of a trail through the two levels. The first holds a step of any release to the bids and rules, and
/// an award to the best. The second takes the step again. What an entry claims of its gap and release can only make the
/// second level a must.
/// </summary>
internal sealed class StepCheck(TimeSpan solveLimit, CancellationToken cancel) : IDisposable
{
    /// <summary>An award belies its recorded rates if, at those, it is this far from the best.</summary>
    private const double Belying = 0.01;

    private readonly List<CheckedStep> done = [];
    private RoundCheck? round;
    private RoundInput? lastDecided;

    // A replay takes its scales from the outcome before it, so it vouches for an award only if they are not forged.
    private ValueSpace? ownSpace;

    // The award whose rates a re-award takes, where neither a formula nor a replay vouches for them.
    private (RoundInput Input, RoundOutcome Outcome)? unvouched;

    public IReadOnlyList<CheckedStep> Done => done;

    /// <returns>Why the step fails, where the entries after it can still be checked.</returns>
    /// <exception cref="InvalidDataException">The step is impossible.</exception>
    public string? Check(
        Entry entry, StepFact step, RoundInput input, IReadOnlyList<Answer> answers, bool stopped, bool isReaward)
    {
        if (!ReferenceEquals(round?.Input, input))
        {
            // An entry between two steps must not make the verifier forget what the buyer was shown.
            using var before = round;
            round = new(input, solveLimit, cancel);
            round.Consider(before?.Input.Round == input.Round ? before.Known : []);
        }
        var check = round!;
        check.RequireAllowed(step);
        var replay = check.Replay(step, answers, stopped);

        Distance? distance = null;
        if (step is Decided { Outcome: var outcome })
        {
            ownSpace = input.Previous is null ? check.OwnSpace : ownSpace;
            if (outcome.Ending is { } ending)
            {
                check.RequireReason(ending, stopped, lastDecided);
                var hasOwnScales = Same.Json(input.Previous?.Space ?? ownSpace, ownSpace);
                distance = check.Measure(
                    outcome.Choice, answers, replay is { HasSameChoice: true, IsProven: true } && hasOwnScales);
                if (!isReaward)
                    unvouched = replay.IsSame || distance.Basis == Basis.Formula ? null : (input, outcome);
                else if (distance.WithinTolerance && AreRatesBelied())
                    distance = check.ByAnswers(outcome.Choice, answers);
            }
            else
            {
                // No later receipt need cover this choice, which decides the bids that stay binding.
                if (step is Reworked && AwardJudge.RatesOf(input.Auction) is not null)
                    distance = check.Measure(outcome.Choice, answers, followsStrategy: false);
                lastDecided = input;
            }
        }

        var mustRepeat = step.Release == AdssService.Release && step.Gap == 0 && replay.IsProven;
        var fault = distance is { WithinTolerance: false } ? $"The award is not the best. Its distance is {distance}"
            : mustRepeat && !replay.IsSame ? "The bids and answers before it lead to something else."
            : null;
        var level = fault is not null ? CheckedStep.Failed
            : replay.IsSame ? CheckedStep.Reproduced
            : CheckedStep.Allowed;
        done.Add(new(entry.Number, entry.Kind, step.Round, level, step.Release, step is Reworked ? null : distance));
        return fault;
    }

    /// <summary>An approved award is its proposal over again, which was the last step.</summary>
    public void Confirm(Entry award) => done.Add(done[^1] with { Entry = award.Number, Kind = award.Kind });

    /// <summary>An award that stands again is as far from the best as it was.</summary>
    public void Restore(Entry withdrawal, Entry award) =>
        done.Add(done.Single(step => step.Entry == award.Number) with
        {
            Entry = withdrawal.Number,
            Kind = withdrawal.Kind,
        });

    public void Dispose() => round?.Dispose();

    private bool AreRatesBelied()
    {
        if (unvouched is not var (input, outcome))
            return false;
        using var judge = new AwardJudge(input.Auction, RoundBids.Of(input), solveLimit, cancel);
        return judge.AtRates(outcome.Choice, outcome.Guidance.Rates, []).Share > Belying;
    }
}
