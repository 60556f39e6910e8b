using System.Text.Json.Nodes;
using Adss.Service.Audit;

namespace Adss.EndToEnd.Tests.Faults;

/// <param name="Note">Unique, so that an award names the very offer that won.</param>
internal sealed record Offer(string Seller, string Id, string[] Items, decimal Price, decimal Defects, string Note)
{
    public bool IsTypo { get; init; }

    public int? MaxQuantity { get; init; }

    public HashSet<int> SentIn { get; } = [];
}

/// <summary>What the service acknowledged in one auction, kept outside it to judge its awards and its trail.</summary>
internal sealed class Acknowledged
{
    private readonly List<string> receipts = [];
    private readonly List<(string Kind, string Reason, int Least, int Most)> actions = [];
    private readonly HashSet<Offer> sent = [];
    private readonly HashSet<Offer> barred = [];
    private readonly Stack<(string Without, HashSet<Offer> Outdated)> reawards = [];
    private HashSet<Offer> outdated = [];

    public List<string> Kinds { get; } = [];

    public HashSet<string> Disqualified { get; } = [];

    public bool IsOut(string seller) => Disqualified.Contains(seller) || reawards.Any(own => own.Without == seller);

    public void Reawarded(string without) => reawards.Push((without, [.. outdated]));

    /// <summary>The items are again what they were, and so are the offers for them.</summary>
    public void ReawardWithdrawn() => outdated = reawards.Pop().Outdated;

    public void Receipt(string kind, JsonNode receipt)
    {
        Kinds.Add(kind);
        receipts.Add((string)receipt["hash"]!);
    }

    /// <summary>A barred offer that is sent again counts again.</summary>
    public void Sent(IEnumerable<Offer> offers, int round)
    {
        foreach (var offer in offers)
        {
            sent.Add(offer);
            barred.Remove(offer);
            outdated.Remove(offer);
            offer.SentIn.Add(round);
        }
    }

    /// <param name="mayBeIdle">It may have found nothing left to do, and then leaves no entry.</param>
    public void Action(string kind, string reason, bool isAccepted, bool mayBeIdle)
    {
        actions.Add((kind, reason, isAccepted && !mayBeIdle ? 1 : 0, isAccepted ? 1 : 0));
        Kinds.Add(isAccepted ? kind : "(refused)");
    }

    /// <summary>With no round named a flagged typo goes alone, so which offers go is then not known.</summary>
    public void Struck(string seller, string bid, int? round)
    {
        var meant = sent.Where(offer => offer.Seller == seller && offer.Id == bid).ToList();
        if (round is { } only)
            barred.UnionWith(meant.Where(offer => offer.SentIn.SetEquals([only])));
        else if (!meant.Exists(offer => offer.IsTypo))
            barred.UnionWith(meant);
    }

    public void Changed(string item) => outdated.UnionWith(sent.Where(offer => offer.Items.Contains(item)));

    public void CheckAward(JsonNode award)
    {
        foreach (var note in award["bids"]!.AsArray().Select(bid => (string?)bid!["note"]))
        {
            var offer = sent.SingleOrDefault(offer => offer.Note == note)
                ?? throw new InvalidDataException($"{note} won, and was never acknowledged.");
            if (barred.Contains(offer) || outdated.Contains(offer) || IsOut(offer.Seller))
                throw new InvalidDataException($"{offer.Seller} {offer.Id} ({note}) won, and was taken out.");
        }
    }

    public void CheckTrail(byte[] trail)
    {
        if (TrailVerifier.Verify(trail, receipts, CancellationToken.None).Faults is [var fault, ..])
            throw new InvalidDataException($"The trail does not verify: {fault}");

        var entries = JsonNode.Parse(trail)!["trail"]!.AsArray()
            .ToLookup(entry => ((string)entry!["kind"]!, (string?)entry["data"]?["reason"]));
        foreach (var (kind, reason, least, most) in actions)
        {
            if (entries[(kind, reason)].Count() is var count && (count < least || count > most))
                throw new InvalidDataException($"The trail holds {reason} ({kind}) {count} times.");
        }
    }
}
