namespace Adss.Sheets.Bids;

/// <summary>The columns of one bid in each row. A column is null where the sheet has none.</summary>
/// <param name="Seller">Whose they are, where sellers stand side by side.</param>
/// <param name="Item">What they are for, where items stand side by side.</param>
/// <param name="Values">By attribute. The first is the price of the whole quantity.</param>
internal sealed record Quote(string? Seller, string? Item, IReadOnlyList<int?> Values, int? UnitPrice)
{
    public int? Total => Values[0];

    /// <summary>The column to name in a fault about the price.</summary>
    public int Price => Total ?? UnitPrice!.Value;

    /// <summary>The currency that the header names.</summary>
    public string? Sign { get; init; }

    public int? Currency { get; init; }

    public int? Quantity { get; init; }

    public int? MinQuantity { get; init; }

    public int? MaxQuantity { get; init; }

    public IReadOnlyList<int> Notes { get; init; } = [];

    /// <summary>The columns that may say that the bid was ruled out.</summary>
    public IReadOnlyList<(int Column, string Title)> Verdicts { get; init; } = [];
}
