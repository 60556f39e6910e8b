using Microsoft.AspNetCore.Http;

namespace Adss.Service.Pages;

/// <summary>The style sheet, the script and the icon, which are embedded so that every host has them.</summary>
internal static class StaticFiles
{
    private static readonly Dictionary<string, Asset> Files = new()
    {
        ["site.css"] = Load("site.css", "text/css; charset=utf-8"),
        ["site.js"] = Load("site.js", "text/javascript; charset=utf-8"),
        ["icon.svg"] = Load("icon.svg", "image/svg+xml"),
    };

    /// <summary>It changes with the file's content, so a browser may keep the file for good.</summary>
    public static string PathOf(string name) => $"assets/{name}?v={Files[name].Version}";

    public static IResult Serve(string name, HttpResponse response)
    {
        var file = Files.GetValueOrDefault(name) ?? throw RefusedException.NotFound("There is no such file.");
        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Bytes(file.Content, file.Type);
    }

    private static Asset Load(string name, string type)
    {
        using var resource = typeof(StaticFiles).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return new(content, type, Hashes.Of(content)[..12]);
    }

    private sealed record Asset(byte[] Content, string Type, string Version);
}
