namespace Adss.Sheets;

/// <summary>
/// How a person overrides the reader's guess, which differs between the command line and a page. Each is an order
/// without its period, to stand within a sentence.
/// </summary>
internal interface IAdvice
{
    /// <summary>Say which of these roles a column has.</summary>
    /// <param name="header">Or a seller's name, or <see cref="SheetChoices.AllPrices"/>.</param>
    string Column(string header, params IEnumerable<string> roles);

    /// <summary>Give each of some columns one role.</summary>
    string Columns(IEnumerable<string> headers, string role);

    /// <summary>Point out the column, just spoken of, that has this role.</summary>
    string AnyColumn(string role);

    /// <param name="number">Null for rows that the person must find.</param>
    string Rows(int? number, RowRole role);

    /// <summary>Read only the rows that have this value.</summary>
    string Only(string header, string value);

    /// <summary>Choose the tabs to read.</summary>
    string Tabs();
}
