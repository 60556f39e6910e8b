namespace Adss.Sheets.Layouts;

/// <summary>Tells a column of codes from a seller's, where the codes happen to be of the size of the prices.</summary>
internal static class Codes
{
    /// <summary>
    /// It has the form of codes, and it alone has no title, or has text after it, or has no marks in its numbers.
    /// </summary>
    /// <param name="sellers">The other columns of prices, from left to right.</param>
    public static bool StandApart(SheetGuess sheet, ColumnGuess column, List<ColumnGuess> sellers)
    {
        var sample = sheet.Sample;
        List<string> TextsOf(ColumnGuess numbers, double least = 0) =>
        [
            .. sample.Positive(numbers.Index).Where(entry => entry.Value >= least)
                .Select(entry => sheet.TextAt(entry.Row, numbers)!),
        ];
        bool PrecedesText(ColumnGuess numbers) =>
            sheet.Columns.Find(next => next.Index > numbers.Index) is { Owner: null } next
            && !sheet.IsNumeric(next) && !sample.IsEmpty(next.Index);
        bool HasMarks(ColumnGuess prices) => TextsOf(prices, least: 1_000) is [_, ..] texts && !texts.Exists(IsDigits);

        var own = TextsOf(column);
        return sellers.Count > 0 && own is [{ Length: > 2 } first, ..]
            && own.TrueForAll(text => text.Length == first.Length && IsDigits(text))
            && (sellers.TrueForAll(other => !other.IsBare)
                || (PrecedesText(column) && !PrecedesText(sellers[0]))
                || (sellers.TrueForAll(HasMarks) && own.Exists(text => !text.EndsWith('0'))));
    }

    private static bool IsDigits(string text) => text.All(char.IsAsciiDigit);
}
