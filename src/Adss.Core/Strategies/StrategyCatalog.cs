using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>The strategies by name.</summary>
internal static class StrategyCatalog
{
    public const string Coordinated = "co-u";

    private static readonly Entry[] Entries =
    [
        new("adaptive", Limits.Attributes, () => new Adaptive()),
        new("all-e", Limits.Attributes, () => new FrontList(eliminate: false)),
        new("elim-e", Limits.Attributes, () => new FrontList(eliminate: true)),
        new("lin-u", 2, () => new LinearWalk(heuristic: false)),
        new("lin-u-heuristic", 2, () => new LinearWalk(heuristic: true)),
        new("qcx-each", 2, () => new ConeSearch()),
        new("qcx-last", 2, () => new ConeSearch(pointsPerRound: 0)),
        new("qcx-band", 2, () => new ConeSearch(bandRounds: 10)),
        new("qcx-lnq1", 2, () => new ConeSearch(pointsPerRound: 1)),
        new("qcx-lnq2", 2, () => new ConeSearch(pointsPerRound: 2)),
        new("lalpha-uq", 2, () => new CurvatureSearch(nearest: false)),
        new("lalpha-nn", 2, () => new CurvatureSearch(nearest: true)),
        new(Coordinated, 2, () => new CoordinatedSearch()),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>Why the auction's strategy cannot run it, if it cannot.</summary>
    public static IEnumerable<InputError> Check(Auction auction)
    {
        var count = auction.Attributes.Count;
        if (Entries.FirstOrDefault(entry => entry.Name == auction.Strategy) is not { } chosen)
        {
            yield return new(
                "strategy", $"\"{auction.Strategy}\" is not a strategy. Use one of {string.Join(", ", Names)}.");
        }
        else if (count > chosen.MostAttributes && count <= Limits.Attributes && auction.Formula is null)
        {
            var able = string.Join(
                ", ", Entries.Where(entry => entry.MostAttributes >= count).Select(entry => entry.Name));
            yield return new(
                "strategy",
                $"\"{chosen.Name}\" takes two attributes, and this auction has {count}. Use one of {able}.");
        }
    }

    public static IStrategy For(Auction auction)
    {
        if (Check(auction).ToList() is [_, ..] errors)
            throw new InputException(errors);
        return auction.Formula is not null || auction.Attributes.Count == 1
            ? new PublishedFormula(auction.Formula?.Rates ?? new Dictionary<string, decimal>())
            : Entries.Single(entry => entry.Name == auction.Strategy).Create();
    }

    private sealed record Entry(string Name, int MostAttributes, Func<IStrategy> Create);
}
