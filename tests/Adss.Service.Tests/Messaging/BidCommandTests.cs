using System.Diagnostics;
using System.Text.Json.Nodes;
using Adss.Service.Tests.Support;
using static Adss.Service.Tests.Messaging.BusRig;

namespace Adss.Service.Tests.Messaging;

public sealed class BidCommandTests(BusRig rig) : IClassFixture<BusRig>, IDisposable
{
    private readonly string sheet = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.csv");

    public void Dispose() => File.Delete(sheet);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_sheet_gets_a_receipt_a_faulty_one_its_row_and_a_late_one_a_refusal(bool byQueue)
    {
        var auction = await rig.Service.OpenAsync(Tenders.Of());
        string[] route = byQueue
            ? ["--service-bus", "--auction", auction.Id, "--seller", "S1", "--round", "1", "--reply-queue=replies-s1"]
            : ["--link", (string)auction.Invitee("S1")["link"]];
        var secret = (string)auction.Invitee("S1")["secret"];

        var good = await BidAsync("B1,I1,100,1", secret, [.. route, "--final", "--format", "json"]);
        var faulty = await BidAsync("B1,I1,,1", secret, route);
        await auction.FinishAsync(1);
        var late = await BidAsync("B1,I1,90,1", secret, route);

        Assert.Equal((0, ""), (good.Status, good.Error));
        var stored = (await auction.Seller("S1").ReadAsync("standing"))["receipt"];
        Assert.True(JsonNode.DeepEquals(stored, JsonNode.Parse(good.Output)["receipt"]) && (bool)stored["final"]);
        Assert.Equal((2, ""), (faulty.Status, faulty.Output));
        Assert.Contains("Row 2, column \"price\"", faulty.Error);
        Assert.Equal((1, ""), (late.Status, late.Output));
        Assert.StartsWith("Refused: ", late.Error);
        Assert.Equal(100, await PriceAsync(auction));
    }

    [Fact]
    public async Task Everything_that_is_missing_is_named_at_once()
    {
        var run = await BidAsync(
            "B1,I1,100,1", "not a secret", ["--service-bus", "--id", "a b", "--reply-queue=other"]);

        Assert.Equal(2, run.Status);
        Assert.Equal(
            ["--id", "--auction", "--seller", "--round", "ADSS_REPLY_CONNECTION", "ADSS_SECRET"],
            run.Error.Trim().Split('\n').Select(line => line.Split(':')[0]));
    }

    private async Task<(int Status, string Output, string Error)> BidAsync(string row, string secret, string[] options)
    {
        await File.WriteAllBytesAsync(sheet, Sheet(row));
        var program = Path.Combine(AppContext.BaseDirectory, "adss");
        using var process = Process.Start(new ProcessStartInfo(program, ["bid", sheet, .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["ADSS_SERVICEBUS_CONNECTION"] = $"{rig.Bus.ConnectionString};EntityPath=bids",
                ["ADSS_REPLY_CONNECTION"] = $"{rig.Bus.ConnectionString};EntityPath=replies-s1",
                ["ADSS_SECRET"] = secret,
            },
        });
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, await output, await error);
    }
}
