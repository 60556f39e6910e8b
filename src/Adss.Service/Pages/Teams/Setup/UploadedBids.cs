using Adss.Core.Model;
using Adss.Service.Drafts;
using Adss.Service.Pages.Forms;
using Adss.Sheets;

namespace Adss.Service.Pages.Teams.Setup;

/// <summary>How the bid sheets of a draft fill in its form, and then become the auction's first round.</summary>
internal static class UploadedBids
{
    /// <summary>Empty in a draft with no sheets.</summary>
    public const string StageField = "sheets";

    private const string Uploaded = "uploaded";
    private const string Confirmed = "confirmed";

    public static bool AwaitConfirmation(Form form) => form[StageField] == Uploaded;

    public static bool AreConfirmed(Form form) => form[StageField] == Confirmed;

    public static void Start(Form draft)
    {
        new AuctionForm(draft).Start();
        draft[StageField] = Uploaded;
    }

    /// <summary>Puts what the sheets hold into the form. What was typed beside a seller stays with them.</summary>
    public static void Confirm(Form draft, Auction read)
    {
        draft[StageField] = Confirmed;
        if (read.Currency is { } currency && !draft.Has("currency"))
            draft["currency"] = currency;
        new AuctionForm(draft).Keep(read.Items);
        Refill(draft, AuctionFields.Sellers, read.Sellers.Select(seller => (seller.Id, (string?)null)));
        Refill(draft, AuctionFields.Attributes, read.Attributes.Skip(1).Select(one => (one.Id, one.Unit)));
    }

    /// <summary>
    /// Reads the sheets again, now held to the auction's ranges, grades and exchange rates. Null when that gives
    /// faults, which are then the form's.
    /// </summary>
    /// <param name="auction">Null where the form has faults already.</param>
    public static SheetReading? ReadFor(Form form, Auction? auction, IReadOnlyList<DraftSheet> sheets)
    {
        if (auction is null)
            return null;
        if (form.Pressed<SetupStep>() == SetupStep.AwardSheets)
            auction = auction with { Rounds = auction.Rounds with { Max = 1 } };
        else if (auction.Rounds.Max < 2)
            form.Fault(AuctionFields.MostRounds.Name, "Your sheets are round 1, so another round needs 2 or more.");

        // The column of an attribute that was cleared from the form no longer counts.
        var kept = auction.Attributes.Select(attribute => attribute.Id).ToList();
        var cleared = sheets.SelectMany(sheet => sheet.Layouts).SelectMany(layout => layout.Columns)
            .Select(column => column.Role)
            .Where(role => SheetRoles.AttributeOf(role) is { } id && !kept.Contains(id)).ToHashSet();
        var layouts = ChoicesOf(sheets).Layouts.Select(layout => layout with
        {
            Columns = [.. layout.Columns.Select(c => cleared.Contains(c.Role) ? c with { Role = SheetRoles.Skip } : c)],
        });
        var choices = ChoicesOf(sheets) with { Layouts = [.. layouts] };
        return form.Read(() => BidSheets.Read(FilesOf(sheets), auction, choices: choices));
    }

    public static SheetChoices ChoicesOf(IEnumerable<DraftSheet> sheets) =>
        new() { Layouts = [.. sheets.SelectMany(sheet => sheet.Layouts)], Advice = new SheetWords() };

    public static List<(string Name, ReadOnlyMemory<byte> Content)> FilesOf(IEnumerable<DraftSheet> sheets) =>
        [.. sheets.Select(sheet => (sheet.Name, sheet.Content))];

    private static void Refill(Form draft, RowSet rows, IEnumerable<(string Id, string? Unit)> named)
    {
        var typed = rows.Filled(draft).ToLookup(
            row => draft[$"{row}.id"], row => rows.Columns.Select(column => draft[$"{row}.{column.Name}"]).ToList());
        foreach (var input in rows.All(draft).SelectMany(rows.FieldsOf))
            draft[input.Name] = "";

        var count = 0;
        foreach (var (id, unit) in named)
        {
            var row = rows.Prefix(rows.First + count++);
            foreach (var (column, text) in rows.Columns.Zip(typed[id].FirstOrDefault() ?? []))
                draft[$"{row}.{column.Name}"] = text;
            draft[$"{row}.id"] = id;
            if (unit is not null)
                draft[$"{row}.unit"] = unit;
        }
        draft[rows.CountField] = Typed.TextOf(count);
    }
}
