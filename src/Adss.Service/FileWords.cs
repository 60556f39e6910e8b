using Adss.Sheets.Checks;

namespace Adss.Service;

/// <summary>Rewords advice about the auction file's JSON for those who work in the pages.</summary>
internal static class FileWords
{
    private static readonly (string InFile, string InForm)[] Phrases =
    [
        (FilePhrases.AddEachSeller, "choose the rule \"No seller gets more than …\", or tick \"For each seller\""),
        (FilePhrases.NeedsLimit, "needs a lower limit, an upper limit or both"),
        (FilePhrases.AboveMax, "above the upper limit"),
        (FilePhrases.MakeDivisible, "Mark them \"May be split\""),
        (FilePhrases.NoTeamAttribute, "No attribute that you score yourselves has this name"),
        ("let such items go unawarded (\"unawarded\": \"allow\")",
            "tick \"Leave items for which nobody else has a bid\""),
        ("set \"unawarded\": \"allow\" or pass --allow-unawarded", "change the rules and choose \"award the others\""),
        (FilePhrases.WriteShare, "Write a share with its sign, such as 60%"),
    ];

    public static string InFormWords(string cause) => Phrases.Aggregate(
        cause, (text, phrase) => text.Replace(phrase.InFile, phrase.InForm, StringComparison.Ordinal));
}
