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
        var encoding = marked ?? Guess(body.Span);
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

    private static Encoding Guess(ReadOnlySpan<byte> text) => text switch
    {
        [not 0, 0, not 0, 0, ..] => Marked[2],
        [0, not 0, 0, not 0, ..] => Marked[3],
        _ => Utf8.IsValid(text) ? Marked[4] : Windows1252,
    };
}
