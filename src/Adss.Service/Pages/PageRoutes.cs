using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Pages;

internal static class PageRoutes
{
    /// <summary>For GET and HEAD, which mail filters send to every link, so the handler must change nothing.</summary>
    public static RouteHandlerBuilder MapPage(this IEndpointRouteBuilder routes, string pattern, Delegate handler) =>
        routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], handler);

    /// <summary>The kind of sheet that a download's query asks for.</summary>
    public static SheetFormat FormatOf(string? format) => format == "csv" ? SheetFormat.Csv : SheetFormat.Xlsx;

    public static IResult Download(string name, SheetFormat format, byte[] content) =>
        Results.File(content, format.ContentType(), name + format.Extension());

    /// <summary>What every path starts with: "/", or the path of the public address behind a proxy.</summary>
    public static string Root(this HttpContext http) =>
        $"{http.RequestServices.GetRequiredService<ServiceOptions>().PublicUrl?.AbsolutePath.TrimEnd('/')}/";
}

/// <summary>Sends the browser on after a post, so that reloading does not post again.</summary>
/// <param name="Path">From the root, with no leading slash.</param>
internal sealed record SeeOther(string Path) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.StatusCode = StatusCodes.Status303SeeOther;
        httpContext.Response.Headers.Location = httpContext.Root() + Path;
        return Task.CompletedTask;
    }
}
