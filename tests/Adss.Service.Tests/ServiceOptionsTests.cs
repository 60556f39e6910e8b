using Adss.Core.Model;
using Microsoft.Extensions.Configuration;

namespace Adss.Service.Tests;

public class ServiceOptionsTests
{
    [Fact]
    public void A_team_may_have_several_keys_and_a_key_may_hold_an_equals_sign()
    {
        var options = Read(new() { ["ADSS_API_KEY"] = "k0", ["ADSS_TEAM_KEYS"] = "dairy=k1, dairy=k2==,freight=k3" });

        Assert.Equal([("default", "k0"), ("dairy", "k1"), ("dairy", "k2=="), ("freight", "k3")], options.TeamKeys);
    }

    [Fact]
    public void Every_bad_setting_is_named_and_no_key_is_shown()
    {
        var settings = new Dictionary<string, string?>
        {
            ["ADSS_TABLE_PREFIX"] = "1-a",
            ["ADSS_TEAM_KEYS"] = "hidden,a=hidden,b=hidden",
            ["ADSS_PUBLIC_URL"] = "adss.example",
            ["ADSS_RATE_LIMIT"] = "-1",
            ["ADSS_LINK_LIFETIME"] = "90",
            ["ADSS_RECHECK"] = "PT0S",
        };

        var refusal = Assert.Throws<InputException>(() => Read(settings));

        Assert.Equal(settings.Keys, refusal.Errors.Select(error => error.Place).Distinct());
        Assert.DoesNotContain("hidden", refusal.Message, StringComparison.Ordinal);
    }

    private static ServiceOptions Read(Dictionary<string, string?> settings) =>
        new(new ConfigurationBuilder().AddInMemoryCollection(settings).Build());
}
