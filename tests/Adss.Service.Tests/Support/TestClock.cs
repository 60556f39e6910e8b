using Adss.Service.Workflow;
using Microsoft.Extensions.DependencyInjection;

namespace Adss.Service.Tests.Support;

/// <summary>
/// A running clock that can be moved. Durable timers do not follow it, so wake the auction afterwards.
/// </summary>
internal sealed class TestClock : TimeProvider
{
    private long offset;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Interlocked.Read(ref offset));

    public void MoveTo(DateTimeOffset now) => Interlocked.Exchange(ref offset, (now - base.GetUtcNow()).Ticks);

    public void Register(IServiceCollection services) => services.AddSingleton<TimeProvider>(this);

    public Task MoveToAsync(DateTimeOffset now, TestService service, TestAuction auction)
    {
        MoveTo(now);
        return service.Get<Waker>().WakeAsync(auction.Id);
    }
}
