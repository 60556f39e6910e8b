namespace Adss.Core.Solving.Programs;

/// <summary>
/// What is left of one query's limit, in CP-SAT's deterministic seconds. They count work, so a limited solve gives
/// the same answer on any machine and under any load.
/// </summary>
internal sealed class Allowance(double seconds, CancellationToken cancel)
{
    public double Left { get; private set; } = seconds;

    public CancellationToken Cancel => cancel;

    public static Allowance Unlimited(CancellationToken cancel) => new(double.PositiveInfinity, cancel);

    public void Spend(double seconds) => Left = Math.Max(0, Left - seconds);
}
