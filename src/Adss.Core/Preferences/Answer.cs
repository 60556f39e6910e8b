using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>What the buyer said of one question.</summary>
/// <param name="Options">The points of the question's options, in the order shown.</param>
/// <param name="Preferred">Places in <paramref name="Options"/>, from 0; several mean "about the same".</param>
internal sealed record Answer(int Round, IReadOnlyList<Point> Options, IReadOnlyList<int> Preferred)
{
    /// <summary>
    /// Options of a list that she neither prefers nor finds worse than every preferred one (Karakaya 2013, §3.2).
    /// Null means that all the others are worse.
    /// </summary>
    public IReadOnlyList<int>? Undecided { get; init; }
}
