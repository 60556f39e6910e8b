namespace Adss.Core.Model;

/// <summary>The grammar of the units that users name.</summary>
internal static class UnitNames
{
    /// <summary>Of a unit of time, whose singular is known; null for any other unit.</summary>
    public static string? Singular(string unit) =>
        unit is "minutes" or "hours" or "days" or "weeks" or "months" or "years" ? unit[..^1] : null;

    /// <summary>What a rate is paid for, such as "point of defect rate" or "unit of co2 (t)".</summary>
    public static string Step(string? unit, string name) => unit switch
    {
        null or "" => $"unit of {name}",
        "%" => $"point of {name}",
        _ when Singular(unit) is { } one => $"{one} of {name}",
        _ => $"unit of {name} ({unit})",
    };
}
