using System.Net;
using System.Net.Sockets;
using Adss.Cli.Commands;

namespace Adss.Cli.Hosting;

internal static class LoopbackPort
{
    /// <summary>
    /// With HTTP_PROXY set, the storage clients would send even their calls to Azurite through it. They read the
    /// exceptions once, so call this before any is made.
    /// </summary>
    public static void BypassProxy()
    {
        var others = Environment.GetEnvironmentVariable("no_proxy") ?? Environment.GetEnvironmentVariable("NO_PROXY");
        Environment.SetEnvironmentVariable("no_proxy", $"127.0.0.1,{others}".TrimEnd(','));
    }

    /// <summary>Listens on 127.0.0.1, or says plainly why it cannot. Port zero takes a free one.</summary>
    public static Socket Listen(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            socket.Listen();
            return socket;
        }
        catch (SocketException refused)
        {
            socket.Dispose();
            var cause = refused.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? "is already in use"
                : $"cannot be used ({refused.Message})";
            throw new CommandFailedException($"Port {port} {cause}. Choose another with --port.", refused);
        }
    }
}
