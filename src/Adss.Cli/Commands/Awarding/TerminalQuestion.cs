using System.Globalization;
using Adss.Core.Model;
using Adss.Core.Preferences;
using Adss.Core.Rounds;
using Adss.Core.Strategies;
using Adss.Service.Pages.Buyers;
using Adss.Service.Pages.Parts;
using Adss.Sheets.Writing;

namespace Adss.Cli.Commands.Awarding;

/// <summary>One question, or the last look, as the terminal shows it and reads its answer.</summary>
/// <param name="isPerson">A person gets rounded values, and a script every digit that it may compute with.</param>
internal sealed class TerminalQuestion(RoundInput input, Question question, bool isPerson)
{
    private const string Better = "better ";

    private readonly Vocabulary words = new(input.Auction);

    /// <summary>What she may type.</summary>
    public string Choices => question switch
    {
        { LastLook: { } look } => TextTable.Plain(
            string.Join(", ", look.Wishes.Select(WordsFor).Prepend("accept").Select(word => $"\"{word}\""))),
        { Options.Count: 2 } => "1 or 2, \"same\" if they are about the same",
        _ => $"1 to {question.Options.Count}, or several such as \"1 3\" if they are the best and about the same",
    };

    public void Write(TextWriter screen, int number)
    {
        var (options, contrast) = (question.Options, Contrast.Of(words, question));
        Entry Value(int place, int j) => isPerson ? contrast.Number(place, j) : options[place].Values[j];
        var left = question.Remaining is > 0 and var remaining ? $" (about {remaining} more)" : "";
        screen.WriteLine();
        screen.WriteLine(question.LastLook is null
            ? $"Question {number}{left}: which award do you prefer?"
            : "Last look: do you accept this award?");
        Entry[][] rows =
        [
            ["option", .. Tab.Headers(input.Auction), "sellers"],
            .. options.Select((option, place) => (Entry[])
                [$"{place + 1}", .. words.Attributes.Select(j => Value(place, j)), option.SellerCount]),
        ];
        TextTable.Write(screen, rows, alignsRight: true);

        IEnumerable<string> summary = options switch
        {
            [var award] => [$"It goes to {(award.Bids.Count > 0 ? words.Winners(award) : "nobody")}."],
            [_, _] when isPerson => [contrast.Sentence(1, 0, "Option 2", "option 1")],
            [var first, var second] =>
                [$"In option 2, {Wording.Difference(second.Values, first.Values, input.Auction)}."],
            _ => [],
        };
        var details = options.Index().SelectMany(Details);
        foreach (var line in summary.Concat(details).Concat(question.LastLook?.Findings ?? []))
            screen.WriteLine(TextTable.Plain(line));
    }

    /// <param name="line">Trimmed, and in lower case.</param>
    /// <returns>Null if the line is not one of the <see cref="Choices"/>.</returns>
    public Answer? Read(string line)
    {
        if (question.LastLook is not { } look)
            return Preferred(line) is { } preferred ? question.AnsweredWith(input.Round, preferred) : null;

        // A number is no answer here, so that one typed ahead for a further question cannot accept the award.
        if (line is "accept" or "a" or "yes" or "y")
            return question.AnsweredWith(input.Round, [0]);
        return look.Wishes.Where(j => Names(line, j))
            .Select(j => question.AnsweredWith(input.Round, []) with { Wish = j }).FirstOrDefault();
    }

    private string WordsFor(int wish) =>
        wish == 0 && !input.Auction.IsForward ? "cheaper" : Better + input.Auction.Attributes[wish].Id;

    private bool Names(string line, int wish) =>
        new[] { WordsFor(wish), Better + words.Name(wish), $"{Better}in {words.Name(wish)}", words.Name(wish) }
            .Any(said => said.Replace('_', ' ').Equals(line.Replace('_', ' '), StringComparison.OrdinalIgnoreCase));

    private IEnumerable<string> Details((int Place, Combination Option) entry)
    {
        const int MostSplits = 5;
        var (details, option) = (new OptionWords(words), entry.Option);
        var name = question.LastLook is null ? $"Option {entry.Place + 1}" : "It";
        if (details.Left(option) is { } left)
            yield return $"{name} leaves unawarded: {left}.";
        if (details.Splits(option).ToList() is [_, ..] splits)
        {
            var rest = splits.Count > MostSplits ? "; and more" : "";
            yield return $"{name} splits {string.Join("; ", splits.Take(MostSplits))}{rest}.";
        }
        foreach (var note in details.Notes(option, question.Options.Count == 2 ? question.Options : []))
            yield return question.LastLook is null ? $"{name}: {note}" : note;
    }

    private List<int>? Preferred(string line)
    {
        var count = question.Options.Count;
        if (line is "same" or "s" or "=" or "about the same")
            return [.. Enumerable.Range(0, count)];
        var places = line.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number - 1 : -1)
            .Distinct().Order().ToList();
        return places is [>= 0, ..] && places[^1] < count ? places : null;
    }
}
