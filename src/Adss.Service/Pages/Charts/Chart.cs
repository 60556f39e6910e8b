using Adss.Core.Model;
using Adss.Service.Pages.Parts;

namespace Adss.Service.Pages.Charts;

/// <summary>Points on two axes. <see cref="ChartView"/> draws it.</summary>
/// <param name="Caption">Shown under it, and read out in its place.</param>
internal sealed record Chart(string Caption, Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    /// <summary>A line runs through these, in their order.</summary>
    public IReadOnlyList<Mark> Line { get; init; } = [];

    /// <summary>Price against each other attribute, with later points drawn over earlier ones.</summary>
    public static IEnumerable<Chart> TradeOffs(Vocabulary words, IReadOnlyList<Plotted> points) =>
        words.Attributes.Skip(1).Select(j => TradeOff(words, j, points));

    public static Chart TradeOff(Vocabulary words, int attribute, IReadOnlyList<Plotted> points)
    {
        List<Mark> marks = [.. points.Select(p => new Mark(p.Point[attribute], p.Point[0], p.Style, p.Label))
            .Reverse().DistinctBy(mark => (mark.X, mark.Y, mark.Label)).Reverse()];
        var vertical = words.Auction.IsForward ? "Higher" : "Lower";
        var across = words.Auction.Attributes[attribute].Direction == Direction.Min ? "left" : "right";
        return new(
            $"Price against {words.Name(attribute)}. {vertical} and further {across} is better.",
            Axis.Over(words.AwardHeading(attribute), marks.Select(mark => mark.X)),
            Axis.Over(words.AwardHeading(0), marks.Select(mark => mark.Y)),
            marks);
    }

    /// <param name="values">One for each round from the first.</param>
    public static Chart ByRound(string caption, string title, IEnumerable<decimal> values)
    {
        List<Mark> marks = [.. values.Select((value, index) => new Mark(index + 1, value, MarkStyle.First))];
        var rounds = Axis.Counting("Round", marks.Count);
        return new(caption, rounds, Axis.Over(title, marks.Select(mark => mark.Y)), marks) { Line = marks };
    }
}

internal sealed record Plotted(Point Point, MarkStyle Style, string? Label = null);

/// <param name="Label">A letter or two, written within the mark.</param>
internal sealed record Mark(decimal X, decimal Y, MarkStyle Style, string? Label = null);

internal enum MarkStyle
{
    Faint,
    First,
    Second,
}
