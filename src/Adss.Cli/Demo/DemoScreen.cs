using System.Globalization;
using Adss.Core.Model;
using Spectre.Console;

namespace Adss.Cli.Demo;

/// <summary>Shows the demo's auction in the terminal as it goes.</summary>
internal sealed class DemoScreen(IAnsiConsole console, Auction auction)
{
    private int questions;

    public void Introduce(string buyer)
    {
        console.MarkupLineInterpolated(
            $"[bold]{auction.Sellers.Count} sellers bid for {auction.Items.Count} items, on price and defect rate.[/]");
        console.WriteLine(buyer);
    }

    public void Show(Move move)
    {
        switch (move)
        {
            case Move.Bids bids:
                ShowRound(bids);
                break;
            case Move.Answer answer:
                ShowQuestion(answer.Options, answer.Preferred);
                break;
            case Move.PersonAsked asked:
                ShowQuestion(asked.Options, preferred: []);
                break;
            case Move.Awarded awarded:
                ShowAward(awarded);
                break;
        }
    }

    private static string Number(decimal value) => value.ToString("0.0000", CultureInfo.InvariantCulture);

    private void ShowRound(Move.Bids round)
    {
        var count = round.Submissions.Sum(submission => submission.Bids.Count);
        console.WriteLine();
        console.MarkupLineInterpolated($"[bold blue]Round {round.Round}[/]  {count} bids");
        if (round.Guidance is not { } guidance)
            return;
        var rates = string.Join(", ", guidance.Rates.Select(rate => $"{Number(rate.Value)} a unit of {rate.Key}"));
        console.MarkupLineInterpolated(
            $"  [grey]Sellers were told: {rates}, targets of {Number(guidance.Targets.Values.Sum())} in all.[/]");
    }

    private void ShowQuestion(IReadOnlyList<QuestionOption> options, IReadOnlyList<string> preferred)
    {
        console.MarkupLineInterpolated($"  Question {++questions}: which award do you prefer?");
        foreach (var option in options)
        {
            var values = string.Join("   ", auction.Attributes.Select(a => $"{a.Id} {Number(option.Values[a.Id])}"));
            if (preferred.Contains(option.Id))
                console.MarkupLineInterpolated($"    [green]{values}   <- {(preferred.Count > 1 ? "about the same" : "this one")}[/]");
            else
                console.WriteLine($"    {values}");
        }
    }

    private void ShowAward(Move.Awarded end)
    {
        console.WriteLine();
        console.MarkupLineInterpolated($"[bold green]Award[/]  after {end.Round} rounds and {end.Questions} questions");
        var table = new Table().RoundedBorder()
            .AddColumn("seller", column => column.Footer("total"))
            .AddColumn("bid")
            .AddColumn("items");
        foreach (var attribute in auction.Attributes)
            table.AddColumn(attribute.Id, column => column.RightAligned().Footer(Number(end.Award.Values[attribute.Id])));
        foreach (var bid in end.Award.Bids)
        {
            string[] cells =
            [
                bid.Seller, bid.Bid, string.Join(", ", bid.Items),
                .. auction.Attributes.Select(attribute => Number(bid.Values[attribute.Id])),
            ];
            table.AddRow(cells.Select(cell => new Text(cell)));
        }
        console.Write(table);
    }
}
