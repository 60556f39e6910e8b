namespace Adss.Sheets;

/// <summary>What each row and column of a bid sheet is. The bids follow from it with no more guessing.</summary>
/// <param name="Header">The number of the last row that heads the columns.</param>
internal sealed record SheetLayout(string? File, string? Tab, int Header, IReadOnlyList<SheetColumn> Columns)
{
    /// <summary>The rows under the header that are not bids, and those that were said to be.</summary>
    public IReadOnlyList<SheetRow> Rows { get; init; } = [];

    /// <summary>In a sheet with a row for each bid: the codes whose rows are each another item.</summary>
    public IReadOnlyList<string> RepeatedCodes { get; init; } = [];

    /// <summary>The tabs of the workbook that are not read.</summary>
    public IReadOnlyList<string> OtherTabs { get; init; } = [];

    /// <summary>What the price is called where there is no auction to say, if not <c>price</c>.</summary>
    public string? PriceId { get; init; }
}

/// <param name="Letter">As a spreadsheet shows it.</param>
/// <param name="Header">With the name that stands above it, if one does.</param>
/// <param name="Role">One of <see cref="SheetRoles"/>, or an attribute's id.</param>
/// <param name="Seller">Whose it is, where sellers stand side by side.</param>
internal sealed record SheetColumn(string Letter, string Header, string Role, string? Seller = null)
{
    /// <summary>What it is for, where items stand side by side.</summary>
    public string? Item { get; init; }

    /// <summary>The currency or other unit that its header names.</summary>
    public string? Unit { get; init; }

    /// <summary>Its header without its seller's name, unless that is all there is.</summary>
    public string Title() => Seller is not null && Header != Seller
        ? Header.Replace(Seller, "", StringComparison.Ordinal).Trim(' ', ':', '-', '_')
        : Header;
}

/// <param name="Label">Its words, by which a saved layout finds it again.</param>
internal sealed record SheetRow(int Number, string Label, RowRole Role);

internal enum RowRole
{
    /// <summary>It holds bids, whatever it looks like.</summary>
    Item,

    /// <summary>It states the sum of other rows, and is checked against them.</summary>
    Total,

    /// <summary>It heads the rows below.</summary>
    Section,
    Skip,
    Header,
}
