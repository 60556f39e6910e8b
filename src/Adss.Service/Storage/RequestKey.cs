using Adss.Core.Model;

namespace Adss.Service.Storage;

/// <summary>An idempotency key: a request that repeats it gets the first one's result and changes nothing.</summary>
/// <param name="Hash">Of the key and whose it is.</param>
/// <param name="Content">A digest of the request, so that a key used for something else is refused.</param>
internal sealed record RequestKey(string Hash, string Content)
{
    public static RequestKey Of(string scope, string key, ReadOnlySpan<byte> body) =>
        new(Hashes.Of($"{Hashes.Of(scope)}{key}"), Hashes.Of(body));

    /// <summary>The same whichever channel the submission came by, and in whichever format.</summary>
    public static RequestKey ForBids(string seller, string key, Submission submission) =>
        Of($"bids/{seller}", key, ServiceJson.Write(submission));

    /// <summary>The same bids under the same key are a new request in a later round.</summary>
    public RequestKey In(int round) => this with { Hash = Hashes.Of(FormattableString.Invariant($"{round}/{Hash}")) };

    public static RefusedException Reused() =>
        RefusedException.Conflict("This idempotency key was used for a different request. Use a new key.");
}
