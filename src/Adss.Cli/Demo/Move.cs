using Adss.Core.Guidance;
using Adss.Core.Model;

namespace Adss.Cli.Demo;

/// <summary>Something that the simulated people did or learned, once the service had acknowledged it.</summary>
internal abstract record Move(int Round)
{
    /// <param name="Guidance">What the sellers were told before they bid; null in round 1.</param>
    internal sealed record Bids(int Round, SellerGuidance? Guidance, IReadOnlyList<Submission> Submissions)
        : Move(Round);

    internal sealed record Closed(int Round) : Move(Round);

    internal sealed record Answer(int Round, IReadOnlyList<QuestionOption> Options, IReadOnlyList<string> Preferred)
        : Move(Round);

    /// <summary>A question is open for a person to answer.</summary>
    internal sealed record PersonAsked(int Round, IReadOnlyList<QuestionOption> Options) : Move(Round);

    internal sealed record Awarded(int Round, int Questions, AwardedPoint Award) : Move(Round);
}
