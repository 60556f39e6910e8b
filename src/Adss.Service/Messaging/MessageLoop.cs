using Microsoft.Extensions.Hosting;

namespace Adss.Service.Messaging;

/// <summary>Runs the <see cref="MessagePump"/> for as long as its host does.</summary>
internal sealed class MessageLoop(MessagePump pump) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => pump.RunAsync(stoppingToken);
}
