using static Adss.EndToEnd.Tests.Commands.TerminalSitting;

namespace Adss.EndToEnd.Tests.Commands;

public class TemplateCommandTests
{
    [Fact]
    public async Task Templates_from_an_item_list_come_back_as_bids_whatever_the_sellers_are_called()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["items.csv"], "item;quantity\nmilk;1.200,5");
        File.WriteAllText(folder["auction.json"], """
            {"attributes": [{"id": "price"}], "sellers": [{"id": "../a"}, {"id": "=./a"}]}
            """);
        string[] tender = ["--auction", folder["auction.json"], "--items", folder["items.csv"]];

        using var run = await AdssProcess.RunAsync(
            ["template", .. tender, "--out", folder["out"], "--csv", "--item-list", folder["list.csv"]]);

        var sheets = Directory.GetFiles(folder["out"]).Order(StringComparer.Ordinal).ToArray();
        Assert.Equal(["___a-2.csv", "___a.csv"], sheets.Select(Path.GetFileName));
        Assert.Equal("milk,1200.5,,", File.ReadAllLines(folder["list.csv"])[1]);
        foreach (var (sheet, price) in sheets.Zip([7, 8]))
        {
            File.WriteAllText(
                sheet, File.ReadAllText(sheet).Replace("1200.5,", $"1200.5,{price}", StringComparison.Ordinal));
        }
        Assert.Equal("=./a milk", Bids(await JsonAsync(["award", .. sheets, .. tender])));
        await AssertFailsAsync(2, "already exists", ["template", .. tender, "--out", folder["out"], "--csv"]);
    }
}
