using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Core.Strategies;

namespace Adss.Core.Tests.Support;

/// <summary>One closed round, answered to its end.</summary>
/// <param name="Outcome">Null when the round is blocked.</param>
internal sealed record Sitting(RoundOutcome Outcome, List<Question> Questions, List<Answer> Answers)
{
    private const int Endless = 500;

    /// <summary>A sealed-bid auction.</summary>
    public static Sitting Of(Auction auction, BidSet bids, Func<List<Point>, int[]> buyer) =>
        Of(new(auction with { Rounds = new() { Max = 1 } }, 1, Tenders.Submissions(bids)), buyer);

    public static Sitting Of(RoundInput input, Func<List<Point>, int[]> buyer, IEnumerable<Answer> earlier = null)
    {
        using var engine = new RoundEngine(input);
        List<Question> questions = [];
        List<Answer> answers = [.. earlier ?? []];
        Step step;
        while ((step = engine.Next([.. answers])) is Step.Ask ask)
        {
            Assert.True(questions.Count < Endless, "The questions do not end.");
            List<Point> options = [.. ask.Question.Options.Select(option => option.Point)];
            questions.Add(ask.Question);
            answers.Add(new(input.Round, options, buyer(options)));
        }
        return new((step as Step.Decided)?.Outcome, questions, answers);
    }

    /// <summary>A buyer who marks the options of least value.</summary>
    public static Func<List<Point>, int[]> Minimising(Func<Point, double> value) => options =>
        [.. Enumerable.Range(0, options.Count).Where(place => value(options[place]) <= options.Min(value) + 1e-12)];

    /// <summary>A buyer to whom one unit of the second attribute is worth this much.</summary>
    public static Func<List<Point>, int[]> AtRate(double rate) =>
        Minimising(point => (double)point[0] + (rate * (double)point[1]));
}
