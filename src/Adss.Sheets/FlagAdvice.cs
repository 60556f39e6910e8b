using Adss.Sheets.Checks;

namespace Adss.Sheets;

/// <summary>Advice in the flags of the command line.</summary>
internal sealed class FlagAdvice : IAdvice
{
    private const int Longest = 100;

    public string Column(string header, params IEnumerable<string> roles) =>
        $"add {string.Join(" or ", roles.Select(role => Flag("column", header, role)))}";

    public string Columns(IEnumerable<string> headers, string role) =>
        $"add {string.Join(' ', headers.Select(header => Flag("column", header, role)))}";

    public string AnyColumn(string role) => $"name it with {Flag("column", "HEADER", role)}";

    public string Rows(int? number, RowRole role) =>
        $"add --row {(number is null ? "FIRST-LAST" : number)}={AdssJson.NameOf(role)}";

    public string Only(string header, string value) => $"add {Flag("only", header, value)}";

    public string Tabs() => "give --tab for each";

    private static string Flag(string name, string header, string value) =>
        $"--{name} {Faults.Quote($"{Names.Look(header)}={value}", Longest)}";
}
