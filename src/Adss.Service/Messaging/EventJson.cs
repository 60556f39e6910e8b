using System.Text.Json.Nodes;
using Adss.Service.Views;

namespace Adss.Service.Messaging;

/// <summary>
/// The body of a webhook or of a message to a reply queue. Receivers rely on it: add fields, change none.
/// </summary>
internal static class EventJson
{
    public static byte[] Write(Notice notice)
    {
        var (delivery, tender, _, link) = notice;
        var reply = delivery.Reply is null ? null : JsonNode.Parse(delivery.Reply);
        var describesTender = delivery.Topic is Topics.Invited or Topics.RoundOpened;
        return ServiceJson.Write(new
        {
            Type = delivery.Topic,
            Timestamp = delivery.CreatedAt,
            Data = new
            {
                Auction = new
                {
                    tender.Id,
                    tender.Name,
                    tender.Currency,
                    tender.Attributes,
                    Items = describesTender ? tender.Items : null,
                    Formula = describesTender ? tender.Formula : null,
                },
                delivery.Seller,
                delivery.Round,
                Deadline = delivery.RoundDeadline,
                Link = link?.Url,
                link?.Token,
                notice.Guidance,
                notice.Question,
                Answer = notice.Question is { } question ? HowToAnswer(notice, question) : null,
                notice.Result,
                notice.Award,
                Submission = delivery.SubmissionId,
                Receipt = delivery.Topic == Topics.Accepted ? reply : null,
                Refusal = delivery.Topic == Topics.Refused ? reply : null,
            },
        });
    }

    /// <summary>A prompt and buttons, so that a chat bot needs to know nothing of auctions.</summary>
    private static Answering HowToAnswer(Notice notice, QuestionView question)
    {
        List<Choice> choices =
        [
            .. question.Options.Select(option =>
                new Choice($"{option.Id}: {Wording.Summary(option.Values, notice.Tender)}", new([option.Id]))),
            new("About the same", new([.. question.Options.Select(option => option.Id)])),
        ];
        var url = new Uri(new(notice.Link!.Url), $"../api/auctions/{notice.Tender.Id}/questions/{question.Id}/answer");
        return new("Which award do you prefer?", "POST", url, choices);
    }

    private sealed record Answering(string Prompt, string Method, Uri Url, IReadOnlyList<Choice> Choices);

    private sealed record Choice(string Label, ChoiceBody Body);

    private sealed record ChoiceBody(IReadOnlyList<string> Preferred);
}
