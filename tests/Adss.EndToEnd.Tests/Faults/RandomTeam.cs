using System.Text.Json;
using System.Text.Json.Nodes;

namespace Adss.EndToEnd.Tests.Faults;

/// <summary>A team that tries any action in any status. Each has its own reason, to find it in the trail.</summary>
internal sealed class RandomTeam(
    PlayedAuction auction, Acknowledged acknowledged, RandomSellers sellers, Random random)
{
    private static readonly object[] Rules =
    [
        new { measure = "winners", max = 1 },
        new { measure = "winners", min = 2 },
        new { measure = "spendShare", eachSeller = true, max = 0.7 },
        new { measure = "items", sellers = new[] { "S1" }, min = 1 },
    ];

    private readonly Stack<List<PlayedItem>> awardedItems = [];
    private int actions;
    private bool hasShortRounds;

    public Task OpenAsync()
    {
        var strategy = random.Next(4) == 0 ? "lin-u" : "adaptive";
        var isDivisible = strategy == "adaptive" && random.Next(3) == 0;
        sellers.Items = [new("I1", Divisible: isDivisible), new("I2"), new("I3")];
        hasShortRounds = random.Next(5) == 0;
        return auction.OpenAsync(new
        {
            strategy,
            sellers.Items,
            attributes = new[] { new { id = "price" }, new { id = "defects" } },
            sellers = sellers.Ids.Select(id => new { id }),
            formula = strategy == "adaptive" && random.Next(3) == 0 ? new { rates = new { defects = 20 } } : null,
            rounds = new { max = random.Next(2, 6), duration = hasShortRounds ? "PT5S" : "P1D" },
            review = random.Next(3) > 0,
            unawarded = random.Next(3) == 0 ? "allow" : "block",
        });
    }

    public Task ActAsync(JsonNode status) => random.Next(20) switch
    {
        < 5 => StrikeAsync(),
        5 => DisqualifyAsync(sellers.Any()),
        6 => InviteAsync($"S{sellers.Ids.Count + 1}"),
        7 => ReaddressAsync(random.Next(3) == 0 ? PlayedAuction.Buyer : sellers.Any()),
        8 => TryAsync("extended", $"rounds/{status["round"]}/extend", new { deadline = Later(status) }),
        9 => TryAsync("paused", "pause", mayBeIdle: (string?)status["status"] == "paused"),
        10 => ResumeAsync(),
        11 => ReopenAsync(status),
        12 or 13 => ChangeItemsAsync(),
        14 => SetRulesAsync([Rules[random.Next(Rules.Length)]]),
        15 => ApproveAsync(),
        16 => AdoptAsync(),
        17 => ReawardAsync(),
        18 => WithdrawReawardAsync(),
        19 when random.Next(2) == 0 => TryAsync("stopped", "stop", mayBeIdle: (bool)status["stopped"]!),
        _ => CloseAsync(status),
    };

    public Task CloseAsync(JsonNode status) => TryAsync(
        "closed",
        $"rounds/{status["round"]}/close",
        mayBeIdle: hasShortRounds || (string?)status["status"] is not ("bidding" or "paused"));

    public Task ReopenAsync(JsonNode status) => TryAsync("reopened", $"rounds/{status["round"]}/reopen");

    public Task ResumeAsync() => TryAsync("resumed", "resume");

    public Task ApproveAsync() => TryAsync("approved", "approve");

    public Task CancelAsync() => TryAsync("cancelled", "cancel");

    public Task SetRulesAsync(object[] rules) =>
        TryAsync("amended", "rules", new { rules, unawarded = random.Next(4) == 0 ? "allow" : null }, "PUT");

    public async Task ReawardAsync()
    {
        var award = await auction.SendAsync(PlayedAuction.Team, "GET", "award");
        var seller = (string?)award?["bids"]!.AsArray().FirstOrDefault()?["seller"] ?? sellers.Any();
        var body = new { without = new[] { seller }, unawarded = random.Next(2) == 0 ? "allow" : null };
        if (await TryAsync("reaward", "reaward", body) is null)
            return;
        acknowledged.Reawarded(seller);
        awardedItems.Push(sellers.Items);
        if (random.Next(3) == 0)
            await WithdrawReawardAsync();
    }

    public async Task StrikeAsync()
    {
        if (sellers.Cheap() is not { } offer)
            return;
        int? round = offer.IsTypo || random.Next(3) == 0 ? offer.SentIn.Max() : null;
        if (await TryAsync("struck", "bids/strike", new { offer.Seller, bid = offer.Id, round }) is not null)
            acknowledged.Struck(offer.Seller, offer.Id, round);
    }

    private DateTimeOffset Later(JsonNode status) =>
        hasShortRounds ? DateTimeOffset.UtcNow.AddSeconds(8) : ((DateTimeOffset)status["deadline"]!).AddHours(1);

    private async Task DisqualifyAsync(string seller)
    {
        var mayBeIdle = acknowledged.IsOut(seller);
        if (await TryAsync("disqualified", $"sellers/{seller}/disqualify", mayBeIdle: mayBeIdle) is not null)
            acknowledged.Disqualified.Add(seller);
    }

    private async Task WithdrawReawardAsync()
    {
        if (await TryAsync("reawardWithdrawn", "reaward/withdraw") is null)
            return;
        acknowledged.ReawardWithdrawn();
        sellers.Items = awardedItems.Pop();
    }

    private async Task InviteAsync(string id)
    {
        if (await TryAsync("invited", "sellers", new { id }) is not { } invited)
            return;
        sellers.Ids.Add(id);
        auction.Tokens[id] = (string)invited["token"]!;
    }

    private async Task ReaddressAsync(string party)
    {
        var path = party == PlayedAuction.Buyer ? "buyer" : $"sellers/{party}";
        if (await TryAsync("readdressed", path, new { email = $"desk{actions}@firm.example" }, "PATCH") is { } reply)
            auction.Tokens[party] = (string)reply["token"]!;
    }

    private async Task ChangeItemsAsync()
    {
        var old = sellers.Items[random.Next(sellers.Items.Count)];
        List<PlayedItem> items = random.Next(4) switch
        {
            0 when sellers.Items.Count > 2 => [.. sellers.Items.Except([old])],
            1 => [.. sellers.Items, new($"N{actions}")],
            _ => [.. sellers.Items.Select(item => item == old ? old with { Quantity = old.Quantity + 1 } : item)],
        };
        if (await TryAsync("amended", "items", new { items }, "PUT") is null)
            return;
        sellers.Items = items;
        if (!items.Contains(old))
            acknowledged.Changed(old.Id);
    }

    private async Task AdoptAsync()
    {
        var scenario = new { name = "Other", rules = new[] { Rules[random.Next(Rules.Length)] } };
        var body = new { scenarios = new[] { scenario }, rates = new { defects = 10 } };
        if (await auction.SendAsync(PlayedAuction.Team, "POST", "scenarios", body) is { } comparison)
            await TryAsync("adopted", $"scenarios/{comparison["id"]}/adopt", new { scenario.name });
    }

    private async Task<JsonNode?> TryAsync(
        string kind, string path, object? fields = null, string method = "POST", bool mayBeIdle = false)
    {
        var (body, reason) = (JsonSerializer.SerializeToNode(fields ?? new(), JsonSerializerOptions.Web)!, ++actions);
        body["reason"] = $"action {reason}";
        var reply = await auction.SendAsync(PlayedAuction.Team, method, path, body);
        acknowledged.Action(kind, $"action {reason}", isAccepted: reply is not null, mayBeIdle);
        return reply;
    }
}
