using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Adss.Core.Model;

namespace Adss.Sheets.Tables;

/// <summary>Decodes text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Windows-1252.</summary>
internal static class TextFile
{
    // UTF-32 comes first, since its little-endian mark starts with UTF-16's.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static void CheckSize(long bytes, string place)
    {
        if (bytes > Limits.FileBytes)
            throw Checks.Faults.PastLimit(place, Limits.FileBytes >> 20, "MB for a file or request");
    }

    /// <summary>The text in UTF-8 with no byte-order mark; a copy only where it was in another encoding.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> content, string place)
    {
        CheckSize(content.Length, place);
        var marked = Marked.FirstOrDefault(encoding => content.Span.StartsWith(encoding.Preamble));
        var body = content[(marked?.Preamble.Length ?? 0)..];
        var encoding = marked ?? Guess(body.Span, place);
        try
        {
            var text = encoding is UTF8Encoding && Utf8.IsValid(body.Span)
                ? body
                : Encoding.UTF8.GetBytes(encoding.GetString(body.Span));
            // Some old exporters end a file with Ctrl-Z or pad it with zeros.
            return text.TrimEnd<byte>([0, 0x1A]);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(place, $"It is not whole {encoding.WebName} text. Save it again as UTF-8.");
        }
    }

    private static Encoding Guess(ReadOnlySpan<byte> text, string place) => text switch
    {
        [not 0, 0, not 0, 0, ..] => Marked[2],
        [0, not 0, 0, not 0, ..] => Marked[3],
        _ when Utf8.IsValid(text) => Marked[4],
        _ when FirstForeignByte(text) is >= 0 and var at => throw new InputException(
            place,
            $"Line {text[..at].Count((byte)'\n') + 1} has letters in an encoding that cannot be told. Save the file as "
                + "UTF-8."),
        _ => Windows1252,
    };

    // Any bytes pass for Windows-1252. But Western words never have four accented letters in a row, as Cyrillic, Greek
    // and East Asian code pages give, nor the bytes below; and text that is mostly UTF-8 is UTF-8 with a flaw.
    private static int FirstForeignByte(ReadOnlySpan<byte> text)
    {
        const byte NoBreakSpace = 0xA0;
        int run = 0, whole = 0, flaws = 0, firstFlaw = -1;
        for (int at = 0, next = 0; at < text.Length; at++)
        {
            run = text[at] is < 0x80 or NoBreakSpace ? 0 : run + 1;
            if (run == 4 || text[at] is 0x81 or 0x83 or 0x88 or 0x8D or 0x8F or 0x90 or 0x9D)
                return at;
            if (text[at] < 0x80 || at < next)
                continue;
            if (Rune.DecodeFromUtf8(text[at..], out _, out var used) == OperationStatus.Done)
                (whole, next) = (whole + 1, at + used);
            else if (flaws++ == 0)
                firstFlaw = at;
        }
        return whole >= flaws ? firstFlaw : -1;
    }
}
