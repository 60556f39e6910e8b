namespace Adss.Sheets;

/// <summary>What a person says of some sheets, in place of a guess.</summary>
internal sealed record SheetChoices
{
    /// <summary>In place of a header: every seller's only column of prices.</summary>
    public const string AllPrices = "*";

    /// <summary>The tabs to read of each workbook.</summary>
    public IReadOnlyList<string> Tabs { get; init; } = [];

    /// <summary>The one tab to read of each workbook.</summary>
    public string? Tab
    {
        get => Tabs is [var only] ? only : null;
        init => Tabs = string.IsNullOrEmpty(value) ? [] : [value];
    }

    /// <summary>
    /// Each as <c>HEADER=ROLE</c>. A column's letter, or the seller above it, may stand for its header.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Each as <c>14=ROLE</c> or <c>14-20=ROLE</c>, with one of <see cref="RowRole"/>.</summary>
    public IReadOnlyList<string> Rows { get; init; } = [];

    /// <summary>Each as <c>HEADER=VALUE</c>: only the rows that have that value are read.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>Saved from an earlier reading. The other choices override them.</summary>
    public IReadOnlyList<SheetLayout> Layouts { get; init; } = [];

    /// <summary>How refusals and warnings tell this person to make further choices.</summary>
    public IAdvice Advice { get; init; } = new FlagAdvice();
}
