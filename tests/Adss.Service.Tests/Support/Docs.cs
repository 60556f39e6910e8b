using System.Text.RegularExpressions;
using Adss.TestSupport;

namespace Adss.Service.Tests.Support;

internal static class Docs
{
    /// <summary>The fenced blocks of one language on a page under <c>docs/</c>, in order.</summary>
    public static async Task<string[]> BlocksAsync(string page, string language)
    {
        var text = await File.ReadAllTextAsync(Path.Combine(TestFiles.Root, "docs", page));
        return [.. Regex.Matches(text, $"```{language}\n(.+?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value)];
    }
}
