using System.Runtime.InteropServices;
using System.Text.Json;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Auctions;

namespace Adss.Service.Audit;

/// <summary>
/// Goes through a trail whose hashes hold, and checks that each entry could follow those before it. It catches a trail
/// whose hashes were made anew after a change.
/// </summary>
internal sealed class TrailReplay(Verification result, TimeSpan solveLimit, CancellationToken cancel) : IDisposable
{
    private readonly Ledger ledger = new();
    private readonly StepCheck steps = new(solveLimit, cancel);
    private readonly List<Answered> answers = [];
    private readonly List<TrailFault> faults = [];
    private readonly List<Intervention> interventions = [];
    private Recorded<Asked>? question;
    private Fact? last;
    private bool cancelled;
    private bool isReworkDue;

    // Kept while only questions and answers come, so that they share one engine.
    private RoundInput? input;

    public Verification Run(IReadOnlyList<(Entry Entry, JsonElement? Data)> entries)
    {
        var lastSeal = entries.LastOrDefault(e => e.Entry.Kind == Fact.SealKind).Entry?.Number ?? 0;
        foreach (var (entry, data) in entries)
        {
            try
            {
                if (data is { } json)
                    Apply(entry, Fact.Read(entry.Kind, JsonMarshal.GetRawUtf8Value(json)));
                else
                    Withhold(entry, lastSeal);
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                // Forged data can break the engine in any way.
                var cause = fault is InvalidDataException ? fault.Message : $"It cannot be checked. {fault.Message}";
                faults.Add(new(entry.Number, entry.Kind, cause));
                break;
            }
        }
        return result with
        {
            Faults = faults,
            Awarded = ledger.Award is not null,
            Answers = answers.Count,
            Steps = steps.Done,
            Interventions = interventions,
        };
    }

    public void Dispose() => steps.Dispose();

    private static bool Names<T>(
        IReadOnlyDictionary<string, long> entries, IReadOnlyDictionary<string, Recorded<T>> latest) =>
        entries.Count == latest.Count
            && latest.All(own => entries.GetValueOrDefault(own.Key) == own.Value.Entry.Number);

    private void Withhold(Entry entry, long lastSeal)
    {
        Require.That(Fact.IsOffer(entry.Kind) && entry.Number > lastSeal, "Its data is missing.");
        result = result with { Withheld = result.Withheld + 1 };
    }

    private void Apply(Entry entry, Fact fact)
    {
        Require.That((fact is Opened) == (entry.Number == 1), "An auction is opened once, by its first entry.");
        var decidesNothing =
            fact is AccessChanged or Readdressed or Briefed or Attached or Detached or Enquired or Clarified;
        Require.That(
            decidesNothing || (!cancelled && (ledger.Award is null || fact is Reawarded)),
            "It comes after the end of the auction.");
        Check(entry, fact);
        if (Intervention.Of(entry, fact, ledger) is { } intervention)
            interventions.Add(intervention);

        ledger.Apply(entry, fact);
        if (Rulings.IsOne(fact) || fact is Reopened)
            question = null;
        if (fact is not (Asked or Answered or TakenBack))
            input = null;
        isReworkDue = Rulings.IsOne(fact) || (isReworkDue && fact is not Decided);
        cancelled |= fact is Cancelled;
        last = fact;
    }

    private void Check(Entry entry, Fact fact)
    {
        switch (fact)
        {
            case Opened opened:
                Require.That(opened.Id == result.Auction, "It opens another auction than the header names.");
                break;
            case ReawardWithdrawn withdrawn:
                CheckWithdrawal(entry, withdrawn);
                break;
            case Defined defined:
                Redefinitions.Check(defined, ledger);
                break;
            case Offered offer:
                RequireOpen(offer.Round);
                Require.That(ledger.Auction.Sellers.Any(s => s.Id == offer.Seller), "Its seller was not invited.");
                break;
            case Sealed seal:
                CheckSeal(seal);
                break;
            case Awarded awarded when ledger.Auction.Review:
                Require.That(
                    last is Approved { Why: ReviewReason.Award } && Same.Json(awarded.Outcome, ledger.Proposal),
                    "It is not the award that was proposed and approved.");
                steps.Confirm(entry);
                break;
            case StepFact step:
                CheckStep(entry, step);
                break;
            case Answered answered:
                CheckAnswer(entry, answered);
                break;
            case TakenBack taken:
                Require.That(
                    answers is [.., var given]
                        && (given.Question, given.Answer.Round) == (taken.Question, ledger.Round),
                    "That was not the last answer of the round.");
                answers.RemoveAt(answers.Count - 1);
                question = null;
                break;
            case Reawarded:
                Require.That(ledger.Award is not null, "There was no award to replace.");
                break;
            case WinnersReleased:
                Require.That(last is Blocked && ledger.Rulings.KeepsWinners, "No re-award was blocked by its winners.");
                break;
        }
    }

    private void RequireOpen(int round) =>
        Require.That(round == ledger.Round && ledger.Sealed is null, "Its round was not open.");

    private void CheckSeal(Sealed seal)
    {
        RequireOpen(seal.Round);
        Require.That(
            Names(seal.Submissions, ledger.Submissions) && Names(seal.Curves, ledger.Curves),
            "It leaves out a seller's latest bids.");
        var received = ledger.Submissions.Values.Select(s => s.Entry).Concat(ledger.Curves.Values.Select(c => c.Entry));
        Require.That(received.All(entry => entry.At <= seal.Cutoff), "It takes in a bid that came after its cutoff.");
    }

    private void CheckWithdrawal(Entry entry, ReawardWithdrawn withdrawn)
    {
        Require.That(ledger.Replaced is not null, "No re-award was under way.");
        var earlier = ledger.Replaced!.Value.Award;
        Require.That(ledger.Rulings.TakenOutOf(earlier) is null, "It brings back a bid that no longer stood.");
        Redefinitions.Check(withdrawn, ledger);
        steps.Restore(entry, earlier.Entry);
    }

    private void CheckAnswer(Entry entry, Answered answered)
    {
        var answer = answered.Answer;
        Require.That(
            question?.Entry.Number == answered.Question && answer.Round == ledger.Round
                && question.Fact.Question.Options.Select(option => option.Point).SequenceEqual(answer.Options),
            "It does not answer the open question.");
        Require.That(
            (answer.Preferred.Count > 0 || answer.IsLastLook)
                && answer.Preferred.All(place => place >= 0 && place < answer.Options.Count),
            "It names no option of its question.");
        answers.Add(answered);
        question = null;
        result = result with { LastAnswer = entry.Hash };
    }

    private void CheckStep(Entry entry, StepFact step)
    {
        input = step is not Reworked ? input ?? ledger.Sealed?.StepInput()
            : isReworkDue ? ledger.Reworkable?.ReworkInput()
            : null;
        Require.That(input?.Round == step.Round && question is null && ledger.Proposal is null, "No step was due.");
        Require.That(
            step is not Decided decided || (decided.Outcome.Ending is not null) == (step is Awarded or Proposed),
            "Its kind does not agree with its ending.");

        IReadOnlyList<Answer> given = [.. answers.Select(answered => answered.Answer)];
        var (stopped, isReaward) = (ledger.Stopped && step is not Reworked, ledger.Sealed?.Replaced is not null);
        if (steps.Check(entry, step, input, given, stopped, isReaward) is { } cause)
            faults.Add(new(entry.Number, entry.Kind, cause));
        if (step is Asked asked)
            question = new(entry, asked);
    }
}
