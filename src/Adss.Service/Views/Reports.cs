using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Service.Auctions;
using Adss.Sheets;

namespace Adss.Service.Views;

/// <summary>What the team can have worked out from a sealed round. Nothing here changes the auction.</summary>
internal sealed class Reports(SealedRounds rounds)
{
    // Azure cuts off a reply that takes 230 s.
    private static readonly TimeSpan LongestWork = TimeSpan.FromMinutes(3);

    public async Task<AwardReport> ReportAsync(AuctionSnapshot auction, CancellationToken cancel)
    {
        var outcome = await rounds.AwardAsync(auction.State, cancel);
        var input = await rounds.InputAsync(auction, outcome.Round, cancel);
        var answers = await rounds.AnswersAsync(auction.State, cancel);
        return await SolveAsync(stop => AwardReport.Of(input, outcome, answers, stop), cancel);
    }

    public async Task<byte[]> AwardSheetAsync(AuctionSnapshot auction, SheetFormat format, CancellationToken cancel)
    {
        var outcome = await rounds.AwardAsync(auction.State, cancel);
        return AwardSheet.Write(auction.Auction, new(outcome.Choice.Bids, outcome.Terms), outcome.Choice, format);
    }

    /// <summary>On the bids of the last sealed round.</summary>
    /// <param name="rates">Null for the formula's, else those learned so far, else none: price alone.</param>
    public async Task<ScenarioComparison> CompareAsync(
        AuctionSnapshot auction,
        IReadOnlyList<Scenario> scenarios,
        IReadOnlyDictionary<string, decimal>? rates,
        CancellationToken cancel)
    {
        var input = await rounds.InputAsync(auction, auction.State.Seals.Count, cancel);
        rates ??= auction.Auction.Formula?.Rates
            ?? (await rounds.LastOutcomeAsync(auction.State, cancel))?.Guidance.Rates
            ?? auction.Auction.Attributes.Skip(1).ToDictionary(attribute => attribute.Id, _ => 0m);
        return await SolveAsync(
            stop => Scenarios.Compare(input.Auction, RoundBids.Of(input), rates, scenarios, input.SolveLimit, stop),
            cancel);
    }

    private static async Task<T> SolveAsync<T>(Func<CancellationToken, T> work, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        stop.CancelAfter(LongestWork);
        try
        {
            return await Task.Factory.StartNew(
                () => work(stop.Token), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw RefusedException.Conflict(
                $"The solves took more than {LongestWork.Minutes} minutes. Ask for less, or lower ADSS_SOLVE_LIMIT.");
        }
    }
}
