using Adss.Core.Solving.Tenders;

namespace Adss.Core.Solving.Heuristics;

/// <summary>A row that lets at most some number of sellers win.</summary>
/// <param name="Bids">For each seller under the cap, the bids that make them count.</param>
internal sealed record WinnerCap(int[][] Bids, int Most)
{
    public static List<WinnerCap> All(Tender tender)
    {
        Tally? TallyOf(int variable) => tender.Conditions.Tallies.ElementAtOrDefault(variable - tender.OfferCount);
        return [.. tender.Conditions.Rows
            .Where(row => row.Limit > 0 && row.Limit < row.Variables.Length)
            .Where(row => Array.TrueForAll(row.Coefficients, coefficient => coefficient == 1))
            .Where(row => Array.TrueForAll(row.Variables, variable => TallyOf(variable) is { Amounts: null }))
            .Select(row => new WinnerCap(
                Array.ConvertAll(row.Variables, v => TallyOf(v)!.Offers.Select(tender.BidOf).Distinct().ToArray()),
                (int)row.Limit))];
    }
}
