using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Strategies;

/// <summary>
/// <c>all-e</c> and <c>elim-e</c> (Karakaya 2013, §3.5, §3.6 and §3.10): the buyer marks the best of a list, once a
/// round. Any number of attributes; needs the whole front.
/// </summary>
/// <param name="eliminate">Lists only what is best for some weights that the answers allow, while any do.</param>
internal sealed class FrontList(bool eliminate) : IStrategy
{
    private IReadOnlyList<Combination>? shown;

    public Verdict Decide(RoundContext round)
    {
        shown ??= List(round);
        var marked = shown.Count > 1 && round.Interview.Ask(shown) is { } answer
            ? [.. answer.Preferred.Order().Select(place => shown[place])]
            : shown;
        var fit = round.Fit();
        return new(marked.MinBy(option => round.Value(fit.Function, option))!, fit.ToEstimate());
    }

    private IReadOnlyList<Combination> List(RoundContext round)
    {
        var front = round.Solver.Front(round.Cancel);
        if (!eliminate || round.Fit() is not { Consistent: true } fit)
            return front;

        var winners = PossibleWinners.Among(
            [.. front.Select(combination => round.Space.Distances(combination.Point))],
            round.Comparisons(),
            Thresholds.ForBounds(round.Auction.Threshold),
            fit);
        return [.. winners.Select(place => front[place])];
    }
}
