using System.Globalization;
using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Audit;

/// <summary>A trail that is full of the team's actions, as the service wrote it and as a forger might.</summary>
public class TeamForgeryTests
{
    private static readonly Lazy<Task<ForgedTrail>> Played = new(async () =>
    {
        var auction = await SteeredAuction.PlayAsync(await TestStorage.SharedServiceAsync());
        await SteeredAuction.ActAsync(auction, "approve");
        return ForgedTrail.Of((await auction.Team.GetAsync("export")).Text);
    });

    [Fact]
    public async Task The_honest_trail_is_reproduced_and_lists_what_the_team_did()
    {
        var result = (await Played.Value).Verify();

        Assert.Empty(result.Faults);
        Assert.True(result is { Awarded: true, Unproven: 0, Distance.Share: 0 });
        Assert.Subset(
            result.Interventions.Select(done => done.Kind).ToHashSet(),
            new HashSet<string> { "invited", "keyedIn", "paused", "reopened", "amended", "disqualified", "reaward" });
        Assert.True(result.Interventions.Single(done => done.Kind == "struck")
            is { Action: "Struck bid \"F\" of Alpen", Reason: SteeredAuction.Reason });
    }

    // The honest award has 2,000 pallets and the film from Alpen, and 1,000 pallets from Brook.
    [Theory]
    [InlineData("Alpen 2 P 2000, Brook 2 P 1000, Alpen 1 F", "no longer stood")] // Struck.
    [InlineData("Alpen 2 P 2000, Brook 2 P 1000, Corvo 1 F", "no longer stood")] // For the old quantity.
    [InlineData("Alpen 2 P 1000, Delta 2 P 2000, Alpen 2 F", "no longer stood")] // Disqualified.
    [InlineData("Alpen 2 P 2100, Brook 2 P 900, Alpen 2 F", "cannot be taken in a quantity of 2,100")]
    [InlineData("Alpen 2 P 1950, Brook 2 P 1050, Alpen 2 F", "cannot be taken in a quantity of 1,950")]
    [InlineData("Alpen 2 P 2000, Brook 2 P 900, Alpen 2 F", "supplied in a quantity of 2,900")]
    [InlineData("Alpen 2 P 1900, Brook 2 P 1100, Alpen 2 F", "The award is not the best")]
    public async Task An_award_takes_only_bids_that_count_in_the_best_quantities(string lines, string cause)
    {
        var forged = Awarding((await Played.Value).Until("proposal"), lines);

        Assert.Contains(cause, forged.Verify().Faults.Single().Cause);
    }

    // The honest re-award has 2,000 pallets and the film from Brook, and 1,000 pallets from Corvo.
    [Theory]
    [InlineData("Alpen 2 P 2000, Brook 2 P 1000, Brook 2 F", "no longer stood")]
    [InlineData("Brook 2 P 1000, Corvo 1 P 2000, Brook 2 F", "The award is not the best")]
    public async Task A_re_award_is_the_best_without_those_left_out(string lines, string cause)
    {
        var forged = Awarding((await Played.Value).Until("proposal", skip: 1), lines);

        Assert.Contains(cause, forged.Verify().Faults.Single().Cause);
    }

    [Fact]
    public async Task A_re_award_is_not_excused_by_rates_that_were_slipped_into_the_award_before_it()
    {
        var tender = Tenders.Of(sellers: 4, strategy: "adaptive");
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(tender);
        foreach (var (place, values) in ((string[])["100,20", "120,10", "170,5", "121,10"]).Index())
            (await auction.BidAsync($"S{place + 1}", 1, $"B1,I1,{values}")).Expect(200);
        await auction.FinishAsync(1, values => (decimal)values["price"]! + (4 * (decimal)values["defect_rate"]!));
        (await auction.Team.PostAsync("reaward", """{"without": ["S2"], "reason": "Backed out"}""")).Expect(202);
        await auction.WaitForAsync("awarded");
        var honest = ForgedTrail.Of((await auction.Team.GetAsync("export")).Text);

        var forged = Awarding(honest, "S1 1 B1").With(entries =>
        {
            foreach (var award in entries.Where(entry => (string)entry!["kind"]! == "award").Select(e => e!["data"]!))
                (award["outcome"]!["guidance"]!["rates"]!["defect_rate"], award["release"]) = (0, "9.0.0");
        });

        Assert.Empty(honest.Verify().Faults);
        Assert.Matches("^The award is not the best.*the buyer's answers", forged.Verify().Faults.Single().Cause);
    }

