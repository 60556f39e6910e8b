using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Service.Auctions;
using Adss.Service.Messaging.Outbox;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Adss.Service.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams;

/// <param name="Outcome">Of the last round that was decided.</param>
/// <param name="Undelivered">How many messages have failed, for good or so far.</param>
internal sealed record OverviewScene(
    AuctionSnapshot Auction,
    Vocabulary Words,
    AuctionView View,
    RoundOutcome? Outcome,
    IReadOnlyList<Answer> Answers,
    int Undelivered,
    Form Form);

/// <summary>The value of each button of the overview.</summary>
internal enum Steer
{
    Close,
    Stop,
    Cancel,
    Resume,
    Delete,
    Reopen,
    DropItems,
    ChangeRules,
}

/// <summary>An auction's first page, from which the team watches and steers it.</summary>
internal sealed class OverviewPages(
    TeamViews views,
    SealedRounds rounds,
    Steering steering,
    Deletion deletion,
    DeliveryReport deliveries,
    Settling settling,
    TimeProvider clock)
{
    public const string RoundField = "round";

    /// <summary>
    /// Items and rules are named by their places, which hold only for the definition that the page showed.
    /// </summary>
    public const string DefinitionField = "definition";

    public static Field Deadline { get; } = new("deadline", "New deadline", FieldKind.LocalTime)
    {
        Hint = "Blank for the usual length of a round",
    };

    public static string DropField(int item) => $"drop[{item}]";

    public void Map(IEndpointRouteBuilder one)
    {
        one.MapPage("", ShowAsync);
        one.MapPost("", PostAsync);
        one.MapPage("/stamp", (AuctionSnapshot auction) =>
            Stamp(auction.State, auction.State.StatusAt(clock.GetUtcNow())));
    }

    private static string Stamp(AuctionState state, AuctionStatus status) => Watch.StampOf($"{status} {state.Entries}");

    private async Task<Page> ShowAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        var view = await views.StatusAsync(auction, cancel);
        var outcome = await rounds.LastOutcomeAsync(auction.State, cancel);
        var answers = await rounds.AnswersAsync(auction.State, cancel);
        var undelivered = (await deliveries.ListAsync(auction, cancel)).Count(DeliveryPages.HasFailed);
        var scene = new OverviewScene(auction, new(auction.Auction), view, outcome, answers, undelivered, form);
        var moves = view.Status is AuctionStatus.Bidding or AuctionStatus.Solving or AuctionStatus.Asking;
        return TeamFrame.Tab(auction, null, form, OverviewPage.Of(scene)) with
        {
            Watch = moves && form.Errors.Count == 0
                ? new(TeamPaths.Of(auction.Id), Stamp(auction.State, view.Status), view.Status == AuctionStatus.Solving)
                : null,
        };
    }

    private async Task<IResult> PostAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        if (RuleFields.New.Grow(form) || !await form.TryAsync(() => SteerAsync(auction, form, cancel)))
            return await ShowAsync(auction, form, cancel);
        if (form.Action == nameof(Steer.Delete))
            return new SeeOther(TeamPaths.Home);
        await settling.WaitAsync(auction, cancel);
        return new SeeOther(TeamPaths.Of(auction.Id));
    }

    private Task SteerAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        var round = Typed.Index(form[RoundField]) ?? 0;
        return form.Action switch
        {
            nameof(Steer.Close) => steering.CloseAsync(auction, round, form.By),
            nameof(Steer.Stop) => steering.StopAsync(auction, form.By),
            nameof(Steer.Cancel) => steering.CancelAsync(auction, form.By),
            nameof(Steer.Resume) => steering.ResumeAsync(auction, form.By),
            nameof(Steer.Delete) => deletion.DeleteAsync(auction, cancel),
            nameof(Steer.Reopen) => ReopenAsync(auction, round, form),
            nameof(Steer.DropItems) or nameof(Steer.ChangeRules) => AmendAsync(auction, form),
            _ => throw new InputException("", "Press one of the page's buttons."),
        };
    }

    private async Task ReopenAsync(AuctionSnapshot auction, int round, Form form)
    {
        var deadline = form.Instant(Deadline.Name);
        if (form.Errors.Count == 0)
            await steering.ReopenAsync(auction, round, deadline, form.By);
    }

    private async Task AmendAsync(AuctionSnapshot auction, Form form)
    {
        if (Typed.Index(form[DefinitionField]) != auction.State.DefinitionEntry)
        {
            form.Clear();
            throw RefusedException.Conflict("The auction was changed meanwhile. Look at it again.");
        }

        if (form.Action == nameof(Steer.DropItems))
        {
            var dropped = auction.Auction.Items.Where((_, place) => form.Has(DropField(place))).Select(item => item.Id);
            await steering.DropItemsAsync(auction, [.. dropped], form.By);
        }
        else if (RuleFields.ReadAll(form, auction.Auction) is { } rules)
        {
            await steering.ChangeRulesAsync(auction, rules, form.By);
        }
    }
}
