using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Adss.Core.Model;
using Adss.Sheets.Figures;
using Adss.Sheets.Tables;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;

namespace Adss.Sheets.Writing;

/// <summary>Writes CSV and XLSX in which text stays text, and every text and number reads back as it was.</summary>
internal static partial class SheetWriter
{
    public const int CellLength = XmlPart.CellLength;
    public const int WorkbookDigits = 15;

    private const int TextFormat = 49;

    /// <summary>CSV holds the first tab alone.</summary>
    public static byte[] Write(SheetFormat format, params IReadOnlyList<Tab> tabs) =>
        format == SheetFormat.Csv ? Csv(tabs[0]) : Workbook(tabs);

    private static byte[] Csv(Tab tab)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            // A spreadsheet in another language splits at semicolons, which could put a formula first in a cell.
            ShouldQuote = cell =>
                ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(';', '\t'),
        };
        using var content = new MemoryStream();
        // Excel takes UTF-8 for what it is only after a byte-order mark.
        using (var csv = new CsvWriter(new StreamWriter(content, Encoding.UTF8), settings))
        {
            foreach (var row in WithHeader(tab))
            {
                foreach (var entry in row)
                    csv.WriteField(entry.Number is { } number ? Unambiguous(number) : CsvFile.Guard(entry.Text ?? ""));
                csv.NextRecord();
            }
        }
        return content.ToArray();
    }

    private static byte[] Workbook(IReadOnlyList<Tab> tabs)
    {
        using var workbook = new XLWorkbook();
        foreach (var tab in tabs)
            Fill(workbook.AddWorksheet(tab.Name), tab);
        using var content = new MemoryStream();
        workbook.SaveAs(content);
        RestoreReturns(content);
        return content.ToArray();
    }

    // ClosedXML drops carriage returns, so a control character that no user's text may hold stands in for them.
    private static void RestoreReturns(MemoryStream workbook)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        using var part = zip.GetEntry("xl/sharedStrings.xml")!.Open();
        using var reader = new StreamReader(part);
        var xml = reader.ReadToEnd();
        part.SetLength(0);
        part.Write(Encoding.UTF8.GetBytes(EscapedStandIn().Replace(xml, "_x000D_")));
    }

    [GeneratedRegex("(?<!_x005F)_x0001_")]
    private static partial Regex EscapedStandIn();

    private static void Fill(IXLWorksheet sheet, Tab tab)
    {
        const int Narrowest = 8, Widest = 110;
        foreach (var (column, _) in tab.Header.Index().Where(header => tab.TextColumns.Contains(header.Item)))
            sheet.Column(column + 1).Style.NumberFormat.NumberFormatId = TextFormat;

        // Widths are counted in characters, since measuring them needs fonts that a server may lack.
        var widths = new int[tab.Header.Count];
        foreach (var (row, entries) in WithHeader(tab).Index())
        {
            foreach (var (column, entry) in entries.Index().Where(entry => entry.Item != default))
            {
                var text = entry.Text ?? Unambiguous(entry.Number!.Value);
                widths[column] = Math.Max(widths[column], text.Length);
                sheet.Cell(row + 1, column + 1).Value =
                    entry.Number is { } number && Numbers.Significant(number, WorkbookDigits) == number
                        ? double.Parse(text, CultureInfo.InvariantCulture)
                        : Literal(text.Replace('\r', '\u0001'), $"{tab.Name}: Row {row + 1}");
            }
        }
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = Math.Clamp(width, Narrowest, Widest) + 2;
        sheet.Range(1, 1, 1, widths.Length).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#E7ECF2"));
        sheet.SheetView.FreezeRows(1);
    }

    // ClosedXML turns a first apostrophe into the style that keeps a cell text even after someone edits it.
    private static string Literal(string text, string place) =>
        text.Length >= CellLength
            ? throw new InputException(place, "A cell here is longer than a workbook can hold. Ask for CSV instead.")
            : text.StartsWith('\'') || CsvFile.Guard(text) != text ? $"'{text}" : text;

    private static IEnumerable<IReadOnlyList<Entry>> WithHeader(Tab tab) =>
        tab.Rows.Prepend([.. tab.Header.Select(header => (Entry)header)]);

    // 1.5530 cannot be taken for 1553.
    private static string Unambiguous(decimal number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return Figure.Parse(text) is { IsAmbiguous: true } ? $"{text}0" : text;
    }
}
