using System.Security.Cryptography;
using System.Text;

namespace Adss.Service.Messaging;

/// <summary>
/// One party's key for webhooks and Service Bus messages. Secrets and signatures are written as Standard Webhooks
/// writes them: <c>whsec_</c> and base64, and <c>v1,</c> and the base64 of an HMAC-SHA256.
/// </summary>
internal sealed class SigningSecret(byte[] key)
{
    private const string Prefix = "whsec_";

    /// <returns>Null when the text is not a secret.</returns>
    public static SigningSecret? Parse(string text)
    {
        var key = new byte[text.Length];
        return text.StartsWith(Prefix, StringComparison.Ordinal)
            && Convert.TryFromBase64String(text[Prefix.Length..], key, out var length)
            && length > 0
                ? new(key[..length])
                : null;
    }

    public string Sign(string head, ReadOnlySpan<byte> body)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        hmac.AppendData(Encoding.UTF8.GetBytes(head));
        hmac.AppendData(body);
        return "v1," + Convert.ToBase64String(hmac.GetHashAndReset());
    }

    public bool Verifies(string signature, string head, ReadOnlySpan<byte> body) =>
        CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(signature), Encoding.UTF8.GetBytes(Sign(head, body)));
}
