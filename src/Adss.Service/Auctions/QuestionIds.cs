using System.Globalization;

namespace Adss.Service.Auctions;

/// <summary>
/// A question is named after its entry, so one that is asked again has a new id. Options are A, B … AA.
/// </summary>
internal static class QuestionIds
{
    public static string Of(long entry) => FormattableString.Invariant($"q{entry}");

    public static long? EntryOf(string id) =>
        id.StartsWith('q')
            && long.TryParse(id.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var entry)
            ? entry
            : null;

    public static string Option(int place) => (place < 26 ? "" : Option((place / 26) - 1)) + (char)('A' + (place % 26));
}
