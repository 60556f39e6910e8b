using Adss.Core.Model;

namespace Adss.Core.Preferences;

/// <summary>The linear function that stands for a curved one near a point.</summary>
internal static class Tangent
{
    /// <summary>A Tchebycheff function has a corner and no tangent, so sharper curves count as this one.</summary>
    public const double SharpestAlpha = 5;

    /// <summary>The logarithms of its weights, with that of price at zero.</summary>
    public static double[] Logs(ValueFunction function, double[] distances)
    {
        var alpha = Math.Min(function.Alpha, SharpestAlpha);
        var logs = function.Weights
            .Select((weight, j) => (alpha * Math.Log(weight)) + ((alpha - 1) * Math.Log(Math.Max(distances[j], 1e-3))))
            .ToArray();
        return Array.ConvertAll(logs, log => Math.Clamp(log - logs[0], -9, 9));
    }
}
