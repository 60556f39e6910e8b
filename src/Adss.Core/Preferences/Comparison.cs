using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>One pair of an answer, as scaled distances.</summary>
/// <param name="Tied">The buyer found them about the same; otherwise she preferred <paramref name="Better"/>.</param>
internal sealed record Comparison(double[] Better, double[] Worse, bool Tied)
{
    /// <summary>Each preferred option against each other option, and against each other preferred one.</summary>
    public static IEnumerable<Comparison> Of(Answer answer, ValueSpace space)
    {
        var options = answer.Options.Select(space.Distances).ToList();
        return from better in answer.Preferred.Order()
               from other in Enumerable.Range(0, options.Count)
               let tied = answer.Preferred.Contains(other)
               where !tied || other > better
               select new Comparison(options[better], options[other], tied);
    }

    /// <summary>How much worse the function finds the second than the first.</summary>
    public double Gap(ValueFunction function) => function.Of(Worse) - function.Of(Better);
}
