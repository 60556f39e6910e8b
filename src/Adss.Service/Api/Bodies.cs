using Adss.Core.Model;
using Adss.Core.Rounds;
using Adss.Service.Access;
using Adss.Sheets.Json;

namespace Adss.Service.Api;

internal sealed record AnswerBody(IReadOnlyList<string> Preferred, IReadOnlyList<string>? Undecided = null)
{
    public static AnswerBody Read(ApiRequest request) => JsonField.Read(request.Body, root => new AnswerBody(
        root.Object("preferred", "undecided")["preferred"].Required().Texts(Limits.BidsPerRound, "options") ?? [],
        root["undecided"].Texts(Limits.BidsPerRound, "options")));
}

internal sealed record DropBody(IReadOnlyList<string> Items)
{
    public static DropBody Read(ApiRequest request) => JsonField.Read(request.Body, root =>
        new DropBody(root.Object("items")["items"].Required().Texts(Limits.Items, "items") ?? []));
}

internal sealed record ReopenBody(DateTimeOffset? Deadline = null)
{
    public static ReopenBody Read(ApiRequest request) => request.Body.IsEmpty
        ? new()
        : JsonField.Read(request.Body, root => new ReopenBody(root.Object("deadline")["deadline"].Instant()));
}

/// <summary>Names a seller, or the buyer. A seller's id can hold anything, so it does not go in a path.</summary>
internal sealed record PartyBody(string? Seller = null, bool Buyer = false)
{
    public static Party Read(ApiRequest request) => JsonField.Read(request.Body, root =>
    {
        var (seller, buyer) = (root.Object("seller", "buyer")["seller"].Text(), root["buyer"].Flag() ?? false);
        if (seller is not null == buyer)
            root.Fault("""Name one party: {"seller": "S1"} or {"buyer": true}.""");
        return new Party(seller);
    });
}

internal sealed record LinkReply(string Token, string Link, DateTimeOffset ExpiresAt);

internal sealed record SecretReply(string Secret);

internal sealed record HealthReply(string Status, string Release);

// The shapes below are read and written by Adss.Sheets. They stand here for the OpenAPI document, and a test holds
// them to the real replies.
internal sealed record SubmissionBody(IReadOnlyList<BidBody> Bids, bool Final = false, SellerTerms? Terms = null);

internal sealed record BidBody(
    IReadOnlyList<string> Items, IReadOnlyDictionary<string, decimal> Values, string? Id = null);

internal sealed record CurvesBody(IReadOnlyList<CurveBody> Curves);

internal sealed record CurveBody(
    string Id,
    IReadOnlyList<string> Items,
    decimal CostMin,
    decimal CostMax,
    decimal LevelMin,
    decimal LevelMax,
    double Q,
    double Markup = 0);

internal sealed record ScenariosBody(
    IReadOnlyList<ScenarioBody>? Scenarios = null, IReadOnlyDictionary<string, decimal>? Rates = null);

internal sealed record ScenarioBody(
    string? Name = null, IReadOnlyList<AwardRule>? Rules = null, IReadOnlyList<AwardRule>? AddRules = null);

internal sealed record AwardReply(
    IReadOnlyDictionary<string, decimal> Values, IReadOnlyList<AwardedBid> Bids, int Round, Ending Ending, double Gap);

internal sealed record AwardedBid(
    string Seller, string Bid, IReadOnlyList<string> Items, IReadOnlyDictionary<string, decimal> Values);

internal sealed record RetryReply(int Retried);
