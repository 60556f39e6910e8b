using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Messaging.Bus;
using Adss.Service.Views;
using static System.FormattableString;

namespace Adss.Service.Messaging.Email;

/// <summary>The words of each email.</summary>
internal sealed class Letters(Notice notice)
{
    private string Auction => notice.Tender.Name is { Length: > 0 } name ? name : $"Auction {notice.Tender.Id}";

    private string Round => Invariant($"round {notice.Delivery.Round}");

    private string? Currency => notice.Tender.Currency;

    public Letter Write() => notice.Delivery.Topic switch
    {
        Topics.Invited when notice.IsForSeller => Invitation(),
        Topics.Invited => Close(
            Open("You are the buyer", "We will email you whenever there are awards to compare, and at the end."),
            "Follow the auction"),
        Topics.RoundOpened => CallForBids(Open(
            $"Bidding is open in {Round}", "You can improve your bids. If you send none, your last ones stand.")),
        Topics.RoundClosing => CallForBids(Open($"Reminder, {Round} closes soon", $"You have not bid in {Round}.")),
        Topics.QuestionAsked => Questions(Open(
            $"Questions for you in {Round}", "The bids are in. Compare a few awards, all from this one link.")),
        Topics.QuestionWaiting => Questions(
            Open("Reminder, a question is waiting", "The auction waits for your answer.")),
        Topics.Awarded => Close(notice.IsForSeller ? SellersResult() : BuyersResult(), "See the result"),
        Topics.Cancelled => Close(
            Open("Cancelled", "The auction has ended, and nothing is awarded."), "See the auction"),
        Topics.Refused => Refusal(),
        var topic => throw new InvalidOperationException($"No email is written for {topic}."),
    };

    private Letter Open(string subject, string news) => new Letter($"{subject}: {Auction}").Heading(Auction).Say(news);

    private Letter Close(Letter letter, string action) => letter
        .Link(action, notice.Link!.Url)
        .Say("Whoever has this link can act for you, so do not pass it on. It works until "
            + $"{Wording.Instant(notice.Link.ExpiresAt, notice.To.TimeZone)}.");

    private Letter Invitation()
    {
        var tender = notice.Tender;
        var letter = Open("Invitation to bid", "You are invited to bid, on single items or on bundles of them.")
            .Say($"Each bid quotes: {string.Join(", ", tender.Attributes.Select(Labelled))}.")
            .Table("Items and quantities", tender.Items.Select(
                item => (Labelled(item.Id, item.Name), Wording.Amount(item.Quantity, unit: null))));
        return CallForBids(letter);
    }

    private Letter CallForBids(Letter letter)
    {
        if (notice.Delivery.RoundDeadline is { } deadline)
            letter.Say($"The deadline for {Round} is {Wording.Instant(deadline, notice.To.TimeZone)}.");
        if ((notice.Guidance?.Rates ?? notice.Tender.Formula?.Rates) is { } rates)
        {
            letter.Table("A bid's score is its price plus, for each unit of", notice.Tender.Attributes
                .Where(attribute => rates.ContainsKey(attribute.Id))
                .Select(attribute => (Labelled(attribute), Rate(attribute, rates[attribute.Id]))));
        }
        if (notice.Guidance?.Targets is { } targets)
        {
            var bound = notice.Tender.Attributes[0].Direction == Direction.Max ? "at least" : "at most";
            letter.Table($"It is competitive with a score of {bound} the sum of its items' targets", notice.Tender.Items
                .Where(item => targets.ContainsKey(item.Id))
                .Select(item => (Labelled(item.Id, item.Name), Wording.Amount(targets[item.Id], Currency))));
        }
        if (notice.Guidance?.AlsoQuoteAt is [_, ..])
            letter.Say("You are also invited to quote variants at other rates, which your page gives.");
        return Close(letter, "Enter your bids");
    }

    private string Rate(AttributeView attribute, decimal rate) => Wording.Amount(rate, Currency)
        + (attribute.Aggregate == Aggregate.Sum ? "" : ", times the bid's share of the auction's quantity");

    private Letter Questions(Letter letter) => Close(
        letter.Table("Which award do you prefer?", notice.Question!.Options.Select(
            option => (option.Id, Wording.Summary(option.Values, notice.Tender)))),
        "Answer");

    private Letter SellersResult()
    {
        var bids = notice.Result!.Bids;
        var letter = Open("Result", bids.Count > 0 ? "You have won." : "None of your bids has won. Thank you.");
        return letter.Table("Your winning bids, after any discount", bids.Select(
            bid => ($"{bid.Bid} for {string.Join(", ", bid.Items)}", Wording.Amount(bid.NetPrice, Currency))));
    }

    private Letter BuyersResult() => Open("Result", "The auction is awarded.")
        .Table("The award", Wording.Values(notice.Award!["values"]!, notice.Tender))
        .Table("Winners", notice.Award["bids"]!.AsArray()
            .GroupBy(bid => (string)bid!["seller"]!, bid => bid!["items"]!.AsArray().GetValues<string>())
            .Select(won => (won.Key, string.Join(", ", won.SelectMany(items => items)))));

    private Letter Refusal()
    {
        var letter = Open(
            $"Your bids for {Round} were refused",
            $"The submission {notice.Delivery.SubmissionId}, sent by Service Bus, has changed nothing.");
        var rejection = JsonSerializer.Deserialize<Rejection>(notice.Delivery.Reply!, ServiceJson.Options)!;
        foreach (var fault in rejection.Detail.Split('\n'))
            letter.Say(fault);
        return Close(letter, "See your bids");
    }

    private static string Labelled(AttributeView attribute) => Labelled(Wording.Name(attribute), attribute.Unit);

    private static string Labelled(string id, string? note) => string.IsNullOrEmpty(note) ? id : $"{id} ({note})";
}
