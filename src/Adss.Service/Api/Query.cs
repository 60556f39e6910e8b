using System.Globalization;
using Adss.Core.Model;
using Adss.Sheets;

namespace Adss.Service.Api;

/// <summary>Reads query parameters. The framework's own binding would refuse a bad one without saying why.</summary>
internal static class Query
{
    public static int Number(string name, string? text, int fallback, int most) =>
        text is null ? fallback
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most ? number
        : throw new InputException(name, $"Give a whole number from 0 to {most}.");

    public static SheetFormat Format(string? text) => text?.ToLowerInvariant() switch
    {
        null or "csv" => SheetFormat.Csv,
        "xlsx" => SheetFormat.Xlsx,
        _ => throw new InputException("format", "Give csv or xlsx."),
    };

    public static bool Flag(string name, string? text) =>
        text is not null
            && (bool.TryParse(text, out var flag) ? flag : throw new InputException(name, "Give true or false."));
}
