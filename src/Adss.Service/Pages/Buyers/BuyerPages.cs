using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Buyers;

/// <summary>What the buyer's page shows.</summary>
/// <param name="Outcome">The award, the one that waits for approval, or else that of the last round.</param>
internal sealed record BuyerScene(
    string Path, Vocabulary Words, AuctionState State, AuctionStatus Status, RoundOutcome? Outcome, Form Form)
{
    /// <summary>All that stand, in order.</summary>
    public required IReadOnlyList<Answer> Answers { get; init; }

    public string Where => $"{Words.Title} · Round {Service.Words.RoundOf(State.Round, Words.LastRound(State))}";
}

/// <summary>The one page that a buyer's link leads to: the open question, or else what happens next.</summary>
internal sealed class BuyerPages(SealedRounds rounds, Answering answering, Settling settling, TimeProvider clock)
{
    public const string QuestionField = "question";
    public const string TakeBack = "take-back";
    public const string Ticked = "ticked";

    /// <summary>Starts the action of a wish, which ends in an attribute's id.</summary>
    public const string Better = "better:";

    public static string TickField(string option) => $"option-{option}";

    public void Map(IEndpointRouteBuilder own)
    {
        own.MapPage("", ShowAsync);
        own.MapPost("", PostAsync);
        own.MapPage("/stamp", (AuctionSnapshot auction) => Stamp(auction.State, clock.GetUtcNow()));
    }

    private static string Stamp(AuctionState state, DateTimeOffset now) => Watch.StampOf(
        $"{state.StatusAt(now)} {state.Round} {state.QuestionEntry} {state.AwardEntry} {state.Deadline:O}");

    private async Task<Page> ShowAsync(Caller buyer, AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        var (state, now) = (auction.State, clock.GetUtcNow());
        var outcome = state.AwardEntry is { } award
            ? await rounds.OutcomeInAsync(state, award, cancel)
            : await rounds.LastOutcomeAsync(state, cancel);
        var scene = new BuyerScene(buyer.PagePath(), new(auction.Auction), state, state.StatusAt(now), outcome, form)
        {
            Answers = await rounds.AnswersAsync(state, cancel),
        };
        var open = state.QuestionEntry is { } entry
            ? (await rounds.QuestionAsync(state, QuestionIds.Of(entry), cancel)).Fact
            : null;
        var page = open is null ? NextPage.Of(scene)
            : open.Question.LastLook is { } look
                ? LastLookPage.Of(scene, open, look, await rounds.TermsAsync(auction, cancel))
            : QuestionPage.Of(scene, open);

        // Loading the reply to a post again would post again.
        var waits = state.QuestionEntry is null && !state.HasEnded && form.Errors.Count == 0;
        return page with
        {
            Status = form.Status,
            Reader = "Buyer",
            Watch = waits ? new(scene.Path, Stamp(state, now), scene.Status == AuctionStatus.Solving) : null,
        };
    }

    private async Task<IResult> PostAsync(Caller buyer, AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        if (!await form.TryAsync(() => ActAsync(auction, form, cancel)))
            return await ShowAsync(buyer, auction, form, cancel);
        await settling.WaitAsync(auction, cancel);
        return new SeeOther(buyer.PagePath());
    }

    private async Task ActAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        var id = form[QuestionField];
        Task AnswerAsync(BuyerReply reply) =>
            answering.AnswerAsync(auction, id, reply with { WantsLastLook = true }, form.By, cancel);

        if (form.Action == TakeBack)
        {
            await answering.TakeBackAsync(auction, id, form.By, cancel);
            return;
        }

        if (form.Action.StartsWith(Better, StringComparison.Ordinal))
        {
            await AnswerAsync(new([]) { Better = form.Action[Better.Length..] });
            return;
        }

        var options = (await rounds.QuestionAsync(auction.State, id, cancel)).Fact.Question.Options.Count;
        string[] preferred = form.Action == Ticked
            ? [.. Enumerable.Range(0, options).Select(QuestionIds.Option).Where(option => form.Has(TickField(option)))]
            : form.Action.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (preferred.Length == 0)
            form.Fault("", "Tick the award that you prefer, or several that are about the same.");
        else
            await AnswerAsync(new(preferred));
    }
}
