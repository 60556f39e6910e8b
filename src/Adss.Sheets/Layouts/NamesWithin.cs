using Adss.Sheets.Checks;
using Adss.Sheets.Tables;

namespace Adss.Sheets.Layouts;

/// <summary>
/// Works out how headers such as "Acme unit price" or "price: Acme" would divide into a seller and a title.
/// </summary>
internal sealed class NamesWithin(SheetGuess sheet)
{
    private static readonly char[] Joiners = [' ', '_', ':', '-', '–', '/', '\n', '\r', ',', '|'];

    public void Propose()
    {
        var columns = sheet.Open.Where(column => column.Owner is null && !sheet.IsInvited(column.Heading.Text)
            && (column.Meaning is Meaning.None or Meaning.Detail or Meaning.Baseline || HasSibling(column))).ToList();
        var cuts = columns.ToDictionary(column => column, column => Cuts(column.Title).ToList());
        var uses = cuts.Values.SelectMany(own => own).CountBy(cut => cut.Title.Key).ToDictionary();
        var priced = cuts.Select(entry => (Column: entry.Key, Cut: PriceCut(entry.Value, uses)))
            .Where(entry => entry.Cut is not null).ToList();
        var titles = priced.CountBy(entry => entry.Cut!.Title.Key).ToDictionary();
        var owners = priced.CountBy(entry => entry.Cut!.Owner).ToDictionary();

        var isOnlyPrice = sheet.Open.Count(column =>
            (column.Meaning == Meaning.None || column.Meaning.IsPrice()) && sheet.IsNumeric(column)) == 1;

        // "Price Bros" and "Total Energies" are names, unless other headers are built the same way.
        bool IsSure(Cut cut) => titles[cut.Title.Key] > 1 || owners[cut.Owner] > 1 || sheet.IsInvited(cut.Owner)
            || cut.IsMarked || cut.Meaning == Meaning.UnitPrice
            || (cut.TitleIsLast && (cut.Meaning != Meaning.Rate || cut.Owner.Contains(' ') || isOnlyPrice));
        var sure = priced.Where(entry => IsSure(entry.Cut!)).ToDictionary(entry => entry.Column, entry => entry.Cut!);
        var bare = columns.Select(column => column.Title.Name).ToHashSet();
        var named = sure.Values.Where(cut => cut.Meaning != Meaning.Rate).Select(cut => cut.Owner).ToHashSet();
        var rated = sure.Values.Select(cut => cut.Owner).ToHashSet();

        foreach (var column in columns)
        {
            // "Acme East" beside "Acme" is another seller, but "Acme risk" beside "Acme price" is Acme's.
            var own = sure.GetValueOrDefault(column);
            bool Belongs(Cut cut) => cut.Meaning != Meaning.None || sheet.Scope.AttributeOf(cut.Title) is not null
                ? rated.Contains(cut.Owner) || (bare.Contains(cut.Owner) && cut.Owner != column.Title.Name)
                    || sheet.IsInvited(cut.Owner)
                : own is null or { Meaning: Meaning.Rate } && !bare.Contains(cut.Owner)
                    && (own is null ? rated : named).Contains(cut.Owner);
            var others = cuts[column].Where(cut => cut.Owner != own?.Owner && Belongs(cut)
                && (own is null || cut.Owner.Length < own.Owner.Length));
            var isSettled = own is not null && sheet.IsInvited(own.Owner);
            if (((isSettled ? null : others.MaxBy(cut => cut.Owner.Length)) ?? own) is { } best)
                column.Split = (best.Owner, best.Title);
        }
        foreach (var (unit, total) in columns.Zip(columns.Skip(1)))
            SplitByArithmetic(unit, total, cuts);
    }

    // "Acme EP" times a quantity gives "Acme GP", so the two are Acme's, whatever the words mean.
    private void SplitByArithmetic(ColumnGuess unit, ColumnGuess total, Dictionary<ColumnGuess, List<Cut>> cuts)
    {
        const int MostFactors = 8;
        var shared = cuts[unit].Join(cuts[total], cut => cut.Owner, cut => cut.Owner, (each, all) =>
            new[] { each, all })
            .MaxBy(pair => pair[0].Owner.Length);
        var sample = sheet.Sample;
        if (unit.Split is null && total.Split is null && shared is [var first, var second]
            && sheet.Columns.Take(MostFactors).Any(factor => factor != unit && factor != total
                && sample.Multiplies(unit.Index, row => sample.Number(row, factor.Index), total.Index, least: 2)))
        {
            (unit.Split, total.Split) = ((first.Owner, first.Title), (second.Owner, second.Title));
        }
    }

    // "Best price" is worked out from the bids, unless "Best lead time" shows that there is a seller called Best.
    // Beside "Acme price", only its numbers can tell.
    private bool HasSibling(ColumnGuess column) => column.Meaning == Meaning.Derived
        && column.Title.Name.Split(Joiners, 2) is [var first, var rest]
        && (sheet.Columns.Exists(other => other.Meaning is Meaning.None && other.Title.Name.Split(Joiners)[0] == first)
            || (NameWords.MayBeSummary(first) && sheet.Columns.Exists(other => other.Title.Name == $"{first} price")
                && sheet.Columns.Exists(other =>
                    other.Meaning is Meaning.None && other.Title.Name.EndsWith($" {rest}", StringComparison.Ordinal))));

    // The longest title wins, so that "Acme Unit Price" is not the price of "Acme Unit".
    private Cut? PriceCut(List<Cut> cuts, Dictionary<string, int> uses) => cuts
        .Where(cut => cut.Meaning.IsPrice() || cut.Title.Key == "bid"
            || (sheet.Scope.AttributeOf(cut.Title) is { } attribute && attribute == sheet.Scope.Attributes![0]))
        .OrderByDescending(cut => sheet.IsInvited(cut.Owner))
        .ThenByDescending(cut => cut.TitleIsLast || uses[cut.Title.Key] > 1)
        .ThenByDescending(cut => cut.TitleIsLast)
        .ThenBy(cut => cut.Owner.Length).FirstOrDefault();

    private IEnumerable<Cut> Cuts(Heading heading)
    {
        const int MostWords = 12;
        var name = heading.Name;
        Cut Of(string owner, string title, string? unit, bool isLast)
        {
            Heading part = new(heading.Column, title, title, unit);
            return new(Names.Look(owner), part, HeaderWords.Of(title), isLast);
        }

        if (heading.Unit is { } inner && !sheet.Scope.Currency.IsSign(inner))
            yield return Of(name, inner, null, true);
        foreach (var cut in Enumerable.Range(0, name.Length).Where(i => Joiners.Contains(name[i])).Take(MostWords))
        {
            string left = name[..cut].Trim(Joiners), right = name[cut..].Trim(Joiners);
            if (left == "" || right == "")
                continue;
            yield return Of(left, right, heading.Unit, true);
            var isMarked = name[cut..] is [':', ..] or [' ', '-' or '–', ' ', ..];
            yield return Of(right, left, heading.Unit, false) with { IsMarked = isMarked };
        }
    }

    private sealed record Cut(string Owner, Heading Title, Meaning Meaning, bool TitleIsLast)
    {
        /// <summary>A colon or a dash divides the two.</summary>
        public bool IsMarked { get; init; }
    }
}
