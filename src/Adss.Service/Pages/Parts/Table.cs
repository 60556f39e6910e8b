using Adss.Core.Model;
using Microsoft.AspNetCore.Components;

namespace Adss.Service.Pages.Parts;

/// <summary>A table's rows and columns. <see cref="Show"/> folds a long one, and a phone stacks a wide one.</summary>
/// <param name="label">What a screen reader calls it.</param>
internal sealed class Table<TRow>(string label, IEnumerable<TRow> rows)
{
    private readonly List<Column> columns = [];

    public string Label => label;

    public IReadOnlyList<TRow> Rows { get; } = [.. rows];

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>It is too wide for a phone, which shows each row as a block.</summary>
    public bool IsStacked => columns.Count > 3;

    /// <summary>Rows that must not be hidden in a closed fold.</summary>
    public Func<TRow, bool> NeedsAttention { get; init; } = _ => false;

    public Table<TRow> Text(string heading, Func<TRow, string?> text) => Add(heading, Plain(text), null);

    public Table<TRow> Number(string heading, Func<TRow, string?> text) => Add(heading, Plain(text), "number");

    public Table<TRow> Money(string heading, Func<TRow, decimal?> amount)
    {
        var write = Words.Prices(Rows.Select(amount));
        return Number(heading, row => amount(row) is { } known ? write(known) : null);
    }

    public Table<TRow> Markup(string heading, RenderFragment<TRow> cell) => Add(heading, cell, null);

    /// <summary>Adds columns only where they would hold something.</summary>
    public Table<TRow> IfAny(Func<TRow, bool> has, Func<Table<TRow>, Table<TRow>> add) =>
        Rows.Any(has) ? add(this) : this;

    /// <summary>A column for each attribute.</summary>
    public Table<TRow> Values(Vocabulary words, Func<int, string> heading, Func<TRow, int, string> text) =>
        words.Attributes.Aggregate(this, (table, j) => table.Number(heading(j), row => text(row, j)));

    /// <summary>The same for one bid's values, as they were quoted.</summary>
    public Table<TRow> Quoted(Vocabulary words, Func<TRow, int, decimal> value) => words.Attributes.Skip(1).Aggregate(
        Money(words.Heading(0), row => value(row, 0)),
        (table, j) => table.Number(words.Heading(j), row => words.Graded(value(row, j), j)));

    /// <summary>The same for a whole award's values, rounded. A row may have no award.</summary>
    public Table<TRow> Totals(Vocabulary words, Func<TRow, Point?> award) => words.Attributes.Skip(1).Aggregate(
        Money(words.AwardHeading(0), row => award(row) is { } all ? Words.ToCents(all[0]) : null),
        (table, j) => table.Number(words.AwardHeading(j), row => award(row) is { } all ? Words.Rounded(all[j]) : null));

    public RenderFragment Show() => TableView.Of(this);

    private static RenderFragment<TRow> Plain(Func<TRow, string?> text) =>
        row => builder => builder.AddContent(0, text(row));

    private Table<TRow> Add(string heading, RenderFragment<TRow> cell, string? style)
    {
        columns.Add(new(heading, cell, style));
        return this;
    }

    internal sealed record Column(string Heading, RenderFragment<TRow> Cell, string? Style);
}
