using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Analysis;
using Adss.Service.Auctions;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Teams.Changes;
using Adss.Service.Pages.Teams.Rules;
using Adss.Sheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Adss.Service.Pages.Teams.Comparing;

/// <summary>The value of each button of the scenarios' page, but for those that remove one.</summary>
internal enum ScenarioStep
{
    Compare,
    CompareFile,
}

/// <summary>The same bids awarded under other rules. Comparisons are kept, and none changes the auction.</summary>
internal sealed class ScenarioPages(Comparisons comparisons, SealedRounds rounds)
{
    /// <summary>With a comparison's id after it.</summary>
    public const string RemoveAction = "remove ";

    private const int MostShown = 50;

    public static Field Name { get; } = new("scenario-name", "Scenario's name") { Placeholder = "Such as Two winners" };

    public static Field Upload { get; } = new("scenario-file", "Scenario file", FieldKind.File)
    {
        Hint = "The JSON that adss compare takes",
    };

    public void Map(IEndpointRouteBuilder one)
    {
        one.MapPage(TeamPaths.Scenarios, ShowAsync);
        one.MapPost(TeamPaths.Scenarios, PostAsync);
        one.MapPage($"{TeamPaths.Scenarios}/stamp", async (AuctionSnapshot auction, CancellationToken cancel) =>
            Stamp(await comparisons.ListAsync(auction, 0, MostShown, cancel)));
    }

    private static string Stamp(IEnumerable<KeptComparison> kept) =>
        Watch.StampOf($"{string.Join(' ', kept.Select(one => $"{one.Status} {ProgressPart.Stamp(one.Progress)}"))}");

    // As a scenario file, whose reader checks names and numbers.
    private static ReadOnlyMemory<byte>? ScenariosOf(Form form, Auction auction)
    {
        if (form.Pressed<ScenarioStep>() == ScenarioStep.CompareFile)
        {
            if (!form.Uploads.ContainsKey(Upload.Name))
                form.Fault(Upload.Name, "Choose a file first.");
            return form.Uploads.GetValueOrDefault(Upload.Name)?.Content;
        }
        if (RuleFields.ReadAll(form, auction) is not { } rules)
            return default(ReadOnlyMemory<byte>?);

        var changes = RuleWording.Changes(auction.Rules, rules, new(auction));
        var scenarios = changes is null ? [] : new[] { new { name = form.Text(Name.Name) ?? changes, rules } };
        return JsonSerializer.SerializeToUtf8Bytes(new { scenarios }, AdssJson.Options);
    }

    private async Task<Page> ShowAsync(
        AuctionSnapshot auction, Form form, ChangeLinks changes, CancellationToken cancel)
    {
        var kept = await comparisons.ListAsync(auction, 0, MostShown, cancel);
        var waits = form.Action == "" && kept.Any(one => one.Status == AnalysisStatus.Solving);
        var terms = kept.Any(one => one.IsCurrent) ? await rounds.TermsAsync(auction, cancel) : null;
        var body = ScenarioPage.Of(auction, form, kept, terms, changes);
        return TeamFrame.Tab(auction, TeamPaths.Scenarios, form, body) with
        {
            Watch = waits ? new(form.Path, Stamp(kept), IsSoon: false) : null,
        };
    }

    private async Task<IResult> PostAsync(
        AuctionSnapshot auction, Form form, ChangeLinks changes, CancellationToken cancel) =>
        !NewRules.Edit(form) && await form.TryAsync(() => ChangeAsync(auction, form, cancel))
            ? new SeeOther(form.Path)
            : await ShowAsync(auction, form, changes, cancel);

    private async Task ChangeAsync(AuctionSnapshot auction, Form form, CancellationToken cancel)
    {
        if (form.Action.StartsWith(RemoveAction, StringComparison.Ordinal))
        {
            await comparisons.RemoveAsync(auction, form.Action[RemoveAction.Length..], cancel);
        }
        else if (ScenariosOf(form, auction.Auction) is { } file)
        {
            var (scenarios, rates) = ScenarioFile.Read(file, auction.Auction);
            await comparisons.AddAsync(auction, scenarios, rates, Settling.Patience, cancel);
        }
    }
}
