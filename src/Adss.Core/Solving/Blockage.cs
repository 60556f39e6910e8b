namespace Adss.Core.Solving;

/// <summary>Why no award is possible.</summary>
/// <param name="Message">The cause in words, for the team.</param>
/// <param name="Items">Items without bids, or that the bids at hand cannot supply together.</param>
/// <param name="Rules">A smallest set of rules that conflict, as places in the auction's list, from 0.</param>
/// <param name="Sellers">Sellers whose own conditions are part of the conflict.</param>
internal sealed record Blockage(
    string Message,
    IReadOnlyList<string> Items,
    IReadOnlyList<int> Rules,
    IReadOnlyList<string> Sellers);
