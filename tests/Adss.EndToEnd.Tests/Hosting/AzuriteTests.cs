using Adss.Cli.Hosting;
using Azure;
using Azure.Data.Tables;

namespace Adss.EndToEnd.Tests.Hosting;

public sealed class AzuriteTests
{
    [Fact]
    public async Task Data_outlive_a_stop_and_the_well_known_key_opens_nothing()
    {
        using var data = new TempFolder();
        await using (var first = await Azurite.StartAsync(data.Path))
        {
            var table = new TableClient(first.ConnectionString, "rows");
            await table.CreateAsync();
            await table.AddEntityAsync(new TableEntity("p", "r") { ["Value"] = "kept" });
        }

        await using var second = await Azurite.StartAsync(data.Path);
        var row = await new TableClient(second.ConnectionString, "rows").GetEntityAsync<TableEntity>("p", "r");
        Assert.Equal("kept", row.Value["Value"]);

        // The key that Microsoft's documentation gives for every emulator.
        const string WellKnown =
            "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";
        var parts = second.ConnectionString.Split(';')
            .Select(
                part => part.StartsWith("AccountKey=", StringComparison.Ordinal) ? $"AccountKey={WellKnown}" : part);
        var stranger = new TableClient(string.Join(';', parts), "rows");
        var refusal = await Assert.ThrowsAsync<RequestFailedException>(
            () => stranger.GetEntityAsync<TableEntity>("p", "r"));
        Assert.Equal(403, refusal.Status);
    }
}
