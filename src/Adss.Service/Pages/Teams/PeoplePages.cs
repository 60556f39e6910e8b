using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams;

/// <param name="Place">Stands for them in a form, since an id may hold what a browser would rewrite.</param>
internal sealed record Person(int Place, Party Party, string Name, string? Email, bool IsRevoked);

/// <summary>Where the team revokes and reissues the links of an auction's buyer and sellers.</summary>
internal sealed class PeoplePages(Links links)
{
    public const string Revoke = "revoke";
    public const string Reissue = "reissue";

    public void Map(IEndpointRouteBuilder one)
    {
        one.MapPage(TeamPaths.People, (AuctionSnapshot auction, Form form) => Show(auction, form, null));
        one.MapPost(TeamPaths.People, PostAsync);
    }

    private static List<Person> PeopleOf(AuctionSnapshot auction)
    {
        var words = new Vocabulary(auction.Auction);
        return [.. auction.Auction.Sellers
            .Select(seller => (Party: new Party(seller.Id), Name: words.Seller(seller.Id), seller.Email))
            .Prepend((Party: Party.Buyer, Name: "The buyer", auction.Auction.Buyer?.Email))
            .Select((one, place) =>
                new Person(place, one.Party, one.Name, one.Email, Links.IsRevoked(auction, one.Party)))];
    }

    private static Page Show(AuctionSnapshot auction, Form form, (Person, Link)? reissued) =>
        TeamFrame.Tab(auction, TeamPaths.People, form, PeoplePage.Of(form, PeopleOf(auction), reissued));

    private async Task<IResult> PostAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        if (form.Action.Split(' ') is not [(Revoke or Reissue) and var action, var place]
            || PeopleOf(auction).ElementAtOrDefault(Typed.Index(place) ?? -1) is not { } person)
            throw new InputException("The form", "It names nobody in this auction.");

        if (action == Reissue)
            return Show(auction, form, (person, await links.ReissueAsync(auction, person.Party, form.By, cancel)));
        await links.RevokeAsync(auction, person.Party, form.By);
        return new SeeOther(TeamPaths.Of(auction.Id, TeamPaths.People));
    }
}
