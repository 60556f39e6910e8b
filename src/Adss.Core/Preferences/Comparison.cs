using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>One pair of an answer, as scaled distances.</summary>
internal sealed record Comparison(double[] Better, double[] Worse, Relation Relation)
{
    // Pairs grow with the square of the options marked. Beyond this many, an even spread of them says as much.
    private const int MostMarked = 16;

    public bool Tied => Relation == Relation.Tied;

    /// <summary>Each preferred option against each other option, and against each other preferred one.</summary>
    public static IEnumerable<Comparison> Of(Answer answer, ValueSpace space)
    {
        var options = answer.Options.Select(space.Distances).ToList();
        var marked = answer.Preferred.Order().ToList();
        var unmarked = Enumerable.Range(0, options.Count).Except(marked).Except(answer.Undecided ?? []).ToList();
        if (marked.Count > MostMarked)
            marked = [.. Enumerable.Range(0, MostMarked)
                .Select(step => marked[step * (marked.Count - 1) / (MostMarked - 1)])];

        var relation = marked.Count == 1 ? Relation.Preferred : Relation.AmongPreferred;
        return marked.SelectMany((better, place) =>
            unmarked.Select(worse => new Comparison(options[better], options[worse], relation))
                .Concat(marked.Skip(place + 1)
                    .Select(same => new Comparison(options[better], options[same], Relation.Tied))));
    }

    /// <summary>How much worse the function finds the second than the first.</summary>
    public double Gap(ValueFunction function) => function.Of(Worse) - function.Of(Better);
}

/// <summary>What the buyer said of the better of a pair.</summary>
internal enum Relation
{
    Preferred,

    /// <summary>It is one of several that she marked in a list, and the other is not.</summary>
    AmongPreferred,

    /// <summary>The two are about the same.</summary>
    Tied,
}
