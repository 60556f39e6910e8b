using System.Globalization;
using Adss.Core.Model;

namespace Adss.Simulation.Experiments;

/// <summary>The tables of chapters 3 to 6, rerun on the thesis's market.</summary>
internal sealed class ThesisTables(Trials trials)
{
    private static readonly int[] Kinds = [0, 1, 2];

    public static IEnumerable<ResultTable> Example()
    {
        var rounds = WorkedExample.Replay().Rounds.Zip(Published.WorkedExample).ToList();
        yield return new(
            "The worked example: elim-e on the printed bids (Tables 3.23 to 3.25)",
            ["round", "front", "shown", "buyer's value", "price weight", "lower bound", "upper bound"],
            [.. rounds.Select((pair, index) =>
            {
                Figure Both(Func<ExampleRound, double> of, int decimals) =>
                    Figure.Of(of(pair.First), decimals, of(pair.Second));
                return new ResultRow($"{index + 1}", [
                    Both(r => r.Front, 0), Both(r => r.Shown, 0), Both(r => r.Value, 4),
                    Both(r => r.Weight, 4), Both(r => r.Lower, 4), Both(r => r.Upper, 4)]);
            })]);
        yield return new(
            "The worked example: targets (Tables 3.4 to 3.19)",
            ["round", .. Market.Thesis.Items],
            [.. rounds.SkipLast(1).Select((pair, index) => new ResultRow(
                $"{index + 1}",
                [.. pair.First.Targets.Zip(pair.Second.Targets, (ours, theirs) => Figure.Of(ours, 4, theirs))]))]);
    }

    public static IEnumerable<ResultTable> Benchmarks()
    {
        yield return ByWeight(
            "Percent by which Decentralized is worse than Centralized, on the grid",
            Published.Coordination.Select(table => (
                $"{SimulatedBuyer.Kinds[table.Kind].Name} (Table {table.Table})",
                Trials.Buyers(table.Kind).Select(buyer => new FullInformation(Market.Thesis, buyer))
                    .Select(known => Trials.Deviation(known.DecentralizedOnGrid(), known.CentralizedOnGrid())),
                table.Deviations)));
    }

    public IEnumerable<ResultTable> Strategies()
    {
        yield return ByWeight(
            "Percent deviation from Decentralized, for each buyer",
            Published.ByWeight.Select(table => (
                $"{table.Strategy}, {SimulatedBuyer.Kinds[table.Kind].Name} (Table {table.Table})",
                trials.Of(table.Strategy, table.Kind).Select(trial => trial.Deviation),
                table.Deviations)));

        yield return new(
            "Three attributes: the buyer's value (Tables 3.28 and 3.29)",
            ["weights", "elim-e", "Decentralized", "deviation, %"],
            [.. Published.ThreeAttributes.AsParallel().AsOrdered().Select(row =>
            {
                var trial = trials.Of("elim-e", new ValueFunction(row.Weights));
                return new ResultRow(string.Join(", ", row.Weights.Select(Weight)), [
                    Figure.Of(trial.Value, 4, row.Eliminating),
                    Figure.Of(trial.Benchmark, 4, row.Decentralized),
                    Figure.Of(trial.Deviation, 4, Trials.Deviation(row.Eliminating, row.Decentralized))]);
            })]);

        yield return new(
            "Means over the ten buyers of each kind (Tables 5.5, 5.6 and 6.1)",
            ["strategy", .. MeanColumns],
            [
                .. Published.Means.Select(
                    row => Means(row.Strategy, kind => trials.Of(row.Strategy, kind), row.Questions, row.Deviations)),
                Means("adaptive", kind => trials.Of("adaptive", kind)),
                Means("adaptive, no menu", kind => trials.Of("adaptive", kind, menu: false)),
            ],
            "Deviation is in percent from Decentralized, or for co-u from Centralized on the grid; "
                + "below zero is better. For all-e and elim-e a question is a whole list.");
    }

    public static IEnumerable<string> MeanColumns =>
    [
        .. SimulatedBuyer.Kinds.Select(kind => $"questions, {kind.Name}"),
        .. SimulatedBuyer.Kinds.Select(kind => $"deviation, {kind.Name}"),
    ];

    /// <summary>A row under <see cref="MeanColumns"/>.</summary>
    public static ResultRow Means(
        string label,
        Func<int, IEnumerable<Trial>> ofKind,
        double?[]? questions = null,
        double?[]? deviations = null) =>
        new(label, [
            .. Kinds.Select(kind => Figure.Of(ofKind(kind).Average(trial => trial.Questions), 1, questions?[kind])),
            .. Kinds.Select(kind => Figure.Of(ofKind(kind).Average(trial => trial.Deviation), 3, deviations?[kind]))]);

    private static ResultTable ByWeight(
        string title, IEnumerable<(string Name, IEnumerable<double> Ours, double[] Theirs)> series)
    {
        var columns = series.Select(column => (column.Name, Ours: column.Ours.ToList(), column.Theirs)).ToList();
        return new(title, ["price weight", .. columns.Select(column => column.Name)], [.. Published.PriceWeights.Select(
            (weight, index) => new ResultRow(
                Weight(weight), [.. columns.Select(c => Figure.Of(c.Ours[index], 4, c.Theirs[index]))]))]);
    }

    private static string Weight(double weight) => weight.ToString("0.00", CultureInfo.InvariantCulture);
}
