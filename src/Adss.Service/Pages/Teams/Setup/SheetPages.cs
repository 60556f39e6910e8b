using System.Text;
using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Drafts;
using Adss.Service.Pages.Forms;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams.Setup;

/// <summary>The value of each button of the page that shows how sheets were read.</summary>
internal enum ReadingStep
{
    ReadAgain,
    Confirm,
    Discard,
}

/// <summary>Where the team uploads bids that it already has, and confirms or corrects how they were read.</summary>
internal sealed class SheetPages(DraftStore drafts)
{
    /// <summary>Holds the digest of the bids that the page showed.</summary>
    public const string ShownField = "shown";

    /// <summary>Holds the layouts that the page showed, to which its corrections apply.</summary>
    public const string LayoutsField = "layouts";

    public static Field Upload { get; } = new("bid-sheets", "Bid sheets", FieldKind.Files)
    {
        Hint = "Excel or CSV, 20 MB in all. Choose one sheet with every seller, or one for each, named after them.",
    };

    public void Map(IEndpointRouteBuilder team)
    {
        team.MapPage("/sheets", (Form form) => SheetsPage.Upload(form));
        team.MapPost("/sheets", UploadAsync);
        team.MapPage("/sheets/{draft}", ReadAsync);
        team.MapPost("/sheets/{draft}", ReadAsync);
    }

    /// <summary>Null where they are refused. Either way, the sheets are given the layouts that were used.</summary>
    private static SheetReading? Read(Form form, ref IReadOnlyList<DraftSheet> sheets)
    {
        var (files, choices) = (UploadedBids.FilesOf(sheets), UploadedBids.ChoicesOf(sheets));
        IReadOnlyList<SheetLayout> used = [];
        var reading = form.Read(() => BidSheets.Read(files, null, choices: choices, refused: tried => used = tried));
        var byFile = (reading?.Layouts ?? used).ToLookup(layout => layout.File);
        sheets = [.. sheets.Select(sheet => sheet with { Layouts = [.. byFile[sheet.Name]] })];
        return form.Errors.Count == 0 ? reading : null;
    }

    private async Task<IResult> UploadAsync(Caller team, Form form, CancellationToken cancel)
    {
        var sheets = form.Files[Upload.Name].Select(file => new DraftSheet(file.Name, file.Content, [])).ToList();
        if (sheets.Count is 0 or > Limits.Sellers)
            form.Fault(Upload.Name, $"Choose from 1 to {Limits.Sellers} files.");
        else if (sheets.DistinctBy(sheet => sheet.Name).Count() < sheets.Count)
            form.Fault(Upload.Name, "Two of these files have the same name. Rename one.");
        if (form.Errors.Count > 0)
            return SheetsPage.Upload(form);

        var (id, blank) = (DraftStore.NewId(), new Form("", ""));
        UploadedBids.Start(blank);
        var draft = new Draft(sheets[0].Name, blank.Entered.ToDictionary());
        return await form.TryAsync(() => drafts.SaveAsync(team.Team, id, draft, sheets, cancel))
            ? new SeeOther(TeamPaths.SheetsOf(id))
            : SheetsPage.Upload(form);
    }

    private async Task<IResult> ReadAsync(Caller team, Form form, string draft, CancellationToken cancel)
    {
        if (form.Pressed<ReadingStep>() == ReadingStep.Discard)
        {
            await drafts.DeleteAsync(team.Team, draft, cancel);
            return new SeeOther(TeamPaths.Sheets);
        }

        var sheets = await drafts.SheetsAsync(team.Team, draft, cancel);
        List<LayoutFields> files = [.. sheets.Select((sheet, file) => new LayoutFields(form, file, sheet))];

        // A layout settles every doubt, so the reader is given none until the team has seen its doubts and replied.
        if (form.Has(LayoutsField))
        {
            var seen = LayoutFile.Read(Encoding.UTF8.GetBytes(form[LayoutsField])).ToLookup(layout => layout.File);
            sheets = [.. sheets.Zip(files, (one, file) => one with { Layouts = file.Correct([.. seen[one.Name]]) })];
        }
        var reading = Read(form, ref sheets);

        // What the team confirms must be what it saw, so a correction is shown before it counts.
        var shown = reading is null ? "" : Hashes.Of(ServiceJson.Write(new { reading.Auction, reading.Submissions }));
        if (reading is null || form.Pressed<ReadingStep>() != ReadingStep.Confirm || form[ShownField] != shown)
        {
            form[ShownField] = shown;
            form[LayoutsField] = UploadedBids.ChoicesOf(sheets).Layouts is [_, ..] layouts
                ? Encoding.UTF8.GetString(LayoutFile.Write(layouts))
                : "";
            foreach (var (file, sheet) in files.Zip(sheets))
                file.Show(sheet.Layouts);
            return SheetsPage.Reading(form, [.. files.Zip(sheets.Select(sheet => sheet.Layouts))], reading);
        }

        var (kept, fields) = (await drafts.ReadAsync(team.Team, draft, cancel), new Form("", ""));
        fields.Enter(kept.Fields);
        UploadedBids.Confirm(fields, reading.Auction);
        await drafts.SaveAsync(team.Team, draft, kept with { Fields = fields.Entered.ToDictionary() }, sheets, cancel);
        return new SeeOther(TeamPaths.DraftOf(draft));
    }
}
