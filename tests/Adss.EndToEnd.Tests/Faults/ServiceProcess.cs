namespace Adss.EndToEnd.Tests.Faults;

/// <summary>
/// An <c>adss serve</c> that reaches storage through a fault proxy, and that can be killed and started again.
/// </summary>
internal sealed class ServiceProcess : IAsyncDisposable
{
    private readonly TempFolder data = new();
    private readonly FaultProxy proxy;
    private string storage = "";
    private AdssServer? server;

    private ServiceProcess(FaultPlan plan) => proxy = new FaultProxy(plan);

    public Uri Address { get; private set; } = new("http://127.0.0.1:0");

    public bool IsUp => server is not null;

    public int ActivitiesFinished => proxy.ActivitiesFinished;

    /// <summary>What its earlier lives logged.</summary>
    public string Log { get; private set; } = "";

    public static async Task<ServiceProcess> StartAsync(string storage, FaultPlan plan)
    {
        var process = new ServiceProcess(plan);
        process.storage = await process.proxy.StartAsync(storage);
        await process.StartAgainAsync();
        return process;
    }

    /// <summary>On the port that it had before, as an operator's would be.</summary>
    public async Task StartAgainAsync()
    {
        server = await AdssServer.StartAsync(data.Path, Address.Port, storage);
        Address = server.Address;
    }

    public async Task KillAsync()
    {
        if (Interlocked.Exchange(ref server, null) is not { } victim)
            return;
        await victim.StopAsync("KILL");
        Log += victim.Process.Error;
        await victim.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        await proxy.DisposeAsync();
        data.Dispose();
    }
}
