using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Adss.Service.Views;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams;

/// <summary>The list of the team's auctions, and the form that opens another.</summary>
internal sealed class OpeningPages(Opening opening, TeamViews views)
{
    public const int PageSize = 25;
    public const string OpenFromForm = "open";
    public const string OpenFromFile = "open-file";

    /// <summary>An idempotency key, so that a double click or a reload opens one auction.</summary>
    public const string KeyField = "request";

    public void Map(IEndpointRouteBuilder team)
    {
        team.MapPage("", ListAsync);
        team.MapPage("/new", (Form form) => Show(form));
        team.MapPost("/new", PostAsync);
    }

    private static Page Show(Form form)
    {
        form.Suggest(KeyField, Hashes.Random());
        new AuctionForm(form).Start();
        return NewAuctionPage.Of(form);
    }

    private static Auction? ReadFile(Form form)
    {
        if (form.Uploads.GetValueOrDefault(AuctionFields.AuctionFile.Name) is { } file)
        {
            return form.Read(
                () => AuctionFile.Read(file.Content, needsSellers: true), place => $"{file.Name}: {place}");
        }
        form.Fault(AuctionFields.AuctionFile.Name, "Choose a file first.");
        return null;
    }

    private async Task<Page> ListAsync(Caller team, Form form, string? from, CancellationToken cancel)
    {
        var offset = Math.Min(Typed.Index(from ?? "") ?? 0, int.MaxValue - PageSize);
        return ListPage.Of(form, await views.ListAsync(team.Team, offset, PageSize + 1, cancel), offset);
    }

    private async Task<Page> PostAsync(Caller team, Form form, CancellationToken cancel)
    {
        var entered = new AuctionForm(form);
        entered.TakeSheet();
        foreach (var rows in AuctionFields.Lists)
            rows.Grow(form);
        var auction = form.Action switch
        {
            OpenFromForm => entered.Read(),
            OpenFromFile => ReadFile(form),
            _ => null,
        };
        if (auction is null || form.Errors.Count > 0)
            return Show(form);

        OpenedAuction? opened = null;
        var key = form.Text(KeyField);
        if (await form.TryAsync(async () => opened = await opening.OpenAsync(team, auction, key, cancel)))
            return LinksPage.Of(form, new(auction), opened!);
        form[KeyField] = Hashes.Random();
        return Show(form);
    }
}
