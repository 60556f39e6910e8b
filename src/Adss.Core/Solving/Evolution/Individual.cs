using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Evolution;

/// <summary>A member of the population.</summary>
/// <param name="Genes">For each item, the bid that supplies it, or <see cref="None"/>.</param>
/// <param name="Violation">How far it is from covering the items within the rules; zero if it does.</param>
internal sealed record Individual(int[] Genes, Selection Selection, double Violation)
{
    public const int None = -1;
}
