namespace Adss.Core.Model;

/// <summary>The grammar of the units that users name.</summary>
internal static class UnitNames
{
    /// <summary>Of a unit of time, whose singular is known; null for any other unit.</summary>
    public static string? Singular(string unit) =>
        unit is "minutes" or "hours" or "days" or "weeks" or "months" or "years" ? unit[..^1] : null;
}
