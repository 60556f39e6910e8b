using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Fronts;

/// <summary>
/// The nondominated ones among the combinations found so far. Of two with one point, the first stays.
/// </summary>
internal sealed class Archive
{
    private readonly List<Selection> members = [];
    private int lastJudge;

    public IReadOnlyList<Selection> Members => members;

    /// <summary>Whether some member is no worse.</summary>
    public bool Covers(ReadOnlySpan<long> costs)
    {
        if (lastJudge < members.Count && Dominance.NoWorse(members[lastJudge].Costs, costs))
            return true;
        for (var k = 0; k < members.Count; k++)
        {
            if (Dominance.NoWorse(members[k].Costs, costs))
            {
                lastJudge = k;
                return true;
            }
        }
        return false;
    }

    public bool Add(Selection selection)
    {
        if (Covers(selection.Costs))
            return false;
        members.RemoveAll(member => Dominance.NoWorse(selection.Costs, member.Costs));
        members.Add(selection);
        return true;
    }
}
