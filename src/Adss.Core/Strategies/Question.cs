using Adss.Core.Model;

namespace Adss.Core.Strategies;

/// <summary>"Which of these?" Two options, or a list for the strategies that show one.</summary>
/// <param name="Remaining">About how many questions follow this one in the round, where the strategy can tell.</param>
internal sealed record Question(IReadOnlyList<Combination> Options, int? Remaining = null);
