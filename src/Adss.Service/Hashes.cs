using System.Security.Cryptography;
using System.Text;

namespace Adss.Service;

/// <summary>SHA-256 in lower-case hexadecimal, which is safe in a row key and in a URL.</summary>
internal static class Hashes
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Keyed(string key, string text) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(text)));

    public static string Random() => RandomNumberGenerator.GetHexString(64, lowercase: true);
}
