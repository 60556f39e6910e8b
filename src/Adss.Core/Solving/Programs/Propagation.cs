using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Programs;

/// <summary>Shrinks a program's domains by what each row leaves for a variable, in whole numbers.</summary>
internal static class Propagation
{
    // Rows that feed each other can shrink a wide domain by one in each pass.
    private const int MostPasses = 100;

    /// <summary>A program with the same solutions. It stops early at a row that cannot hold.</summary>
    public static IntegerProgram Shrink(IntegerProgram program, CancellationToken cancel)
    {
        Domain[] domains = [.. program.Domains];
        var covers = program.Covers.Select(cover => cover.AtLeast(cover.Limit));
        List<LinearRow> rows = [.. covers, .. program.ExactlyOnce ? program.Covers : [], .. program.BindingRows];
        for (var (pass, hasShrunk) = (0, true); pass < MostPasses && hasShrunk; pass++)
        {
            cancel.ThrowIfCancellationRequested();
            hasShrunk = false;
            foreach (var row in rows)
            {
                var slack = Slack(row, domains);
                if (slack < 0)
                    return program with { Domains = domains };
                hasShrunk |= Shrink(row, (long)Int128.Min(slack, long.MaxValue), domains);
            }
        }
        return program with { Domains = domains };
    }

    private static Int128 Slack(LinearRow row, Domain[] domains)
    {
        Int128 slack = row.Limit;
        for (var k = 0; k < row.Variables.Length; k++)
        {
            var (coefficient, domain) = (row.Coefficients[k], domains[row.Variables[k]]);
            slack -= Math.BigMul(coefficient, coefficient > 0 ? domain.Low : domain.High);
        }
        return slack;
    }

    private static bool Shrink(LinearRow row, long slack, Domain[] domains)
    {
        var hasShrunk = false;
        for (var k = 0; k < row.Variables.Length && slack < long.MaxValue; k++)
        {
            ref var domain = ref domains[row.Variables[k]];
            if (!domain.IsOpen || domain.IsSum || row.Coefficients[k] == 0)
                continue;
            var shrunk = domain.Within(slack / Math.Abs(row.Coefficients[k]), ofLow: row.Coefficients[k] > 0);
            hasShrunk |= shrunk.High - shrunk.Low < domain.High - domain.Low;
            domain = shrunk;
        }
        return hasShrunk;
    }
}
