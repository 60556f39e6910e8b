using Adss.Service.Access;
using Adss.Service.Api;
using Adss.Service.Pages.Forms;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams;

internal sealed class SignInPages(TeamKeys keys, TeamSessions sessions)
{
    public static Field Key { get; } = new("key", "Team key", FieldKind.Password)
    {
        Hint = "Whoever runs ADSS has it. On your own computer, adss serve prints it.",
    };

    public void Map(IEndpointRouteBuilder team)
    {
        team.MapPage("/sign-in", ShowAsync).Allow(Role.Anyone);
        team.MapPost("/sign-in", SignInAsync).Allow(Role.Anyone);
        team.MapPost("/sign-out", SignOutAsync);
    }

    private Task<Form> FormAsync(HttpContext http) =>
        FormReader.ReadAsync(http, TeamSessions.CookieOf(http) ?? sessions.SetCookie(http), caller: null);

    private async Task<Page> ShowAsync(HttpRequest request) => SignInPage.Of(await FormAsync(request.HttpContext));

    private async Task<IResult> SignInAsync(HttpContext http, CancellationToken cancel)
    {
        var form = await FormAsync(http);
        if (await keys.FindTeamAsync(form[Key.Name], cancel) is null)
        {
            form.Fault(Key.Name, "This is not the key of a team, or it was revoked.");
            return SignInPage.Of(form);
        }

        await sessions.SignInAsync(http, form[Key.Name]);
        return new SeeOther(TeamPaths.Home);
    }

    private async Task<SeeOther> SignOutAsync(HttpRequest request)
    {
        await sessions.SignOutAsync(request.HttpContext);
        return new(TeamPaths.SignIn);
    }
}
