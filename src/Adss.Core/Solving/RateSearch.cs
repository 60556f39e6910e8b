using Adss.Core.Solving.Covers;
using Adss.Core.Solving.Heuristics;
using Adss.Core.Solving.Programs;
using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving;

/// <summary>The best combination at fixed rates, exactly and by the tie rule.</summary>
/// <param name="except">A set of bids that may not be the answer.</param>
internal sealed class RateSearch(SolveContext context, RateScore score, Selection? except, CancellationToken cancel)
{
    private readonly Tender tender = context.Tender;
    private Selection? best;

    public Selection? Find()
    {
        var bearing = PathsSuffice() && context.Graph(cancel) is { } graph
            ? new Bearing(tender, graph, score.Weights)
            : null;
        if (bearing is not null && Walk(bearing))
            return best;
        if (bearing is not null && !tender.IsPlain)
            Offer(QuickSearch.Find(context, score.Weights, proves: false, cancel).Found);
        return ByProgram(bearing);
    }

    // Paths of the graph hold no bid that was surplus when it was taken; such a bid must only ever raise the score.
    private bool PathsSuffice() => tender.IsOnce
        || (tender.SurplusNeverPays
            && tender.Objectives.Zip(score.Weights).All(pair => !pair.First.IsWorst || pair.Second >= 0)
            && Bearing.BidCostsOf(tender, score.Weights).All(cost => cost > 0));

    private bool Walk(Bearing bearing)
    {
        if (except is not null && !tender.IsOnce)
        {
            foreach (var bid in tender.Conditions.UsableBids.Except(except.Bids))
                Offer(tender.Select([.. except.Bids, bid]));
        }
        var limit = best?.Weigh(score.Weights) ?? double.PositiveInfinity;
        var walk = new CoverWalk(tender, context.Graph(cancel)!, [bearing], bounds => bounds[0] <= limit, cover =>
        {
            Offer(cover);
            limit = best?.Weigh(score.Weights) ?? limit;
        });
        return walk.Run(CoverWalk.UsualSteps(tender), cancel);
    }

    private void Offer(Selection? cover)
    {
        if (cover is null || IsExcepted(cover))
            return;
        var order = best is null ? -1 : score.Of(cover).CompareTo(score.Of(best));
        if ((order < 0 || (order == 0 && tender.Earlier(best!, cover) == cover)) && tender.Allows(cover))
            best = cover;
    }

    private bool IsExcepted(Selection cover) => except is not null && cover.Bids.SequenceEqual(except.Bids);

    private Selection? ByProgram(Bearing? bearing)
    {
        var allowance = context.Allow(cancel);
        var model = best is null ? context.Program : context.ProgramWithin(bearing, best.Weigh(score.Weights));
        var program = except is null ? model.Base : model.Base.With(model.OtherThan(except));
        var objective = model.AtMost(score.Decimals, 0);
        var outcome = model.Solve(program, objective, allowance, hint: best);
        Offer(outcome.Found);
        if (best is null && !outcome.IsProven)
            Offer(model.Solve(program, null, Allowance.Unlimited(cancel)).Found);
        if (best is null)
            return null;

        if (!outcome.IsProven)
        {
            var unit = (double)objective.Step * score.Weights[0] / (double)score.Decimals[0];
            var bound = outcome.Found?.Weigh(score.Weights) - (outcome.Slack * unit) ?? double.NegativeInfinity;
            context.Note(best.Weigh(score.Weights), Math.Max(bound, bearing?.Least ?? bound));
            return best;
        }

        // A rounded objective may hide a combination that is better by less than the rounding.
        while (!(objective.IsExact && score.IsExact)
            && model.Solve(Level(), null, allowance, found => score.Of(found) < score.Of(best)).Found is { } better)
        {
            best = better;
        }
        return new TieProgram(model, Level(), IsTied, allowance).First(best);

        bool IsTied(Selection found) => score.Of(found) == score.Of(best!) && !IsExcepted(found);

        IntegerProgram Level() => program.With(model.AtMost(score.Decimals, score.Level(best!)));
    }
}
