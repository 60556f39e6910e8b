using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Adss.EndToEnd.Tests;

internal static class Loopback
{
    /// <summary>A web server for a test's own use, on a free port of 127.0.0.1.</summary>
    public static WebApplicationBuilder Server(HttpProtocols protocols = HttpProtocols.Http1)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = protocols));
        return builder;
    }
}
