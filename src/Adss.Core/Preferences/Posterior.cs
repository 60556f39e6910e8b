using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>
/// How likely each L-alpha value function is, given answers of which some may be wrong. It is a weighted sample, and
/// the same answers always give the same one. Distances must be in the natural scale, where an average award is at 1.
/// </summary>
internal sealed class Posterior
{
    private const int SampleSize = 400;
    private const int Moves = 24;

    public Posterior(IReadOnlyList<Comparison> comparisons, int attributes)
    {
        Comparisons = comparisons;
        var prior = FunctionPrior.Sample(attributes);
        var likelihoods = prior.Select(guess => AnswerModel.Likelihood(guess.Function, comparisons)).ToList();
        var sample = Resample(prior, likelihoods);

        // Beyond two attributes no fixed sample is dense enough, so the survivors are spread out again.
        if (attributes > 2 && comparisons.Count > 0)
            Spread(sample, comparisons);

        Functions = [.. sample.CountBy(guess => guess.Function)
            .Select(entry => (entry.Key, (double)entry.Value / SampleSize))];
        MistakeRate = Functions.Sum(entry => entry.Chance * AnswerModel.MistakeRate(entry.Function, comparisons));
    }

    public IReadOnlyList<Comparison> Comparisons { get; }

    /// <summary>
    /// The chances sum to one. Functions of one alpha are together, for two attributes by rising price weight.
    /// </summary>
    public IReadOnlyList<(ValueFunction Function, double Chance)> Functions { get; }

    /// <summary>The expected share of wrong answers.</summary>
    public double MistakeRate { get; }

    /// <summary>At most that many functions, evenly spaced in probability.</summary>
    public IEnumerable<ValueFunction> Representatives(int count) =>
        Pick([.. Functions.Select(entry => entry.Chance)], count).Distinct().Select(place => Functions[place].Function);

    /// <summary>The chance that the buyer really holds the opposite of what she answered.</summary>
    public double Doubt(Comparison comparison) =>
        Functions.Where(entry => AnswerModel.Contradicts(entry.Function, comparison)).Sum(entry => entry.Chance);

    /// <param name="of">A value for each place in <see cref="Functions"/>.</param>
    /// <param name="smooth">Leaves out the functions with a corner, unless they are the more likely.</param>
    public double Quantile(Func<int, double> of, double share, bool smooth = false)
    {
        var cornered = Functions.Where(entry => double.IsInfinity(entry.Function.Alpha)).Sum(entry => entry.Chance);
        smooth &= cornered < 0.5;
        share *= smooth ? 1 - cornered : 1;
        var sorted = Functions.Select((entry, f) => (Value: of(f), entry.Chance, entry.Function.Alpha))
            .Where(entry => !smooth || double.IsFinite(entry.Alpha)).OrderBy(entry => entry.Value);
        return sorted.FirstOrDefault(entry => (share -= entry.Chance) <= 0).Value;
    }

    private static List<Guess> Resample(IReadOnlyList<Guess> guesses, List<double> logWeights)
    {
        var most = logWeights.Max();
        return [.. Pick([.. logWeights.Select(weight => Math.Exp(weight - most))], SampleSize)
            .Select(place => guesses[place])];
    }

    private static IEnumerable<int> Pick(double[] weights, int count)
    {
        var step = weights.Sum() / count;
        var reached = weights[0];
        for (int taken = 0, place = 0; taken < count; taken++)
        {
            while (reached < (taken + 0.5) * step && place < weights.Length - 1)
                reached += weights[++place];
            yield return place;
        }
    }

    // Metropolis moves along the difference of two other members, which follows the shape of the sample.
    private static void Spread(List<Guess> sample, IReadOnlyList<Comparison> comparisons)
    {
        var random = new Random(comparisons.Count);
        double Score(Guess guess) => guess.LogPrior + AnswerModel.Likelihood(guess.Function, comparisons);
        var scores = sample.Select(Score).ToList();
        for (var move = 0; move < Moves * sample.Count; move++)
        {
            var place = move % sample.Count;
            var moved = sample[place].Moved(
                sample[random.Next(sample.Count)], sample[random.Next(sample.Count)], random);
            var score = Score(moved);
            if (Math.Log(random.NextDouble()) < score - scores[place])
                (sample[place], scores[place]) = (moved, score);
        }
    }
}
