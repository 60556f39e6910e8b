using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Service.Access;
using Adss.Service.Audit;
using Adss.Service.Storage;
using Adss.Service.Workflow;

namespace Adss.Service.Auctions;

/// <param name="Hash">Of the answer's entry in the audit trail.</param>
internal sealed record AnswerReceipt(
    string Question, IReadOnlyList<string> Preferred, DateTimeOffset ReceivedAt, string Hash);

/// <summary>Takes the buyer's answers, and lets her take the last one back.</summary>
internal sealed class Answering(AuctionStore store, SealedRounds rounds, Committer committer, Waker waker)
{
    /// <summary>The same answer again gets the same receipt.</summary>
    /// <param name="preferred">Option ids; several mean "about the same".</param>
    public async Task<AnswerReceipt> AnswerAsync(
        AuctionSnapshot auction,
        string questionId,
        IReadOnlyList<string> preferred,
        Requester by,
        CancellationToken cancel)
    {
        var (question, asked) = await rounds.QuestionAsync(auction.State, questionId, cancel);
        var options = asked.Question.Options;
        var answer = new Answer(asked.Round, [.. options.Select(o => o.Point)], Places(preferred, options.Count));
        var stored = await committer.ChangeAsync(auction.Id, change =>
        {
            if (change.State.Answers.Find(given => given.Question == question.Number) is { } earlier)
            {
                change.Result = earlier.Entry;
                return;
            }

            change.RequireRunning();
            if (change.State.QuestionEntry != question.Number)
                throw RefusedException.Conflict($"Question {questionId} is no longer open.");
            var entry = change.Record(new Answered(question.Number, answer), by.Actor);
            change.MoveTo(AuctionStatus.Solving);
            change.State = change.State with
            {
                Answers = change.State.Answers.Add(new(question.Number, entry, asked.Round)),
            };
        }, by.Key);

        if (stored.State.Status == AuctionStatus.Solving)
            await waker.WakeAsync(auction.Id);
        var (recorded, standing) = await store.ReadAsync<Answered>(stored.State, stored.Entry, cancel);
        List<string> chosen = [.. standing.Answer.Preferred.Select(QuestionIds.Option)];
        return standing.Answer.Preferred.SequenceEqual(answer.Preferred)
            ? new(questionId, chosen, recorded.At, recorded.Hash)
            : throw RefusedException.Conflict(
                $"Question {questionId} was answered otherwise: {string.Join(", ", chosen)}.");
    }

    /// <summary>The answer that may be taken back: the last one, until its round is decided.</summary>
    public static GivenAnswer? Retractable(AuctionState state) =>
        state.Status is AuctionStatus.Asking or AuctionStatus.Solving && state.Answers is [.., var last]
        && last.Round == state.Round
            ? last
            : null;

    /// <summary>Withdraws the open question too. The earlier one is then asked again, under a new id.</summary>
    public async Task TakeBackAsync(AuctionSnapshot auction, string questionId, Requester by, CancellationToken cancel)
    {
        var question = (await rounds.QuestionAsync(auction.State, questionId, cancel)).Entry.Number;
        await committer.ChangeAsync(auction.Id, change =>
        {
            var answers = change.State.Answers;
            if (answers.All(given => given.Question != question))
                return;
            if (Retractable(change.State)?.Question != question)
            {
                throw RefusedException.Conflict(
                    "Only the last answer can be taken back, and only until its round's guidance goes out.");
            }

            change.Record(new TakenBack(question), by.Actor);
            change.MoveTo(AuctionStatus.Solving);
            change.State = change.State with { Answers = answers.RemoveAt(answers.Count - 1) };
        }, by.Key);
        await waker.WakeAsync(auction.Id);
    }

    private static List<int> Places(IReadOnlyList<string> preferred, int options)
    {
        var places = Enumerable.Range(0, options).ToDictionary(QuestionIds.Option);
        var range = $"The options are A to {QuestionIds.Option(options - 1)}.";
        if (preferred.Count == 0)
            throw new InputException("preferred", $"Name one option, or several that are about the same. {range}");

        List<InputError> errors = [.. preferred.Index().Where(id => !places.ContainsKey(id.Item)).Take(20)
            .Select(id => new InputError($"preferred[{id.Index}]", $"The question has no such option. {range}"))];
        return errors.Count == 0
            ? [.. preferred.Select(id => places[id]).Distinct().Order()]
            : throw new InputException(errors);
    }
}
