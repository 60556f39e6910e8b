using Adss.Core.Model;
using Adss.Service.Pages.Forms;
using Adss.Service.Pages.Teams.Rules;

namespace Adss.Service.Pages.Teams.Setup;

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
        new("brief", "Brief", FieldKind.Lines)
        {
            Hint = "What every seller should know, such as delivery terms. Attach files once the auction is open.",
        },
    ];

    public static RowSet Items { get; } = new("items", "Item", Start: 3, Limits.Items, ItemFields.All)
    {
        Extras = "Show ids, groups, reserves and splitting",
    };

    public static Field SplitAll { get; } = new("split-all", "Every item may be split between sellers", FieldKind.Tick);

    public static RowSet Attributes { get; } = new("attributes", "Attribute", Start: 2, Limits.Attributes - 1,
    [
        new("id", "Attribute name") { IsRequired = true },
        new("unit", "Unit"),
        new("direction", "Better is") { Choices = [("min", "lower"), ("max", "higher")] },
        new("aggregate", "Across items, count")
        {
            Choices = [("mean", "the average"), ("sum", "the sum"), ("max", "the worst")],
        },
        Extra("min", "Lowest allowed", FieldKind.Number, "A bid below it is refused"),
        Extra("max", "Highest allowed", FieldKind.Number, "A bid above it is refused"),
        Extra("grades", "Grades", FieldKind.Text, "Words for numbers, such as yes = 1; no = 0"),
        Extra("setBy", "Given by", FieldKind.Text, "Enter your own scores beside each seller") with
        {
            Choices = [("seller", "the seller"), ("team", "us, as a score")],
        },
        Extra("serviceLevel", "Good enough at", FieldKind.Number, "Better than this is worth little. Kept private."),
        Extra("rate.min", "One unit is worth at least", FieldKind.Number, "In money, if you know. Kept private."),
        Extra("rate.max", "One unit is worth at most", FieldKind.Number, "In money, if you know. Kept private."),
        Extra("published", "Published worth of one unit", FieldKind.Number, "Sellers see it; the buyer is not asked"),
    ])
    {
        First = 1,
        Extras = "Show limits, grades and what a unit is worth",
    };

    public static RowSet Sellers { get; } = new("sellers", "Seller", Start: 3, Limits.Sellers, SellerFields.All)
    {
        Extras = "Show tags, scores, time zones and webhooks",
    };

    public static Field[] Colleagues { get; } =
    [
        new("buyer.email", "Buyer's email", FieldKind.Email) { Hint = "The colleague who chooses between offers" },
        new("team.email", "Your email", FieldKind.Email) { Hint = "For when the auction needs you" },
    ];

    public static Field MostRounds { get; } =
        new("rounds.max", "Most rounds", FieldKind.Number) { Hint = "One round is a sealed-bid auction" };

    public static Field[] Rounds { get; } =
    [
        MostRounds,
        new("rounds.duration", "Hours a round", FieldKind.Number) { Hint = "You can close or extend a round" },
        new("feedback", "Sellers are told")
        {
            Choices = [("price", "a price to beat"), ("rank", "their rank"), ("none", "nothing")],
            Hint = "Between rounds. A price reveals roughly what the leader bid.",
        },
    ];

    public static Field[] Deadline { get; } =
    [
        new("rounds.deadline", "First deadline", FieldKind.LocalTime) { Hint = "Blank for one round from now" },
        Typed.ZoneField,
    ];

    public static Field Review { get; } = new("review", "Wait for our review", FieldKind.Tick)
    {
        Hint = "Bids that look like mistakes are shown to you first, and no award goes out until you approve it.",
    };

    public static Field[] Advanced { get; } =
    [
        new("exchangeRates", "Exchange rates") { Hint = "One unit in your currency, such as GBP = 1.17; USD = 0.92" },
        new("rounds.softClose.window", "Late bid window", FieldKind.Number)
        {
            Hint = "Minutes. A bid this near the deadline moves it.",
        },
        new("rounds.softClose.limit", "Longest extension", FieldKind.Number)
        {
            Hint = "Minutes that late bids may add in all",
        },
        new("rounds.improvement", "Improvement to ask for", FieldKind.Number)
        {
            Hint = "Each round, such as 5%. Blank lets ADSS choose.",
        },
        new("rounds.minImprovement", "End when a round gains under", FieldKind.Number) { Hint = "Such as 1%" },
        new("coverage", "Award each item") { Choices = [("once", "exactly once"), ("at-least-once", "at least once")] },
        new("questionBudget", "Most questions", FieldKind.Number) { Hint = "To the buyer, in the whole auction" },
        new("strategy", "How the buyer is asked")
        {
            Choices = StrategyLabels.Choices,
            Hint = "Keep the first, unless you study the thesis's methods",
        },
        new("buyer.timeZone", "Buyer's time zone", FieldKind.TimeZone),
        new("buyer.webhook", "Buyer's webhook"),
        new("team.timeZone", "Your time zone", FieldKind.TimeZone),
        new("team.webhook", "Your webhook"),
    ];

    public static Field AuctionFile { get; } = new("auction-file", "Auction file", FieldKind.File)
    {
        Hint = "The JSON that an earlier auction's Tender tab gives, or that the API and the command line take",
    };

    public static IEnumerable<RowSet> Lists => [Items, Attributes, Sellers];

    /// <summary>A fault's place in words.</summary>
    public static string Describe(Form form, string place) =>
        Basics.Concat([.. Rounds, .. Deadline, .. Advanced, .. Colleagues, ItemFields.Sheet, AuctionFile])
            .FirstOrDefault(input => input.Name == place)?.Label
        ?? Lists.Select(rows => place == rows.Name ? Words.Capital(place) : rows.Describe(place))
            .FirstOrDefault(words => words is not null)
        ?? NewRules.Describe(form, place)
        ?? place;

    private static Field Extra(string name, string label, FieldKind kind, string hint) =>
        new(name, label, kind) { IsExtra = true, Hint = hint };
}
