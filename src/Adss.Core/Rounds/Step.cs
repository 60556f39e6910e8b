using Adss.Core.Solving;
using Adss.Core.Strategies;

namespace Adss.Core.Rounds;

/// <summary>What a closed round needs next.</summary>
internal abstract record Step
{
    internal sealed record Ask(Question Question) : Step;

    internal sealed record Decided(RoundOutcome Outcome) : Step;

    internal sealed record Blocked(Blockage Blockage) : Step;
}
