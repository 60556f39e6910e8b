using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Access;

public class TeamKeyTests
{
    [Fact]
    public async Task A_team_rotates_its_key_and_keeps_its_auctions()
    {
        await using var service = await TestService.StartAsync();
        var auction = await service.OpenAsync(Tenders.Of());
        var oldId = (string)(await service.Team.ReadAsync("keys")).AsArray().Single()!["id"]!;
        (await service.Team.DeleteAsync($"keys/{oldId}")).Expect(409, "itself");
        (await service.As(TestService.OtherTeamKey).DeleteAsync($"keys/{oldId}")).Expect(404);

        var made = (await service.Team.PostAsync("keys", key: "once")).Expect(201);
        Assert.Equal(made.Text, (await service.Team.PostAsync("keys", key: "once")).Text);
        var team = service.As((string)made.Json["key"]!);
        (await team.DeleteAsync($"keys/{oldId}")).Expect(204);

        (await auction.Team.GetAsync()).Expect(401);
        (await team.GetAsync($"auctions/{auction.Id}")).Expect(200);
        (await auction.Seller("S1").GetAsync("tender")).Expect(200);
        Assert.Equal((string)made.Json["id"]!, (string)(await team.ReadAsync("keys")).AsArray().Single()!["id"]!);
    }

    [Fact]
    public async Task A_token_that_asks_too_fast_is_refused_alone_and_only_for_a_while()
    {
        await using var service = await TestService.StartAsync(new() { ["ADSS_RATE_LIMIT"] = "1" });
        var auction = await service.OpenAsync(Tenders.Of());

        var replies = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => auction.Seller("S1").GetAsync("tender")));

        Assert.InRange(replies.Count(reply => reply.Status == 200), 5, 59);
        Assert.All(
            replies.Where(reply => reply.Status != 200),
            reply => Assert.Equal(TimeSpan.FromSeconds(1), reply.Expect(429, "1 a second").Headers.RetryAfter!.Delta));
        (await auction.Seller("S2").GetAsync("tender")).Expect(200);
        await Wait.UntilAsync(async () => (await auction.Seller("S1").GetAsync("tender")).Status == 200);
    }
}
