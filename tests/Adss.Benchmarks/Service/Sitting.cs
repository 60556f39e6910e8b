using System.CommandLine;
using System.Diagnostics;
using Adss.Cli.Demo;
using Adss.Core.Model;
using Adss.EndToEnd.Tests;
using Adss.Sheets;
using Adss.Simulation;
using Adss.TestSupport;

namespace Adss.Benchmarks.Service;

/// <summary>The bids of one sealed round, and the timing of that round in a running service.</summary>
internal sealed record Sitting(Auction Auction, IReadOnlyList<Submission> Submissions)
{
    public int BidCount => Submissions.Sum(submission => submission.Bids.Count);

    public static Option<FileInfo> SheetOption() => new("--sheet")
    {
        DefaultValueFactory = _ => new FileInfo(TestFiles.Shared("tenders/bundles-500x100.csv")),
    };

    public static Sitting Read(FileInfo sheet)
    {
        var (auction, submissions) = BidSheets.Read([(sheet.Name, File.ReadAllBytes(sheet.FullName))], null);
        return new(auction, submissions);
    }

    /// <param name="reading">How long the buyer looks at a question before she answers.</param>
    /// <param name="mostQuestions">After this many are shown, the auction is left as it is.</param>
    public async Task<SittingTimes> RunAsync(
        HttpClient http, ValueFunction preferences, TimeSpan reading, int mostQuestions = int.MaxValue)
    {
        var auction = Auction with
        {
            Sellers = [.. Submissions.Select(submission => new Seller(submission.Seller))],
            Rounds = new() { Max = 1 },
        };
        var buyer = new SimulatedBuyer(preferences, ValueSpace.From(auction, BidSet.Of(Submissions)));
        var client = await AuctionClient.OpenAsync(http, AdssServer.Key, auction);

        var clock = Stopwatch.StartNew();
        foreach (var submission in Submissions)
            await client.SubmitAsync(1, submission);
        var storing = clock.Elapsed;

        var waits = new List<TimeSpan>();
        clock.Restart();
        await client.CloseAsync(1);
        while (await NextQuestionAsync(client) is { } question)
        {
            waits.Add(clock.Elapsed);
            if (waits.Count == mostQuestions)
                return new(storing, waits, null, (await client.ProgressAsync()).Gap);
            await Task.Delay(reading);
            var choice = buyer.Choose([.. question.Options.Select(option => client.PointOf(option.Values))]);
            clock.Restart();
            await client.AnswerAsync(question.Id, choice.Select(place => question.Options[place].Id));
        }
        return new(storing, waits, clock.Elapsed, (await client.ProgressAsync()).Gap);
    }

    /// <summary>Null once the auction is awarded.</summary>
    private static async Task<OpenQuestion?> NextQuestionAsync(AuctionClient client)
    {
        for (var poll = 1; ; poll++)
        {
            if (await client.QuestionAsync() is { } question)
                return question;
            switch (poll % 10 == 0 ? (await client.ProgressAsync()).Status : "solving")
            {
                case "awarded":
                    return null;
                case not ("solving" or "asking") and var status:
                    throw new InvalidOperationException($"The auction is {status}.");
            }
            await Task.Delay(poll < 20 ? 50 : 200);
        }
    }
}

/// <param name="Waits">
/// For each question: from sending the close, or the answer before it, until it was fetched.
/// </param>
/// <param name="Awarding">From the last answer to the award.</param>
internal sealed record SittingTimes(TimeSpan Storing, IReadOnlyList<TimeSpan> Waits, TimeSpan? Awarding, double Gap);
