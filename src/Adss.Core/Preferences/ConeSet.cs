using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>The cones that pairwise answers give, with the redundant ones dropped (Karakaya 2013, §5.1).</summary>
internal sealed class ConeSet(IReadOnlyList<Criterion> attributes)
{
    private readonly List<PreferenceCone> cones = [];

    public IReadOnlyList<PreferenceCone> Cones => [.. cones];

    public bool Contains(Point point) => cones.Any(cone => cone.Contains(point, attributes));

    /// <summary>
    /// "About the same" counts for the first option. That loses nothing better when the value function is convex, and
    /// it makes every answer rule something out, so that a search always ends.
    /// </summary>
    public void Add(Answer answer)
    {
        var winner = answer.Preferred.Min();
        var added = new PreferenceCone(answer.Options[winner], answer.Options[1 - winner]);
        if (cones.Any(cone => cone.Contains(added, attributes)))
            return;
        cones.RemoveAll(cone => added.Contains(cone, attributes));
        cones.Add(added);
    }
}
