namespace Adss.Core.Solving.Evolution;

/// <summary>What the first population holds beside random members (Karakaya 2013, appendix B).</summary>
internal enum Seeding
{
    None,

    /// <summary>The best combination for each attribute, with rules and discounts.</summary>
    Extremes,

    /// <summary>The same, but with a quick guess at the best price under discounts.</summary>
    Rank,

    /// <summary>The best combinations for weighted sums, with rules and discounts left aside.</summary>
    Supported,
}

/// <summary>The settings of one run of <see cref="Nsga"/>. The same plan and bids give the same front.</summary>
internal sealed record EvolutionPlan(
    Seeding Seeding = Seeding.Extremes, int Generations = 2000, int Population = 250, int Seed = 1);
