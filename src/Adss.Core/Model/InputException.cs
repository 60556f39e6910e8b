namespace Adss.Core.Model;

/// <summary>Input that cannot be used, with every fault found in it: exit status 2, or HTTP 400 or 413.</summary>
internal sealed class InputException(IReadOnlyList<InputError> errors, bool tooLarge = false)
    : Exception(string.Join('\n', errors))
{
    public InputException(string place, string cause, bool tooLarge = false)
        : this([new InputError(place, cause)], tooLarge)
    {
    }

    public IReadOnlyList<InputError> Errors => errors;

    /// <summary>One of the <see cref="Limits"/> was passed.</summary>
    public bool TooLarge => tooLarge;
}

/// <param name="Place">A field such as <c>bids[3].values.price</c>, or <c>Row 14, column "price"</c>.</param>
/// <param name="Cause">What is wrong, and what to do about it.</param>
internal sealed record InputError(string Place, string Cause)
{
    public override string ToString() => $"{Place}: {Cause}";
}
