using Adss.Core.Model;
using Adss.Core.Strategies;
using Adss.Service.Pages.Forms;

namespace Adss.Service.Pages.Teams;

/// <summary>The fields of the form that opens an auction, named as in the auction file.</summary>
internal static class AuctionFields
{
    public static Field[] Basics { get; } =
    [
        new("name", "Auction name"),
        new("currency", "Currency") { Hint = "Such as EUR" },
        new("attributes[0].direction", "We are")
        {
            Choices = [("min", "buying"), ("max", "selling")],
            Hint = "In a sale, a high price is good",
        },
    ];

    public static RowSet Items { get; } = new("items", "Item", Start: 3, Limits.Items,
    [
        new("name", "Item name"),
        new("id", "Item id") { Placeholder = "Its name" },
        new("quantity", "Quantity", FieldKind.Number) { Placeholder = "1" },
        new("group", "Group"),
    ]);

    public static Field ItemSheet { get; } = new("item-sheet", "Item sheet", FieldKind.File)
    {
        Hint = "Excel (.xlsx) or CSV, with the columns item, quantity, group and name. Only the first is needed.",
    };

    public static RowSet Attributes { get; } = new("attributes", "Attribute", Start: 2, Limits.Attributes - 1,
    [
        new("id", "Attribute name") { IsRequired = true },
        new("unit", "Unit"),
        new("direction", "Better is") { Choices = [("min", "lower"), ("max", "higher")] },
        new("aggregate", "An award's value is")
        {
            Choices = [("mean", "the average"), ("sum", "the sum"), ("max", "the worst bid's")],
        },
        new("rate", "Formula rate", FieldKind.Number),
    ])
    {
        First = 1,
    };

    public static RowSet Sellers { get; } = new("sellers", "Seller", Start: 3, Limits.Sellers,
    [
        new("id", "Seller name") { IsRequired = true },
        new("email", "Email", FieldKind.Email),
        new("timeZone", "Time zone", FieldKind.TimeZone),
        new("tags", "Tags"),
        new("webhook", "Webhook"),
    ]);

    public static Field[] Buyer { get; } =
    [
        new("buyer.email", "Buyer's email", FieldKind.Email),
        new("buyer.timeZone", "Buyer's time zone", FieldKind.TimeZone),
        new("buyer.webhook", "Buyer's webhook"),
    ];

    public static Field[] Rounds { get; } =
    [
        new("rounds.max", "Most rounds", FieldKind.Number) { Hint = "One round is a sealed-bid auction" },
        new("rounds.duration", "Hours a round", FieldKind.Number) { Hint = "You can close a round sooner" },
        new("rounds.deadline", "First deadline", FieldKind.LocalTime) { Hint = "Blank for one round from now" },
        Typed.ZoneField,
    ];

    public static Field[] Advanced { get; } =
    [
        new("strategy", "Strategy")
        {
            Choices = [.. StrategyCatalog.Names.Select(name => (name, name))],
            Hint = "How questions are chosen",
        },
        new("questionBudget", "Most questions", FieldKind.Number) { Hint = "In the whole auction" },
        new("coverage", "Award each item") { Choices = [("once", "exactly once"), ("at-least-once", "at least once")] },
        new("rounds.improvement", "Targets ask for", FieldKind.Number) { Hint = "Improvement a round; blank for 10%" },
        new("rounds.minImprovement", "End below", FieldKind.Number) { Hint = "Improvement a round, such as 1%" },
        new("rounds.softClose.window", "Soft close window", FieldKind.Number)
        {
            Hint = "Minutes; a bid in it moves the deadline",
        },
        new("rounds.softClose.limit", "Soft close limit", FieldKind.Number)
        {
            Hint = "Minutes that it may move in all",
        },
    ];

    public static Field AuctionFile { get; } = new("auction-file", "Auction file", FieldKind.File)
    {
        Hint = "The JSON that the API and the command line take",
    };

    public static IEnumerable<RowSet> Lists => [Items, Attributes, Sellers, RuleFields.New];

    /// <summary>A fault's place in words.</summary>
    public static string Describe(string place) =>
        Basics.Concat([.. Buyer, .. Rounds, .. Advanced, ItemSheet, AuctionFile])
            .FirstOrDefault(input => input.Name == place)?.Label
        ?? Lists.Select(rows => place == rows.Name ? Parts.Words.Capital(place) : rows.Describe(place))
            .FirstOrDefault(words => words is not null)
        ?? place;
}
