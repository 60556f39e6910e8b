using Adss.Cli.Hosting;
using Adss.Service.Tests.Support;

[assembly: AssemblyFixture(typeof(TestStorage))]

namespace Adss.Service.Tests.Support;

/// <summary>
/// One Azurite for all the tests, and one service on it for those that need no settings of their own.
/// </summary>
public sealed class TestStorage : IAsyncDisposable
{
    private static readonly Lazy<Task<Azurite>> Emulator = new(() => Azurite.StartAsync());
    private static readonly Lazy<Task<TestService>> Service = new(() => TestService.StartAsync());

    internal static async Task<string> ConnectionAsync() => (await Emulator.Value).ConnectionString;

    /// <summary>Not to be disposed of. Other tests' auctions run in it too.</summary>
    internal static Task<TestService> SharedServiceAsync() => Service.Value;

    public async ValueTask DisposeAsync()
    {
        if (Service.IsValueCreated)
            await (await Service.Value).DisposeAsync();
        if (Emulator.IsValueCreated)
            await (await Emulator.Value).DisposeAsync();
    }
}
