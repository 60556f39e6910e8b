namespace Adss.Benchmarks;

/// <summary>The integer solvers that come with OR-Tools. All but CP-SAT compute in floating point.</summary>
internal enum BackEnd
{
    CpSat,
    Scip,
    Cbc,
    Highs,
}
