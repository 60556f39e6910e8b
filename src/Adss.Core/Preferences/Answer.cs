using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>What the buyer said of one question.</summary>
/// <param name="Options">The points of the question's options, in the order shown.</param>
/// <param name="Preferred">Places in <paramref name="Options"/>, from 0; several mean "about the same".</param>
internal sealed record Answer(int Round, IReadOnlyList<Point> Options, IReadOnlyList<int> Preferred);
