using System.Text.Json.Nodes;

namespace Adss.Service.Messaging.Email;

internal sealed class BuyerLetters(Notice notice) : Letters(notice)
{
    protected override Letter? Write() => Notice.Delivery.Topic switch
    {
        Topics.Invited => Close(
            Open("You are the buyer", "We will email you whenever there are awards to compare, and at the end."),
            "Follow the auction"),
        Topics.QuestionAsked when Notice.Question!.LastLook is not null =>
            Question(Open("A last look at the award", "Your answers lead to this award. No bidder is told of it yet.")),
        Topics.QuestionAsked => Question(
            Open($"Questions for you in {Round}", "The bids are in. Compare a few awards, all from this one link.")),
        Topics.QuestionWaiting => Question(
            Open("Reminder, a question is waiting", "The auction waits for your answer.")),
        Topics.Awarded => Result(Open("Result", "The auction is awarded.")),
        Topics.Reawarded => Result(
            Open("The result has changed", "The team has made a new award, which replaces the earlier one.")),
        _ => null,
    };

    private Letter Question(Letter letter)
    {
        var options = Notice.Question!.Options;
        List<JsonNode> awards = [.. options.Select(option => option.Values)];
        var rows = awards.Count == 1
            ? Wording.Values(awards, Tender)[0]
            : options.Zip(Wording.Summaries(awards, Tender), (option, summary) => (option.Id, summary));
        return Close(letter.Table(Wording.Prompt(Notice.Question), rows), "Answer");
    }

    private Letter Result(Letter letter)
    {
        var award = Notice.Award!;
        var won = award["bids"]!.AsArray().GroupBy(
            bid => (string)bid!["seller"]!,
            bid => bid!["items"]!.AsArray().GetValues<string>().Select(item => Lot(item, (decimal?)bid["quantity"])));
        var left = award["unawardedQuantities"]?.AsObject().Select(item => Lot(item.Key, (decimal?)item.Value));
        var warnings = award["warnings"]?.AsArray().Select(warning => (string)warning!["message"]!);
        letter.Table("The award", Wording.Values([award["values"]!], Tender)[0].Concat(Saving(award)))
            .Table("Winners", won.Select(seller =>
                (Notice.NameOf(seller.Key), Words.List(seller.SelectMany(lots => lots), most: 4))))
            .List("Not awarded", left ?? [])
            .List("Warnings", warnings ?? []);
        return Close(letter, "See the result");
    }

    private IEnumerable<(string, string)> Saving(JsonObject award) => award["savings"]?["saved"] is { } saved
        ? [("saved against the baseline", Wording.Price((decimal)saved, Tender.Currency))]
        : [];
}
