using System.Threading.RateLimiting;

namespace Adss.Service.Access;

/// <summary>
/// A bucket of requests for each token, in this process. A team key serves many auctions, and gets more.
/// </summary>
internal sealed class RateLimits(ServiceOptions options) : IDisposable
{
    private const int BurstSeconds = 5;
    private const int TeamFactor = 10;

    private readonly PartitionedRateLimiter<(string Hash, int Rate)> buckets =
        PartitionedRateLimiter.Create<(string Hash, int Rate), string>(token =>
            RateLimitPartition.GetTokenBucketLimiter(token.Hash, _ => new()
            {
                TokenLimit = token.Rate * BurstSeconds,
                TokensPerPeriod = token.Rate,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            }));

    public void Take(string token, bool isTeam)
    {
        if (options.RateLimit == 0)
            return;

        var rate = options.RateLimit * (isTeam ? TeamFactor : 1);
        using var lease = buckets.AttemptAcquire((Hashes.Of(token), rate));
        if (!lease.IsAcquired)
            throw new RefusedException(
                Refusal.TooFast, $"Too many requests: the limit is {rate} a second for each token.");
    }

    public void Dispose() => buckets.Dispose();
}
