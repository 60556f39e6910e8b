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
    public const decimal Ceiling = 1e14m;
    public const decimal LeastQuantity = 0.001m;
    public const decimal GreatestQuantity = 1e10m;
    public const decimal GreatestRate = 1e10m;
    public const decimal LeastScale = 1e-9m;

    private static readonly string TooLarge = $"The number is too large: it must be below {Faults.Number(Ceiling)}.";
    private static readonly string TooFine = $"The number has more than {Decimals} decimals. Round it.";

    /// <summary>Reads a well-formed number with a decimal point and perhaps an exponent. It never rounds.</summary>
    public static string? Parse(ReadOnlySpan<char> text, out decimal value)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return TooLarge;
        if (Math.Abs(value) >= Ceiling)
            return TooLarge;

        // The parser silently drops the digits that a decimal cannot hold.
        var exponent = text.IndexOfAny('e', 'E');
        var digits = (exponent < 0 ? text : text[..exponent]).Trim("+-0.");
        if (digits.Length > 27 || (value == 0 && digits.Length > 0))
            return TooFine;
        if (value.Scale > Decimals)
            value = Numbers.Trim(value);
        if (value == 0)
            value = Math.Abs(value);
        return Check(value);
    }

    public static string? Check(decimal? value) => value switch
    {
        null => null,
        >= Ceiling or <= -Ceiling => TooLarge,
        { Scale: > Decimals } fine when Math.Round(fine, Decimals) != fine => TooFine,
        _ => null,
    };

    public static string? Within(decimal? value, decimal least, decimal greatest) =>
        value < least || value > greatest
            ? $"This must be from {Faults.Number(least)} to {Faults.Number(greatest)}."
            : Check(value);

    public static string? NotNegative(decimal? value) => value < 0 ? "This cannot be negative." : Check(value);

    public static string? Quantity(decimal value) => Within(value, LeastQuantity, GreatestQuantity);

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
}
