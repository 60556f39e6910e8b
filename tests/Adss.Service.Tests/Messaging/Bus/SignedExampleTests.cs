using System.Text.Json.Nodes;
using Adss.Service.Messaging.Bus;
using Adss.Service.Tests.Support;
using Azure.Messaging.ServiceBus;

namespace Adss.Service.Tests.Messaging.Bus;

/// <summary>The docs sign a message with openssl, which shares no code with ADSS.</summary>
public sealed class SignedExampleTests
{
    [Fact]
    public async Task The_commands_print_what_the_docs_say_and_the_service_takes_what_they_sign()
    {
        var commands = await Docs.BlocksAsync("messaging.md", "sh");
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(Tenders.Of()
            .With("items", new[] { new { id = "milk" } }).With("sellers", new[] { new { id = "Alpen" } }));
        using var shell = new Shell();

        var example = await shell.RunAsync(string.Concat(commands));
        shell.Variables["secret"] = (string)auction.Invitee("Alpen")["secret"];
        shell.Variables["auction"] = auction.Id;
        shell.Variables["sent"] = $"{DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()}";
        var real = await shell.RunAsync(commands[1]);

        Assert.Equal((0, Assert.Single(await Docs.BlocksAsync("messaging.md", "text")), ""), example);
        var sheet = await File.ReadAllBytesAsync(Path.Combine(shell.Folder.FullName, "bids.csv"));
        var message = new ServiceBusMessage(sheet) { ContentType = "text/csv" };
        foreach (var (name, value) in JsonNode.Parse(real.Output).AsObject())
            message.ApplicationProperties[name] = value.ToString();
        Assert.Null(await service.Get<BidIntake>().TakeAsync(BusRig.Received(message, 1), default));
        Assert.Equal(4100, await BusRig.PriceAsync(auction, "Alpen"));
    }
}
