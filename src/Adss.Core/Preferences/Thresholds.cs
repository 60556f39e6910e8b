namespace Adss.Core.Preferences;

/// <summary>
/// The least gap in value that each kind of preference means, and the most that "about the same" does.
/// </summary>
internal readonly record struct Thresholds(double Preferred, double AmongPreferred, double Tied)
{
    private const double ThesisDelta = 0.01;

    /// <summary>
    /// For ruling weights out. Unless the team states Δ, a buyer may prefer by any margin, however small.
    /// </summary>
    public static Thresholds ForBounds(double? delta) => new(delta ?? 0, delta ?? 0, delta ?? ThesisDelta);

    /// <summary>For placing the estimate within the bounds, where a wrong guess at Δ rules nothing out.</summary>
    public static Thresholds ForEstimate(double? delta) => ForBounds(delta ?? ThesisDelta);
}
