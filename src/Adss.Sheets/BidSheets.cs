using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;
using Adss.Sheets.Layouts;
using Adss.Sheets.Tables;

namespace Adss.Sheets;

/// <summary>
/// Reads a whole round of bids from one or more sheets, in three steps: cells, layout, bids. The order of files and
/// rows does not matter.
/// </summary>
internal sealed class BidSheets
{
    private readonly BidScope scope;
    private readonly TabChoice tabs;
    private readonly bool isOneFile;
    private readonly Faults faults = new();
    private readonly List<SheetLayout> layouts = [];
    private readonly Dictionary<string, (Submission Submission, string File)> bySeller = [];

    private BidSheets(
        int files, Auction? auction, Coverage? coverage, IReadOnlyList<Item>? items, SheetChoices? choices)
    {
        choices ??= new();
        scope = new(auction, auction?.Items ?? items, coverage ?? auction?.Coverage ?? Coverage.Once)
        {
            Advice = choices.Advice,
        };
        (tabs, isOneFile) = (new(scope, choices), files == 1);
    }

    /// <summary>A file that names no seller holds the bids of the seller that it is named after.</summary>
    /// <param name="auction">Without one, items are those named, and attributes are minimised and summed.</param>
    /// <param name="coverage">Replaces the auction's.</param>
    /// <param name="items">From an item sheet, for use where there is no auction.</param>
    /// <param name="refused">Is given the layouts that were guessed, before a refusal is thrown.</param>
    public static SheetReading Read(
        IReadOnlyList<(string Name, ReadOnlyMemory<byte> Content)> files,
        Auction? auction,
        Coverage? coverage = null,
        IReadOnlyList<Item>? items = null,
        SheetChoices? choices = null,
        Action<IReadOnlyList<SheetLayout>>? refused = null)
    {
        var reader = new BidSheets(files.Count, auction, coverage, items, choices);
        try
        {
            foreach (var (name, content) in files.OrderBy(file => file.Name, StringComparer.Ordinal))
                reader.ReadFile(name, content);
            return reader.Finish(files is [var only] ? only.Name : "The sheets", auction, items);
        }
        catch (InputException) when (refused is not null)
        {
            refused(reader.layouts);
            throw;
        }
    }

    /// <summary>The layouts alone, also of sheets whose bids would be refused.</summary>
    public static IReadOnlyList<SheetLayout> Guess(
        IReadOnlyList<(string Name, ReadOnlyMemory<byte> Content)> files,
        Auction? auction,
        SheetChoices? choices = null,
        IReadOnlyList<Item>? items = null)
    {
        var reader = new BidSheets(files.Count, auction, null, items, choices);
        foreach (var (name, content) in files.OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            using var file = new SheetFile(content, name);
            reader.Choose(file, name);
        }
        reader.tabs.Overrides.ReportUnused(reader.faults);
        reader.faults.ThrowIfAny();
        return reader.layouts;
    }

    private (IReadOnlyList<GuessedSheet> Sheets, string? Doubt) Choose(SheetFile file, string name)
    {
        scope.IsOneFile = isOneFile;
        var chosen = tabs.Choose(file.Tables, name, Names.Trim(Path.GetFileNameWithoutExtension(name)));
        scope.IsOneFile &= chosen.Sheets.Count == 1;
        layouts.AddRange(chosen.Sheets.Select(sheet => sheet.Layout));
        return chosen;
    }

    private void ReadFile(string name, ReadOnlyMemory<byte> content)
    {
        try
        {
            using var file = new SheetFile(content, name);
            var (sheets, doubt) = Choose(file, name);
            faults.AddIf(name, doubt);
            foreach (var sheet in doubt is null ? sheets : [])
            {
                var place = sheets.Count == 1 ? name : $"{name}, tab {Faults.Quote(sheet.Layout.Tab!)}";
                foreach (var submission in BidSheetReader.Read(sheet, place, scope, faults))
                    Add(submission, name);
            }
        }
        catch (InputException unreadable) when (unreadable is { TooLarge: false, Errors: [var error] })
        {
            faults.Add(error.Place, error.Cause);
        }
    }

    // A seller's bids may go on in another tab, for other items.
    private void Add(Submission submission, string file)
    {
        if (bySeller.TryAdd(submission.Seller, (submission, file)))
            return;
        var (earlier, other) = bySeller[submission.Seller];
        var isContinued = other == file && (earlier.Terms is null || submission.Terms is null)
            && !earlier.Bids.Select(bid => bid.Id).Intersect(submission.Bids.Select(bid => bid.Id)).Any()
            && !earlier.Bids.SelectMany(bid => bid.Items).Intersect(submission.Bids.SelectMany(bid => bid.Items)).Any();
        if (!isContinued)
        {
            faults.Add($"{file}: seller {Faults.Quote(submission.Seller)}", other == file
                ? "This seller has the same items or bids in two tabs. Read one of them, or give each item its own id."
                : $"This seller also bids in {other}. Put each seller's bids in one file.");
            return;
        }
        if (earlier.Bids.Count + submission.Bids.Count > Limits.BidsPerSubmission)
            throw Faults.PastLimit(file, Limits.BidsPerSubmission, "bids in a submission");
        var terms = earlier.Terms ?? submission.Terms;
        bySeller[earlier.Seller] = (earlier with { Bids = [.. earlier.Bids, .. submission.Bids], Terms = terms }, file);
    }

    private SheetReading Finish(string place, Auction? auction, IReadOnlyList<Item>? items)
    {
        List<Submission> submissions =
            [.. bySeller.Values.Select(entry => entry.Submission).OrderBy(own => own.Seller, Names.NaturalOrder)];
        tabs.Overrides.ReportUnused(faults);
        RoundChecks.Run(submissions, layouts, scope, faults);
        faults.ThrowIfAny();
        if (submissions.TrueForAll(submission => submission.Bids.Count == 0))
            throw new InputException(place, "There are no bids under the header.");

        foreach (var name in scope.Silent.Order(StringComparer.Ordinal))
            scope.Sellers.Match(name, place);
        auction ??= new()
        {
            Currency = scope.Currency.Name,
            Items = items ?? [.. scope.Items.Ids.Select(id => new Item(id))],
            Attributes = scope.Attributes!,
        };
        auction = AuctionFile.Check(auction with
        {
            Items = [.. auction.Items.Select(item => scope.Lines.Complete(item, scope.TakesQuantities))],
            Coverage = scope.Coverage,
            Sellers = scope.Sellers.IsOpen ? [.. scope.Sellers.Ids.Select(id => new Seller(id))] : auction.Sellers,
        });
        var reading = new SheetReading(auction, submissions) { Layouts = layouts, Warnings = scope.Warnings };
        return reading with { Summary = ReadingSummary.Of(reading, scope) };
    }
}
