using System.Text;
using System.Xml;
using Adss.Core.Model;
using Adss.Sheets.Checks;
using DocumentFormat.OpenXml.Packaging;

namespace Adss.Sheets.Tables;

/// <summary>Walks the elements of one part of a workbook, in bounded memory whatever the part holds.</summary>
internal sealed class XmlPart : IDisposable
{
    /// <summary>As in Excel.</summary>
    public const int CellLength = 32_767;

    private const int MostDepth = 64;

    private readonly MeteredStream meter;
    private readonly XmlReader reader;
    private readonly string place;

    public XmlPart(OpenXmlPart part, string place)
    {
        this.place = place;
        meter = new(part.GetStream(FileMode.Open, FileAccess.Read), CellTooLong);
        try
        {
            reader = XmlReader.Create(meter, new() { NameTable = new FewNames(), CloseInput = true });
        }
        catch (Exception failure) when (failure is XmlException or InvalidDataException)
        {
            throw XlsxFile.Damaged(place);
        }
    }

    public string Name => reader.LocalName;

    public int Depth => reader.Depth;

    public string? this[string attribute] => reader.GetAttribute(attribute);

    /// <summary>An attribute in any namespace, since the strict and the usual form of XLSX differ in theirs.</summary>
    public string? Prefixed(string attribute)
    {
        string? value = null;
        while (reader.MoveToNextAttribute())
            value = reader.LocalName == attribute ? reader.Value : value;
        reader.MoveToElement();
        return value;
    }

    /// <summary>Moves to the next element, at any depth, within the one at <paramref name="depth"/>.</summary>
    public bool NextElement(int depth)
    {
        if (reader.Depth == depth && reader.IsEmptyElement)
            return false;
        while (Read() && !(reader.NodeType == XmlNodeType.EndElement && reader.Depth == depth))
        {
            if (reader.NodeType == XmlNodeType.Element)
                return true;
        }
        return false;
    }

    /// <summary>The text of the current element.</summary>
    public string Text()
    {
        if (reader.IsEmptyElement)
            return "";
        var text = "";
        for (var depth = reader.Depth; Read() && reader.Depth > depth;)
        {
            if (reader.NodeType is XmlNodeType.Element)
                throw XlsxFile.Damaged(place);
            if (reader.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
                text += Value();
            if (text.Length > CellLength)
                throw CellTooLong();
        }
        return text;
    }

    /// <summary>The text of a string element, whose runs may differ in style, without its phonetic reading.</summary>
    public string RichText()
    {
        var text = new StringBuilder();
        var phonetic = false;
        for (var depth = Depth; NextElement(depth);)
        {
            phonetic = Depth == depth + 1 ? Name == "rPh" : phonetic;
            if (Name == "t" && !phonetic && text.Append(Text()).Length > CellLength)
                throw CellTooLong();
        }
        return text.ToString();
    }

    public void Dispose()
    {
        reader.Dispose();
        meter.Dispose();
    }

    private InputException CellTooLong() => Faults.PastLimit(place, CellLength, "characters in a cell");

    private bool Read()
    {
        try
        {
            meter.Reset();
            return reader.Read() && (reader.Depth <= MostDepth ? true : throw XlsxFile.Damaged(place));
        }
        catch (Exception failure) when (failure is XmlException or InvalidDataException)
        {
            throw XlsxFile.Damaged(place);
        }
    }

    // The reader parses long text only when it is asked for.
    private string Value()
    {
        try
        {
            return reader.Value;
        }
        catch (Exception failure) when (failure is XmlException or InvalidDataException)
        {
            throw XlsxFile.Damaged(place);
        }
    }

    /// <summary>The reader keeps every distinct name for good, and a real part has a few hundred.</summary>
    private sealed class FewNames : NameTable
    {
        private int room = 1 << 18;

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Counted(base.Add(key, start, len));

        private string Counted(string name) => (room -= name.Length) >= 0 ? name : throw new XmlException();
    }
}
