using System.Text.Json.Nodes;
using Adss.Service.Briefing;
using Adss.Service.Storage;
using Adss.Service.Tests.Pages;
using Adss.Service.Tests.Support;
using Azure.Storage.Blobs.Models;

namespace Adss.Service.Tests.Briefing;

public class BriefTests
{
    private const string Markup = "<script>alert(\"x\")</script> & =1+1";

    [Fact]
    public async Task A_file_comes_back_whole_as_a_download_and_goes_with_its_auction()
    {
        var service = await TestStorage.SharedServiceAsync();
        var auction = await service.OpenAsync(Stages.Priced().With("brief", "Deliver on Mondays."));
        var content = new byte[3_000_000];
        new Random(1).NextBytes(content);
        await AttachAsync(auction, "Prüf\"plan\".html", [1]);

        var added = (await AttachAsync(auction, @"C:\mine\Prüf""plan"".html", content)).Expect(201).Json;

        var brief = await auction.Seller("S2").ReadAsync("brief");
        Assert.Equal("Deliver on Mondays.", (string)brief["text"]);
        Assert.Equal("Prüf\"plan\".html", (string)Assert.Single(brief["attachments"].AsArray())["name"]);
        Assert.Equal(content, (await auction.Seller("S2").GetAsync($"attachments/{added["id"]}")).Expect(200).Bytes);
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        using var saved = await seller.Http.GetAsync($"{seller.Address}/brief/files/{added["id"]}");
        Assert.Equal(Download.ContentType, saved.Content.Headers.ContentType.MediaType);
        Assert.Equal("attachment", saved.Content.Headers.ContentDisposition.DispositionType);
        Assert.Equal("Prüf\"plan\".html", saved.Content.Headers.ContentDisposition.FileNameStar);

        var another = await service.OpenAsync(Stages.Priced());
        (await another.Seller("S1").GetAsync($"attachments/{added["id"]}")).Expect(404);
        (await auction.Team.DeleteAsync($"attachments/{added["id"]}")).Expect(204);
        (await auction.Seller("S2").GetAsync($"attachments/{added["id"]}")).Expect(404);

        var blobs = (await service.Get<Blobs>().OpenAsync("attachments", default))
            .GetBlobs(BlobTraits.None, BlobStates.None, auction.Id, default);
        Assert.Equal(2, blobs.Count());
        (await auction.Team.PostAsync("cancel")).Expect(202);
        (await AttachAsync(auction, "late.pdf", [1])).Expect(409, "has ended");
        await auction.AssertVerifiesAsync();
        (await auction.Team.DeleteAsync()).Expect(204);
        Assert.Empty(blobs);
    }

    [Fact]
    public async Task Bad_files_and_one_too_many_are_refused_and_leave_nothing()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        (await AttachAsync(auction, "a\r\nSet-Cookie: x", [1])).Expect(400, "line breaks");
        (await AttachAsync(auction, "a\u202Efdp.exe", [1])).Expect(400, "turn the writing round");
        (await AttachAsync(auction, "folder/", [1])).Expect(400, "empty");
        (await AttachAsync(auction, "empty.pdf", [])).Expect(400, "is empty");
        await Task.WhenAll(Enumerable.Range(1, Attachments.Most).Select(n => AttachAsync(auction, $"{n}.pdf", [1])));

        (await AttachAsync(auction, "more.pdf", [1])).Expect(413, "may have 20 files");

        (await AttachAsync(auction, "1.pdf", [2])).Expect(201);
        Assert.Equal(Attachments.Most, (await auction.Team.ReadAsync("brief"))["attachments"].AsArray().Count);
    }

    [Fact]
    public async Task An_answer_goes_to_all_without_the_askers_name()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        async Task<JsonArray> SeenBy(ApiClient reader) => (await reader.ReadAsync("brief"))["questions"].AsArray();
        (await auction.Seller("S1").PostAsync("clarifications", new { question = "May s1 use pallets?" })).Expect(204);
        Assert.Empty(await SeenBy(auction.Seller("S2")));
        Assert.Empty(await SeenBy(auction.Buyer));
        Assert.Equal("S1", (string)Assert.Single(await SeenBy(auction.Team))["seller"]);

        (await auction.Team.PostAsync("clarifications/1/answer", new { answer = "Yes." })).Expect(400, "names the");
        (await auction.Team.PostAsync("clarifications/2/answer", new { answer = "Yes." })).Expect(404);
        (await auction.Team.PostAsync("clarifications/1/answer", new { question = "Pallets?", answer = "No." }))
            .Expect(204);
        (await auction.Team.PostAsync("clarifications/1/answer", new { answer = "Yes." })).Expect(204);

        var shared = Assert.Single(await SeenBy(auction.Seller("S2"))).AsObject();
        Assert.Equal(["question", "answer", "at"], shared.Select(field => field.Key));
        Assert.Equal(("Pallets?", "Yes."), ((string)shared["question"], (string)shared["answer"]));
        await auction.AssertVerifiesAsync();
    }

    [Fact]
    public async Task On_the_pages_a_brief_a_file_name_a_question_and_an_answer_stay_text()
    {
        var auction = await Stages.OpenAsync(Stages.Priced());
        using var team = await Stages.TeamAsync(auction, "brief");
        await team.Fill("What every seller should know", $"{Markup}\nline 2").PressAsync("Save, and tell the sellers");
        await team.Choose("Add files", "<b>plan.pdf", "drawing").PressAsync("Add, and tell the sellers");
        using var seller = await Visitor.AsSellerAsync(auction, "S1");
        var link = seller.Page.Links.Single(a => a.TextContent == "the brief and 1 file");
        await seller.OpenAsync(link.GetAttribute("href"));
        await seller.Fill("Your question", Markup).PressAsync("Ask the team");
        await (await team.ReloadAsync()).Fill("Your answer", Markup).PressAsync("Send the answer to all sellers");

        await seller.ReloadAsync();

        Assert.Equal([$"{Markup} line 2", Markup, Markup], seller.All(".prose"));
        Assert.Equal("drawing"u8.ToArray(), await seller.DownloadAsync("<b>plan.pdf"));
        Assert.Empty(seller.All("main script, main b").Concat(team.All("main script, main b")));
    }

    private static Task<Reply> AttachAsync(TestAuction auction, string name, byte[] content) =>
        auction.Team.PostAsync($"attachments?name={Uri.EscapeDataString(name)}", new ByteArrayContent(content));
}
