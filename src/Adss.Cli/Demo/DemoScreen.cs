using System.Globalization;
using Adss.Core.Model;
using Spectre.Console;
using static System.FormattableString;

namespace Adss.Cli.Demo;

/// <summary>Shows the demo's auction in the terminal as it goes.</summary>
internal sealed class DemoScreen(TextWriter writer, Auction auction)
{
    private readonly IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer) });
    private int questions;

    public void Introduce(ValueFunction buyer)
    {
        ShowTender();
        var terms = buyer.Weights.Zip(auction.Attributes, (weight, of) => Invariant($"{weight} x {of.Id}"));
        console.WriteLine($"The buyer minimises {string.Join(" + ", terms)}. ADSS is not told so.");
    }

    public void Invite(string link, Uri service, string teamKey)
    {
        ShowTender();

        // Past the console, which would break a long link over two lines.
        writer.WriteLine($"You are the buyer. Open this link to answer the questions:\n\n  {link}\n");
        writer.WriteLine($"To watch as the team, sign in at {service} with the key {teamKey}");
    }

    public void ShowValue(double value) =>
        writer.WriteLine(Invariant($"Its value to the buyer, where less is better: {value:0.0000}"));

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

    private static string Number(decimal value) =>
        value.ToString(value < 100 ? "0.0000" : "#,0", CultureInfo.InvariantCulture);

    private void ShowTender() => console.MarkupLineInterpolated(
        $"[bold]{auction.Sellers.Count} sellers bid for {auction.Items.Count} items, on price and defect rate.[/]");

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
        var verdict = preferred.Count > 1 ? "about the same" : "this one";
        foreach (var option in options)
        {
            var values = string.Join("   ", auction.Attributes.Select(a => $"{a.Id} {Number(option.Values[a.Id])}"));
            if (preferred.Contains(option.Id))
                console.MarkupLineInterpolated($"    [green]{values}   <- {verdict}[/]");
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
        {
            var total = Number(end.Award.Values[attribute.Id]);
            table.AddColumn(attribute.Id, column => column.RightAligned().Footer(total));
        }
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
