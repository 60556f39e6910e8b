using System.Globalization;
using Adss.Core.Model;

namespace Adss.Sheets.Checks;

/// <summary>
/// The numbers that ADSS takes. The bounds are such that a value times a quantity or a rate, summed over every item,
/// still fits a decimal. Each check gives the cause of a refusal, or null.
/// </summary>
internal static class Amounts
{
    public const int Decimals = 12;

    /// <summary>Millions of money for one part per million make a very small rate.</summary>
    public const int RateDecimals = 20;

    public const decimal Ceiling = 1e14m;
    public const decimal LeastScale = 1e-9m;

    private const decimal LeastQuantity = 0.001m;
    private const decimal GreatestQuantity = 1e10m;
    private const decimal GreatestRate = 1e10m;

    private static readonly string TooLarge = $"The number is too large: it must be below {Faults.Number(Ceiling)}.";

    /// <summary>Reads a well-formed number with a decimal point and perhaps an exponent. It never rounds.</summary>
    public static string? Parse(ReadOnlySpan<char> text, out decimal value, int decimals = Decimals)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return TooLarge;
        if (Math.Abs(value) >= Ceiling)
            return TooLarge;

        // The parser silently drops the digits that a decimal cannot hold.
        var exponent = text.IndexOfAny('e', 'E');
        var digits = (exponent < 0 ? text : text[..exponent]).Trim("+-0.");
        if (digits.Length > 27 || (value == 0 && digits.Length > 0))
            return TooFine(decimals);
        if (value.Scale > decimals)
            value = Numbers.Trim(value);
        if (value == 0)
            value = Math.Abs(value);
        return Check(value, decimals);
    }

    public static string? Check(decimal? value, int decimals = Decimals) => value switch
    {
        null => null,
        >= Ceiling or <= -Ceiling => TooLarge,
        { } fine when Math.Round(fine, decimals) != fine => TooFine(decimals),
        _ => null,
    };

    public static string? Within(decimal? value, decimal least, decimal greatest, int decimals = Decimals) =>
        value < least || value > greatest
            ? $"This must be from {Faults.Number(least)} to {Faults.Number(greatest)}."
            : Check(value, decimals);

    public static string? NotNegative(decimal? value) => value < 0 ? "This cannot be negative." : Check(value);

    public static string? Quantity(decimal value) => Within(value, LeastQuantity, GreatestQuantity);

    public static string? Rate(decimal value) => Within(value, -GreatestRate, GreatestRate, RateDecimals);

    /// <summary>A bid's value of the attribute at that place.</summary>
    public static string? BidValue(decimal value, int attribute, IReadOnlyList<Criterion> attributes, Coverage coverage)
    {
        if (value >= 0)
            return null;
        if (attribute == 0)
            return "A price cannot be negative.";
        return coverage == Coverage.AtLeastOnce && attributes[attribute].Aggregate == Aggregate.Sum
            ? "With coverage at-least-once this cannot be negative, since a surplus bid would look like a gain."
            : null;
    }

    private static string TooFine(int decimals) => $"The number has more than {decimals} decimals. Round it.";
}