    [Fact]
    public async Task The_award_is_the_proposal_that_was_approved() => Assert.Contains(
        "proposed and approved",
        Awarding(await Played.Value, "Brook 2 P 1000, Corvo 1 P 2000, Brook 2 F").Verify().Faults.Single().Cause);

    [Theory]
    [InlineData("disqualified", "No step was due")]
    [InlineData("amended", "No step was due")]
    [InlineData("reopened", "Its round was not open")]
    [InlineData("reaward", "after the end of the auction")]
    public async Task An_action_that_changed_the_course_cannot_be_hidden(string kind, string cause)
    {
        var forged = (await Played.Value).With(entries =>
        {
            var hidden = entries.First(entry => (string)entry!["kind"]! == kind)!;
            (hidden["kind"], hidden["data"]) = ("brief", ForgedTrail.Json(new Briefed("")));
        });

        Assert.Contains(cause, forged.Verify().Faults[0].Cause);
    }

    [Theory]
    [InlineData("invited", "changes more of the auction")]
    [InlineData("readdressed", "changes more of the auction")]
    [InlineData("amended", "names other items as changed")]
    public async Task A_quantity_cannot_be_changed_on_the_quiet(string kind, string cause)
    {
        var forged = (await Played.Value).Until(kind)
            .WithLast(data => data["auction"]!["items"]![0]!["quantity"] = 900);

        Assert.Contains(cause, forged.Verify().Faults.Single().Cause);
    }

    [Fact]
    public async Task The_other_winners_are_released_only_if_they_block_the_re_award()
    {
        var forged = (await Played.Value).Until("reaward").With(entries =>
        {
            var added = entries[^1]!.DeepClone();
            (added["kind"], added["data"]) = ("winnersReleased", ForgedTrail.Json(new WinnersReleased(2)));
            entries.Add(added);
        });

        Assert.Contains("No re-award was blocked", forged.Verify().Faults.Single().Cause);
    }

    [Theory]
    [InlineData("proposal", "No re-award was under way")]
    [InlineData("reaward", "changes more of the auction")]
    public async Task A_withdrawal_needs_a_re_award_and_brings_back_only_what_stood(string after, string cause)
    {
        var forged = (await Played.Value).Until(after).With(entries =>
        {
            // The auction as it was opened has another quantity of film than the one that was awarded.
            var added = entries[^1]!.DeepClone();
            var opened = entries[0]!["data"].Deserialize<Opened>(ServiceJson.Options)!.Auction;
            (added["kind"], added["data"]) = ("reawardWithdrawn", ForgedTrail.Json(new ReawardWithdrawn(opened)));
            entries.Add(added);
        });

        Assert.Contains(cause, forged.Verify().Faults.Single().Cause);
    }

    /// <param name="lines">Each names the seller, the round of sending, the bid, and any quantity.</param>
    private static ForgedTrail Awarding(ForgedTrail trail, string lines)
    {
        IEnumerable<T> All<T>(string kind) => trail.Entries.Where(entry => (string)entry!["kind"]! == kind)
            .Select(entry => entry!["data"].Deserialize<T>(ServiceJson.Options)!);

        Line Read(string[] words) => new(
            All<Submitted>("submission").First(sent => $"{sent.Seller} {sent.Round}" == $"{words[0]} {words[1]}")
                .ToSubmission(default).Bids.Single(bid => bid.Id == words[2]),
            words is [_, _, _, var quantity] ? decimal.Parse(quantity, CultureInfo.InvariantCulture) : null);

        var bids = BidSet.Of(Array.Empty<Bid>());
        var definitions = All<Opened>("opened").Concat<Defined>(All<Amended>("amended"));
        var check = new AwardCheck(definitions.Last().Auction, bids);
        return trail.Awarding(check.Combine(lines.Split(", ").Select(line => Read(line.Split(' ')))), bids)
            .Claiming(0.5, "9.0.0");
    }
}
