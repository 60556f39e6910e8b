namespace Adss.Service;

/// <summary>A well-formed request that cannot be granted. Its message is for whoever sent it.</summary>
internal sealed class RefusedException(Refusal reason, string message) : Exception(message)
{
    public Refusal Reason => reason;

    public static RefusedException NotFound(string message) => new(Refusal.NotFound, message);

    public static RefusedException Conflict(string message) => new(Refusal.Conflict, message);

    /// <summary>The same words for an auction that is missing and one that is another's.</summary>
    public static RefusedException NoSuchAuction() => NotFound("There is no such auction.");
}

/// <summary>Each value is its HTTP status.</summary>
internal enum Refusal
{
    BadToken = 401,
    WrongRole = 403,
    NotFound = 404,
    Conflict = 409,
    TooFast = 429,
}
