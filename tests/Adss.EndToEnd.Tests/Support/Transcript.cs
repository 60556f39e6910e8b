using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Cli.Demo;
using Adss.Sheets;

namespace Adss.EndToEnd.Tests;

/// <summary>All that the service acknowledged and said in one auction.</summary>
internal sealed class Transcript(AuctionClient client)
{
    public List<Move> Moves { get; } = [];

    /// <summary>Plays the tender to its award.</summary>
    /// <param name="afterMove">Awaited after each move, before anything more is sent.</param>
    public static async Task<Transcript> PlayAsync(
        HttpClient http, SeededTender tender, Func<Move, Task>? afterMove = null, CancellationToken cancel = default)
    {
        var client = await AuctionClient.OpenAsync(http, AdssServer.Key, tender.Auction, cancel);
        var transcript = new Transcript(client);
        await foreach (var move in tender.Play(client, cancel))
        {
            transcript.Moves.Add(move);
            await (afterMove?.Invoke(move) ?? Task.CompletedTask);
        }
        return transcript;
    }

    /// <summary>
    /// Reads everything back, and names each acknowledged submission or answer that the service lacks.
    /// </summary>
    public async Task<IReadOnlyList<string>> LossesAsync()
    {
        var losses = new List<string>();
        foreach (var round in Moves.OfType<Move.Bids>())
        {
            foreach (var sent in round.Submissions)
            {
                var stored = await client.SubmissionAsync(round.Round, sent.Seller);
                if (!JsonNode.DeepEquals(stored?["bids"], SubmissionFile.ToJson(sent, client.Auction)["bids"]))
                    losses.Add($"{client.Invitations.Id}: the bids of {sent.Seller} in round {round.Round}");
            }
        }
        var (acknowledged, kept) =
            (Moves.OfType<Move.Answer>().Count(), (await client.ProgressAsync()).QuestionsAnswered);
        if (acknowledged != kept)
            losses.Add($"{client.Invitations.Id}: {kept} answers where {acknowledged} were acknowledged");
        return losses;
    }

    /// <summary>The same for two plays only if all guidance, every question and answer and the award were.</summary>
    public override string ToString() =>
        string.Join('\n', Moves.Select(move => JsonSerializer.Serialize<object>(move)));
}
