using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Adss.Core.Model;
using Adss.Service.Audit;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Audit;

public class TrailVerifierTests
{
    // Entries: 1 opened, 2 and 3 submissions, 4 closed, 5 sealed, 6 question, 7 answer, 8 award.
    private static readonly Lazy<Task<(string Trail, string Receipt)>> Played = new(async () =>
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(Tenders.Of());
        var receipt = await auction.BidAsync("S1", 1, "B1,I1,100,5");
        await auction.BidAsync("S2", 1, "B1,I1,101,0.1");
        await auction.FinishAsync(1);
        return ((await auction.Team.GetAsync("export")).Text, (string)receipt.Json["hash"]!);
    });

    [Fact]
    public async Task An_untouched_trail_holds_its_receipts_and_leads_to_its_award()
    {
        var (trail, receipt) = await Played.Value;

        Assert.True(Verify(trail, receipt) is { Valid: true, Entries: 8, Questions: 1, Rounds: 1, Awarded: true });
        Assert.Contains("receipt", Verify(trail, new string('0', 64)).Faults.Single().Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public async Task Any_changed_byte_of_a_bid_or_an_answer_names_its_entry(int entry)
    {
        var lines = (await Played.Value).Trail.Split('\n');
        var start = lines[..entry].Sum(line => line.Length + 1);
        var random = new Random(entry);
        for (var place = start; place < start + lines[entry].Length - 1; place++)
        {
            foreach (var flip in new[] { 1, random.Next(1, 256) })
            {
                var file = Encoding.UTF8.GetBytes(string.Join('\n', lines));
                file[place] ^= (byte)flip;
                var faults = TrailVerifier.Verify(file, [], default).Faults;
                Assert.True(
                    faults is [{ } first, ..] && first.Entry == entry,
                    $"Byte {place - start} ^ {flip}: {string.Join(' ', faults)}");
            }
        }
    }

    [Theory]
    [InlineData(3, 3L)]
    [InlineData(8, null)]
    public async Task A_removed_entry_is_missed(int entry, long? named)
    {
        var lines = (await Played.Value).Trail.Split('\n').Where((_, line) => line != entry);

        var shortened = string.Join('\n', lines).Replace(",\n]", "\n]", StringComparison.Ordinal);

        Assert.Equal(named, Verify(shortened).Faults[0].Entry);
    }

    [Theory]
    [InlineData(2, "[100,5]", "[99,5]", 6)]
    [InlineData(5, "\"S1\":2,", "", 5)]
    [InlineData(7, "\"preferred\":[", "\"preferred\":[0,1],\"was\":[", 8)]
    [InlineData(8, "\"seller\":\"S2\"", "\"seller\":\"S1\"", 8)]
    public async Task A_forgery_with_new_hashes_fails_the_replay(int entry, string was, string now, long named)
    {
        var forged = Forge((await Played.Value).Trail, entry, was, now);

        Assert.Equal(named, Verify(forged).Faults.Single().Entry);
    }

    [Fact]
    public async Task A_step_that_another_release_took_otherwise_is_named_and_the_rest_is_still_checked()
    {
        var older = Forge((await Played.Value).Trail, 6, $"\"{AdssService.Release}\"", "\"0.9.0\"");
        var otherwise = Verify(Forge(older, 6, "\"seller\":\"S2\"", "\"seller\":\"S1\""));

        Assert.True(Verify(older) is { Valid: true, Questions: 1 });
        Assert.True(otherwise is { Faults: [{ Entry: 6 }], Questions: 0, Rounds: 1 });
        Assert.Contains("Verify it with 0.9.0", otherwise.Faults[0].Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_step_that_was_cut_short_is_checked_against_the_bids_and_counted_apart()
    {
        var cutShort = Forge((await Played.Value).Trail, 8, "\"gap\":0", "\"gap\":0.01");

        Assert.True(Verify(cutShort) is { Valid: true, Unproven: 1, Rounds: 0 });
        Assert.Equal(8, Verify(Forge(cutShort, 8, "[101,0.1]", "[1,0.1]")).Faults.Single().Entry);
    }

    [Fact]
    public async Task An_open_rounds_bids_are_withheld_but_a_sealed_rounds_cannot_be()
    {
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(Tenders.Of());
        var receipt = await auction.BidAsync("S1", 1, "B1,I1,987.65,5");
        var open = (await auction.Team.GetAsync("export")).Text;
        var finished = (await Played.Value).Trail.Split('\n');
        finished[2] = finished[2][..finished[2].IndexOf(",\"data\"", StringComparison.Ordinal)] + "},";

        Assert.DoesNotContain("987.65", open, StringComparison.Ordinal);
        Assert.True(Verify(open, (string)receipt.Json["hash"]!) is { Valid: true, Withheld: 1, Awarded: false });
        Assert.Equal(new(2, "submission", "Its data is missing."), Verify(string.Join('\n', finished)).Faults.Single());
    }

    [Fact]
    public void Another_kind_of_file_is_bad_input() => Assert.Throws<InputException>(() => Verify("""{"items": []}"""));

    private static Verification Verify(string trail, params string[] receipts) =>
        TrailVerifier.Verify(Encoding.UTF8.GetBytes(trail), receipts, default);

    /// <summary>Changes an entry's data, and makes every hash anew as someone with the storage key could.</summary>
    private static string Forge(string trail, int number, string was, string now)
    {
        var root = JsonNode.Parse(trail)!;
        var entries = root["trail"]!.AsArray();
        var data = entries[number - 1]!["data"]!.ToJsonString();
        Assert.Contains(was, data, StringComparison.Ordinal);
        entries[number - 1]!["data"] = JsonNode.Parse(data.Replace(was, now, StringComparison.Ordinal));

        var previous = "";
        foreach (var node in entries)
        {
            var old = node.Deserialize<Entry>(ServiceJson.Options)!;
            var entry = Entry.Chain(
                old.Number, old.Kind, old.At, old.Actor, Hashes.Of(node!["data"]!.ToJsonString()), previous);
            (node["digest"], node["previous"], node["hash"], previous) =
                (entry.Digest, previous, entry.Hash, entry.Hash);
        }
        root["hash"] = previous;
        return root.ToJsonString();
    }
}
