using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams.Changes;

/// <summary>The changes that give a round more time.</summary>
internal sealed class ClockChanges(ChangePages pages, Steering steering, TimeProvider clock)
{
    private const int MostHours = 366 * 24;

    private static readonly Field Hours = new("hours", "Hours more", FieldKind.Number);

    public static Field Deadline { get; } = new("deadline", "New deadline", FieldKind.LocalTime);

    public void Map(IEndpointRouteBuilder one)
    {
        pages.Map(one, ChangeKind.Extend, Extending);
        pages.Map(one, ChangeKind.Pause, Pausing);
        pages.Map(one, ChangeKind.Resume, Resuming);
        pages.Map(one, ChangeKind.Reopen, Reopening);
    }

    private static DateTimeOffset? LaterThan(DateTimeOffset start, Form form)
    {
        var (hours, named) = (form.Number(Hours.Name), form.Instant(Deadline.Name));
        if (form.Has(Hours.Name) == form.Has(Deadline.Name))
            form.Fault(Hours.Name, "Give either the hours or a new deadline.");
        else if (hours is <= 0 or > MostHours)
            form.Fault(Hours.Name, $"This must be more than zero and at most {Words.Exact(MostHours)}.");
        else if (named <= start)
            form.Fault(Deadline.Name, "This must lie ahead, and after the present deadline.");
        return form.Errors.Count > 0 ? null : named ?? start.AddSeconds((double)Math.Ceiling(hours!.Value * 3600));
    }

    private ChangeOffer Extending(ChangeVisit visit)
    {
        var (state, now) = (visit.State, clock.GetUtcNow());
        return new(
            $"Extend round {state.Round}",
            $"Every {visit.Words.Bidder} is told the new deadline. You can still close the round sooner.",
            "Extend the round",
            async () =>
            {
                if (LaterThan(state.Deadline > now ? state.Deadline : now, visit.Form) is { } deadline)
                    await steering.ExtendAsync(visit.Auction, state.Round, deadline, visit.By);
            })
        {
            Detail = ChangeParts.Deadline(state.Deadline, now),
            Inputs = [Hours, Deadline with { Label = "Or a new deadline" }, Typed.ZoneField],
            CanBeUndone = true,

            // Hours count from the deadline, so a form that is sent twice must not add them twice.
            Basis = $"{state.Round} {state.FirstDeadline:O}",
        };
    }

    private ChangeOffer Pausing(ChangeVisit visit) => new(
        $"Pause round {visit.State.Round}?",
        $"The clock stops, and no bid is taken until you resume. The {visit.Words.Bidder}s are told.",
        "Pause the round",
        () => steering.PauseAsync(visit.Auction, visit.By))
    {
        CanBeUndone = true,
    };

    private ChangeOffer Resuming(ChangeVisit visit)
    {
        var (title, effect, button) = visit.State.Status == AuctionStatus.Failed
            ? ("Try the step again?", "Every bid and answer is as it was.", "Try again")
            : ($"Resume round {visit.State.Round}?",
                $"The {visit.Words.Bidder}s get the time that was left, and are told the new deadline.",
                "Resume the round");
        return new(title, effect, button, () => steering.ResumeAsync(visit.Auction, visit.By)) { CanBeUndone = true };
    }

    private ChangeOffer Reopening(ChangeVisit visit) => new(
        $"Reopen round {visit.State.Round}?",
        $"The {visit.Words.Bidder}s may bid again, and their bids so far stand. They are told that you could read "
            + "those bids.",
        $"Reopen round {visit.State.Round}",
        async () =>
        {
            var deadline = visit.Form.Instant(Deadline.Name);
            if (visit.Form.Errors.Count == 0)
                await steering.ReopenAsync(visit.Auction, visit.State.Round, deadline, visit.By);
        })
    {
        Inputs = [Deadline with { Hint = "Blank for the usual length of a round" }, Typed.ZoneField],
        Basis = $"{visit.State.Round}",
    };
}
