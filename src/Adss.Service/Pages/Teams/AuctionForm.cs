using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Adss.Core.Model;
using Adss.Service.Pages.Forms;
using Adss.Sheets;
using Adss.Sheets.Checks;

namespace Adss.Service.Pages.Teams;

/// <summary>Turns the form into an auction file and reads that, so that both are held to the same rules.</summary>
internal sealed partial class AuctionForm(Form form)
{
    /// <summary>
    /// A browser never fills a file field in again, so an uploaded sheet's items are kept in this one.
    /// </summary>
    public const string SheetItemsField = "sheet-items";

    public const string DropSheet = "drop-sheet";

    private const decimal MostHours = 366 * 24;

    public JsonArray SheetItems => form.Carried(SheetItemsField);

    public void Start()
    {
        form.Suggest("rounds.max", "3");
        form.Suggest("rounds.duration", "24");
    }

    public void TakeSheet()
    {
        if (form.Action == DropSheet)
            form[SheetItemsField] = "";
        if (form.Uploads.GetValueOrDefault(AuctionFields.ItemSheet.Name) is { } sheet)
        {
            var items = form.Read(() => ItemSheet.Read(sheet.Content), place => $"{sheet.Name}: {place}");
            form[SheetItemsField] = items is null ? "" : JsonSerializer.Serialize(items, AdssJson.Options);
        }
    }

    /// <summary>Null when it has faults, which are then the form's.</summary>
    public Auction? Read()
    {
        var items = AuctionFields.Items.Read(form, ReadItem);
        var typed = items.Count;
        foreach (var item in SheetItems)
            items.Add(item?.DeepClone());
        var attributes = AuctionFields.Attributes.Read(form, ReadAttribute);
        attributes.Insert(0, new JsonObject { ["id"] = "price", ["direction"] = form.Text("attributes[0].direction") });
        var file = new JsonObject
        {
            ["name"] = form.Text("name"),
            ["currency"] = form.Text("currency"),
            ["strategy"] = form.Text("strategy"),
            ["coverage"] = form.Text("coverage"),
            ["questionBudget"] = form.Number("questionBudget"),
            ["items"] = items,
            ["attributes"] = attributes,
            ["formula"] = ReadFormula(attributes.Count),
            ["sellers"] = AuctionFields.Sellers.Read(form, ReadSeller),
            ["buyer"] = Texts("buyer", "email", "webhook", "timeZone"),
            ["rules"] = RuleFields.ReadNew(form),
            ["rounds"] = ReadRounds(),
        };

        string PlaceOf(string place) => place.Split('[', ']') switch
        {
            ["items", var row, ..] when Typed.Index(row) >= typed => AuctionFields.ItemSheet.Name,
            _ => RateField(place) ?? place,
        };
        var json = Encoding.UTF8.GetBytes(file.ToJsonString());
        var auction = form.Read(() => AuctionFile.Read(json, needsSellers: true), PlaceOf);
        form.Reword(cause => OtherRow().Replace(cause, row => AuctionFields.Describe(row.Value).ToLowerInvariant()));
        return form.Errors.Count == 0 ? auction : null;
    }

    // The file's reader ends a fault with the earlier row that it clashes with, such as "sellers[0]".
    [GeneratedRegex(@"(?<= of )\w+\[\d+\](?=\.\z)")]
    private static partial Regex OtherRow();

    private JsonObject Texts(string owner, params string[] names) =>
        new(names.Select(name => KeyValuePair.Create(name, (JsonNode?)form.Text($"{owner}.{name}"))));

    private JsonObject ReadItem(string row)
    {
        var item = Texts(row, "name", "group");
        item["id"] = form.Text($"{row}.id") ?? form.Text($"{row}.name");
        if (item["id"] is null)
            form.Fault($"{row}.id", "Give the item a name or an id, or clear the rest of the row.");
        item["quantity"] = form.Number($"{row}.quantity") ?? 1;
        return item;
    }

    private JsonObject ReadAttribute(string row) => Texts(row, "id", "unit", "direction", "aggregate");

    private JsonObject ReadSeller(string row)
    {
        var seller = Texts(row, "id", "email", "timeZone", "webhook");
        seller["tags"] = form.List($"{row}.tags");
        return seller;
    }

    // People give a rate as a size. Its sign follows from whether the attribute's direction is that of price.
    private JsonObject? ReadFormula(int attributes)
    {
        var rows = Enumerable.Range(1, attributes - 1).Select(AuctionFields.Attributes.Prefix)
            .Where(row => form.Has($"{row}.rate")).ToList();
        var rates = new JsonObject();
        foreach (var row in rows)
        {
            var rate = form.Number($"{row}.rate");
            if (rate < 0)
                form.Fault($"{row}.rate", "Write what one unit is worth, with no sign.");
            var opposed = (form[$"{row}.direction"] == "max") != (form["attributes[0].direction"] == "max");
            rates[form[$"{row}.id"]] = opposed ? -rate : rate;
        }
        return rows.Count == 0 ? null : new() { ["rates"] = rates };
    }

    private string? RateField(string place) => AuctionFields.Attributes.All(form)
        .Select(AuctionFields.Attributes.Prefix)
        .Where(row => place == $"formula.rates.{form[$"{row}.id"]}").Select(row => $"{row}.rate").FirstOrDefault();

    private JsonObject ReadRounds()
    {
        var (window, limit) = ("rounds.softClose.window", "rounds.softClose.limit");
        return new()
        {
            ["max"] = form.Number("rounds.max"),
            ["duration"] = Duration("rounds.duration", unitsPerHour: 1),
            ["deadline"] = JsonSerializer.SerializeToNode(form.Instant("rounds.deadline"), AdssJson.Options),
            ["improvement"] = form.Number("rounds.improvement", isShare: true),
            ["minImprovement"] = form.Number("rounds.minImprovement", isShare: true),
            ["softClose"] = form.Has(window) || form.Has(limit)
                ? new JsonObject { ["window"] = Duration(window, 60), ["limit"] = Duration(limit, 60) }
                : null,
        };
    }

    private JsonNode? Duration(string name, int unitsPerHour)
    {
        if (form.Number(name) is not { } units)
            return null;
        if (units > 0 && units <= MostHours * unitsPerHour)
        {
            var span = TimeSpan.FromSeconds((long)Math.Ceiling(units * 3600 / unitsPerHour));
            return JsonSerializer.SerializeToNode(span, AdssJson.Options);
        }
        form.Fault(name, $"This must be more than zero and at most {Faults.Number(MostHours * unitsPerHour)}.");
        return null;
    }
}
