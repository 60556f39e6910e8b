using System.IO.Compression;
using System.Text;
using Parts = System.Collections.Generic.Dictionary<string, System.Collections.Generic.IEnumerable<string>>;

namespace Adss.TestSupport;

/// <summary>Packs a workbook from its XML, to make what no library would write.</summary>
internal static class RawWorkbook
{
    public const string Header = """
        <row><c t="inlineStr"><is><t>items</t></is></c><c t="inlineStr"><is><t>price</t></is></c></row>
        """;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    public static byte[] Of(IEnumerable<string> rows, IEnumerable<string>? strings = null) => Pack(new Parts
    {
        ["[Content_Types].xml"] =
        [
            $"""
            <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
            <Override PartName="/xl/sheet.xml" ContentType="{Types}.worksheet+xml"/>
            <Override PartName="/xl/strings.xml" ContentType="{Types}.sharedStrings+xml"/></Types>
            """,
        ],
        ["_rels/.rels"] = [Links(("officeDocument", "xl/workbook.xml"))],
        ["xl/_rels/workbook.xml.rels"] = [Links(("worksheet", "sheet.xml"), ("sharedStrings", "strings.xml"))],
        ["xl/workbook.xml"] =
        [
            $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>""",
            """<sheet name="Offer" sheetId="1" r:id="worksheet"/></sheets></workbook>""",
        ],
        ["xl/sheet.xml"] =
            rows.Prepend($"""<worksheet xmlns="{Main}"><sheetData>""").Append("</sheetData></worksheet>"),
        ["xl/strings.xml"] = (strings ?? []).Prepend($"""<sst xmlns="{Main}">""").Append("</sst>"),
    });

    /// <summary>The text, repeated until it fills so many megabytes.</summary>
    public static IEnumerable<string> Fill(string text, int megabytes) =>
        Enumerable.Repeat(string.Concat(Enumerable.Repeat(text, (1 << 20) / text.Length)), megabytes);

    public static byte[] Pack(IReadOnlyDictionary<string, IEnumerable<string>> parts)
    {
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, pieces) in parts)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                using var part = new StreamWriter(entry.Open(), new UTF8Encoding(false), 1 << 16);
                foreach (var piece in pieces)
                    part.Write(piece);
            }
        }
        return content.ToArray();
    }

    public static Dictionary<string, string> Unpack(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry =>
        {
            using var part = new StreamReader(entry.Open());
            return part.ReadToEnd();
        });
    }

    private static string Links(params (string Type, string Target)[] links) =>
        """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
        + string.Concat(links.Select(link =>
            $"""<Relationship Id="{link.Type}" Type="{Relations}/{link.Type}" Target="{link.Target}"/>"""))
        + "</Relationships>";
}
