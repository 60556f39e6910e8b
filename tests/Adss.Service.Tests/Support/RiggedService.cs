namespace Adss.Service.Tests.Support;

/// <summary>
/// One service for a class of tests, with a clock, a workflow client and a listener that they control.
/// </summary>
public sealed class RiggedService : IAsyncLifetime
{
    internal TestService Service { get; private set; } = null!;

    internal TestClock Clock { get; } = new();

    internal FaultyWorkflow Workflow { get; } = new();

    internal TestListener Listener { get; } = new();

    public async ValueTask InitializeAsync() => Service = await TestService.StartAsync(configure: services =>
    {
        Clock.Register(services);
        Workflow.Register(services);
        Listener.Register(services);
    });

    public ValueTask DisposeAsync() => Service.DisposeAsync();

    internal Task MoveToAsync(DateTimeOffset now, TestAuction auction) => Clock.MoveToAsync(now, Service, auction);
}
