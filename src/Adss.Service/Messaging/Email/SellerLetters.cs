using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Auctions;
using Adss.Service.Messaging.Bus;
using Adss.Service.Views;
using static System.FormattableString;

namespace Adss.Service.Messaging.Email;

internal sealed class SellerLetters(Notice notice) : Letters(notice)
{
    private const string Bids = "See your bids";

    protected override Letter? Write() => Notice.Delivery.Topic switch
    {
        Topics.Invited => Invitation(),
        Topics.RoundOpened => CallForBids(Open(
            $"Bidding is open {(Notice.Delivery.BidsWereSeen is true ? "again " : "")}in {Round}",
            "You can improve your bids. If you send none, your last ones stand.")),
        Topics.RoundClosing => CallForBids(Open($"Reminder, {Round} closes soon", $"You have not bid in {Round}.")),
        Topics.GuidanceChanged => CallForBids(Open(
            $"Your standing in {Round} may have changed",
            "The team has made a change, so what you were told for this round no longer holds.")),
        Topics.Extended => Close(Deadline(Open("More time to bid", "The team has moved the deadline.")), Bids),
        Topics.Paused => Close(
            Open(
                "Bidding is paused",
                $"The team has stopped the clock in {Round}. Your bids stand, and no new ones are taken until we tell "
                    + "you that it runs again."),
            Bids),
        Topics.Resumed => Close(Deadline(Open("Bidding has resumed", "The pause is over.")), Bids),
        Topics.ItemsChanged => ItemsChanged(),
        Topics.BidStruck => Struck(),
        Topics.Disqualified => Close(
            Open("You are disqualified", "The team has taken you out of the auction.")
                .Say("None of your bids binds you or can win, and no more are taken."),
            "See the auction"),
        Topics.KeyedIn => KeyedIn(Notice.Receipt!),
        Topics.BriefChanged => Close(
            Open("The brief has changed", "The team has changed the brief or its files."), "Read the brief"),
        Topics.Clarified => Close(
            Open("A question was answered", "The team's answer goes to every bidder.")
                .Quote("Question", Notice.Enquiry!.Question).Quote("Answer", Notice.Enquiry.Answer!),
            "See the auction"),
        Topics.Awarded => Result(
            Open("Result", Notice.Result!.Won ? "You have won." : "None of your bids has won. Thank you.")),
        Topics.Reawarded => Result(Open(
            "The result has changed",
            "The team has made a new award, which replaces the earlier one. "
                + (Notice.Result!.Won ? "This is all that you now win." : "None of your bids wins in it."))),
        Topics.Refused => Refusal(),
        _ => null,
    };

    private string Labelled(AttributeView attribute, int place) =>
        Labelled(Wording.Name(attribute), (place == 0 ? Tender.Currency : null) ?? attribute.Unit);

    private Letter Invitation() => CallForBids(
        Open("Invitation to bid", "You are invited to bid, on single items or on bundles of them.")
            .Say($"Each bid quotes {Words.List(Quoted().Select(Labelled))}.")
            .Table("Items and quantities", Quantities(Tender.Items)));

    private IEnumerable<AttributeView> Quoted() => Tender.Attributes.Where(attribute => attribute.SetBy != SetBy.Team);

    private static IEnumerable<(string, string)> Quantities(IEnumerable<Item> items) => items.Select(
        item => (Labelled(item.Id, item.Name), Words.Exact(item.Quantity) + (item.Divisible ? ", may be split" : "")));

    private Letter Deadline(Letter letter) => Notice.Delivery.RoundDeadline is { } deadline
        ? letter.Say($"The deadline for {Round} is {Instant(deadline)}.")
        : letter;

    private Letter CallForBids(Letter letter)
    {
        if (Notice.Delivery.BidsWereSeen is true)
            letter.Say("This round was closed once, so the team may have read the bids that were sent in it.");
        foreach (var sentence in Notice.Summary)
            letter.Say(sentence);
        if (Notice.Guidance?.AlsoQuoteAt is [_, ..])
            letter.Say("You are also invited to quote variants at other rates, which your page gives.");
        return Close(Deadline(letter), "Enter your bids");
    }

    private Letter ItemsChanged()
    {
        var letter = Open("The items have changed", "The team has changed what is up for tender.");
        if (Notice.Confirm is [_, ..] changed)
        {
            var items = Tender.Items.IntersectBy(changed, item => item.Id);
            letter.Table("New or changed, with their quantities", Quantities(items))
                .Say("A bid on any of these counts only if you send it from now on, even if you sent it before.");
        }
        return Close(Deadline(letter), Bids);
    }

    private Letter Struck()
    {
        var letter = Open("A bid of yours was struck", $"The team has taken your bid \"{Notice.Bid}\" out.");
        letter.Table("What was struck", Notice.Offers.Select(offer => (
            string.Join(" + ", offer.Items.Select(Item)), Wording.Price(offer.Values[0], Tender.Currency))));
        letter.Say("It no longer binds you, and cannot win. While a round is open, you may send it again.");
        return Close(letter, Bids);
    }

    private Letter KeyedIn(Receipt receipt)
    {
        var letter = Open(
            $"Your bids for {Round} were entered",
            "The team has entered bids on your behalf, in place of any that you had sent. Please check them.");
        letter.Table("Receipt", [
            ("Bids", Invariant($"{receipt.Bids:N0}")),
            ("Received", Instant(receipt.ReceivedAt)),
            ("Hash", receipt.Hash),
        ]);
        return Close(letter.List("Look at these", receipt.Warnings.Select(warning => warning.Message)), Bids);
    }

    private Letter Result(Letter letter)
    {
        letter.Table("Your winning bids, after any discount", Notice.Result!.Bids.Select(bid => (
            string.Join(" + ", bid.Items.Select(item => Lot(item, bid.Quantity)))
                + (bid.Items is [var only] && only == bid.Bid ? "" : $" (bid {bid.Bid})"),
            Wording.Price(bid.NetPrice, Tender.Currency))));
        if (Notice.Result.Bids is [_, _, ..] several)
            letter.Say($"In all: {Wording.Price(several.Sum(bid => bid.NetPrice), Tender.Currency)}.");
        if (Notice.Result.FixedCost is { } cost)
            letter.Say($"Your fixed cost of {Wording.Price(cost, Tender.Currency)} counts once besides.");
        return Close(letter, "See the result");
    }

    private Letter Refusal()
    {
        var rejection = JsonSerializer.Deserialize<Rejection>(Notice.Delivery.Reply!, ServiceJson.Options)!;
        var letter = Open(
            $"Your bids for {Round} were refused",
            $"The submission {Notice.Delivery.SubmissionId}, sent by Service Bus, has changed nothing.");
        return Close(letter.List("Why", rejection.Detail.Split('\n')), Bids);
    }
}
