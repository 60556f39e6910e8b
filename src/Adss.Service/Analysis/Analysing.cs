using Adss.Core.Reports;
using Adss.Core.Rounds;
using Adss.Service.Auctions;
using Adss.Service.Coordination;
using Adss.Service.Storage;
using Adss.Service.Workflow;
using Microsoft.Extensions.Logging;

namespace Adss.Service.Analysis;

/// <summary>The activity that works an analysis out and stores it. It may run twice, or in two processes.</summary>
internal sealed class Analysing(
    AnalysisStore analyses,
    AuctionStore auctions,
    SealedRounds rounds,
    Solves solves,
    ServiceOptions options,
    ILogger<Analysing> log)
{
    /// <returns>Whether nothing is left to do.</returns>
    public async Task<bool> RunAsync(string instanceId, CancellationToken cancel)
    {
        var (auctionId, id) = AnalysisOrchestration.Parse(instanceId)!.Value;
        if (await analyses.FindAsync(auctionId, id, cancel) is not { } request || !await IsDueAsync(request, cancel))
            return true;

        await solves.RunAsync(
            new(auctionId, id, stop => IsDueAsync(request, stop), solve => WorkOutAsync(request, solve)), cancel);
        return !await IsDueAsync(request, cancel);
    }

    private async Task<bool> IsDueAsync(AnalysisRequest request, CancellationToken cancel)
    {
        var auctionId = request.State.Id;
        var state = await auctions.FindStateAsync(auctionId, cancel);
        if (state is null)
        {
            // The auction's deletion is over, and came before this was stored.
            await analyses.DeleteAllAsync(auctionId, cancel);
            return false;
        }
        if (state.Deleted || await analyses.HasResultAsync(auctionId, request.Id, cancel))
            return false;
        if (state.Status == AuctionStatus.Cancelled && request.State.Status != AuctionStatus.Cancelled)
        {
            await analyses.AddResultAsync(request, new(null, "The auction was cancelled meanwhile."), cancel);
            return false;
        }
        return await analyses.HasRequestAsync(auctionId, request.Id, cancel);
    }

    private async Task WorkOutAsync(AnalysisRequest request, Solve solve)
    {
        var solver = await PrepareAsync(request, solve);
        AnalysisResult<object> result;
        try
        {
            result = new(await solve.RunAsync(solver));
        }
        catch (Exception fault) when (!solve.Cancel.IsCancellationRequested)
        {
            log.Fault($"Working out a {request.Kind}", request.State.Id, fault);
            result = new(null, $"It could not be worked out. {SolveFaults.Describe(fault, options)}");
        }
        await analyses.AddResultAsync(request, result, solve.Cancel);
    }

    private async Task<Func<CancellationToken, object>> PrepareAsync(AnalysisRequest request, Solve solve)
    {
        var (state, cancel) = (request.State, solve.Cancel);
        var auction = await auctions.SnapshotAsync(state, cancel);
        if (request.Kind == AnalysisKind.Comparison)
        {
            var round = await rounds.InputAsync(auction, state.Seals.Count, cancel);
            return stop => Scenarios.Compare(
                round.Auction, RoundBids.Of(round), request.Rates!, request.Scenarios!, solve.LimitFor(round), stop);
        }

        var outcome = await rounds.OutcomeInAsync(state, state.AwardEntry ?? state.Outcomes[^1], cancel);
        var input = await rounds.InputAsync(auction, outcome.Round, cancel);
        if (request.Kind == AnalysisKind.TradeOffs)
            return stop => TradeOffPoints.Find(input, outcome, stop);

        var answers = await rounds.AnswersAsync(state, cancel);
        return stop =>
            AwardReport.Of(input.Auction, RoundBids.Of(input), outcome, answers, solve.LimitFor(input), stop);
    }
}
