using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>What the answers so far say of the buyer. Weights apply to scaled distances and sum to one.</summary>
/// <param name="Weights">Of the linear function that stands for the buyer near the current choice.</param>
/// <param name="Bounds">The range of each weight.</param>
internal sealed record Estimate(IReadOnlyList<double> Weights, IReadOnlyList<WeightBounds> Bounds)
{
    /// <summary>The share of value within which <see cref="Confidence"/> counts a choice as nearly the best.</summary>
    public const double NearlyBest = 0.0025;

    /// <summary>Those that are not redundant, for the strategies that use cones.</summary>
    public IReadOnlyList<PreferenceCone> Cones { get; init; } = [];

    /// <summary>How many questions so far only tested whether the buyer's function is curved.</summary>
    public int Probes { get; init; }

    /// <summary>
    /// Low and high weights of each attribute when price's is one, where they are not the bounds' ratios.
    /// </summary>
    public IReadOnlyList<OpenRange>? Ratios { get; init; }

    /// <summary>The chance that the choice is the buyer's best or nearly so, where the strategy can tell.</summary>
    public double? Confidence { get; init; }

    /// <summary>Answers that disagree with the rest, as places among all the auction's answers, from 0.</summary>
    public IReadOnlyList<int> Disagreeing { get; init; } = [];
}

/// <summary>A range that includes both of its ends.</summary>
internal readonly record struct WeightBounds(double Lower, double Upper);

/// <summary>A range whose end is null where the answers do not set it.</summary>
internal readonly record struct OpenRange(double? Lower, double? Upper);
