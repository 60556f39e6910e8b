using Adss.Core.Model;
using Adss.Core.Warnings;
using Adss.Sheets.Writing;

namespace Adss.Cli.Commands.Awarding;

/// <summary>Prints warnings so that many of one kind cannot push another kind out of sight.</summary>
internal static class WarningList
{
    private const int MostOfAKind = 8;

    public static void Write(TextWriter to, IReadOnlyList<Warning> warnings, Combination? award = null)
    {
        if (warnings.Count == 0)
            return;
        to.WriteLine();
        to.WriteLine(Wording.Warnings(warnings, award));
        foreach (var kind in warnings.GroupBy(warning => warning.Kind))
        {
            foreach (var warning in kind.Take(MostOfAKind))
                to.WriteLine($"  {TextTable.Plain(warning.Message)}");
            if (kind.Count() - MostOfAKind is > 0 and var more)
                to.WriteLine($"  And {Wording.Amount(more)} more like these, which --format json lists.");
        }
    }
}
