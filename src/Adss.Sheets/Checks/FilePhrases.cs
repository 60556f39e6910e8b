namespace Adss.Sheets.Checks;

/// <summary>The parts of faults that speak of the auction file's JSON. A form has its own words for each.</summary>
internal static class FilePhrases
{
    public const string AddEachSeller = "add \"eachSeller\": true";
    public const string NeedsLimit = "needs \"min\", \"max\" or both";
    public const string AboveMax = "above \"max\"";
    public const string MakeDivisible = "Make them divisible";
    public const string NoTeamAttribute = "No attribute with \"setBy\": \"team\" has this id";
    public const string WriteShare = "This is a share from 0 to 1: write 0.6 for 60%";
}
