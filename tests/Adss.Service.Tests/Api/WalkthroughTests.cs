using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Api;

/// <summary>Runs the docs' shell commands as they stand, with curl, jq and the built <c>adss</c>.</summary>
public sealed class WalkthroughTests
{
    [Fact]
    public async Task The_auction_in_the_docs_is_played_exported_and_verified()
    {
        using var shell = new Shell();
        shell.Variables["ADSS_URL"] = (await TestStorage.SharedServiceAsync()).Address.AbsoluteUri.TrimEnd('/');
        shell.Variables["ADSS_API_KEY"] = TestService.Key;

        var played = await shell.RunAsync(string.Concat(await Docs.BlocksAsync("api.md", "sh")));

        Assert.True(played.Status == 0, played.Error);
        Assert.Contains((await Docs.BlocksAsync("api.md", "text"))[0], played.Output, StringComparison.Ordinal);
        Assert.Contains("is verified", played.Output, StringComparison.Ordinal);

        var changed = await shell.RunAsync("sed 's/4100/4101/' trail.json > changed.json; adss verify changed.json");
        Assert.Equal(1, changed.Status);
        Assert.StartsWith("Entry 2 (submission): Its data was changed", changed.Error, StringComparison.Ordinal);

        var missing = await shell.RunAsync("adss export 00000000000000000000 --url $ADSS_URL --output none.json");
        Assert.Equal((2, "AUCTION: There is no such auction.\n"), (missing.Status, missing.Error));
        Assert.Empty(shell.Folder.GetFiles("none*"));
    }
}
