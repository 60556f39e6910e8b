namespace Adss.Core.Preferences;

/// <summary>A preference means a gap in value of at least the first; "about the same" a gap of at most the second.</summary>
internal readonly record struct Thresholds(double Preference, double Indifference)
{
    private const double ThesisDelta = 0.01;

    /// <summary>For ruling weights out. Unless the team states Δ, a buyer may prefer by any margin, however small.</summary>
    public static Thresholds ForBounds(double? delta) => new(delta ?? 0, delta ?? ThesisDelta);

    /// <summary>For placing the estimate within the bounds, where a wrong guess at Δ rules nothing out.</summary>
    public static Thresholds ForEstimate(double? delta) => new(delta ?? ThesisDelta, delta ?? ThesisDelta);
}
