using Adss.Core.Model;
using Adss.Sheets.Bids;
using Adss.Sheets.Checks;

namespace Adss.Sheets.Json;

/// <summary>Reads one seller's submission from JSON.</summary>
internal sealed class SubmissionJson(Auction auction, string seller)
{
    private readonly HashSet<string> items = [.. auction.Items.Select(item => item.Id)];
    private readonly string[] attributes = [.. auction.Attributes.Select(attribute => attribute.Id)];
    private readonly HashSet<string> ids = [];

    public Submission Read(JsonField root)
    {
        root.Object("final", "bids", "terms");
        var bids = root["bids"].Required().List(Limits.BidsPerSubmission, "bids in a submission", ReadBid) ?? [];
        BidIds.Fill(bids);
        ids.UnionWith(bids.Select(bid => bid.Id));
        return new(seller, bids, root["final"].Flag() ?? false, ReadTerms(root["terms"]));
    }

    /// <summary>Empty where the field is absent; an id that was read before is a fault.</summary>
    public string ReadId(JsonField field)
    {
        if (field.Text() is not { } id)
            return "";
        field.Fault(
            Names.CheckId(id) ?? (ids.Add(id) ? null : $"{Faults.Quote(id)} is used twice. Give each its own id."));
        return id;
    }

    public IReadOnlyList<string> ReadItems(JsonField field) => ReadSet(field, items, Limits.Items, "item");

    private Bid ReadBid(JsonField bid)
    {
        var id = ReadId(bid.Object("id", "items", "values")["id"]);
        var named = ReadItems(bid["items"]);
        var given = bid["values"].Required().Object(attributes);
        var values = attributes.Select((attribute, j) => given[attribute].Required()
            .Number(value => Amounts.BidValue(value, j, auction.Attributes, auction.Coverage)) ?? 0);
        return new(seller, id, named, [.. values]);
    }

    private SellerTerms? ReadTerms(JsonField field)
    {
        var discount = field.Object("capacity", "exclusive", "discount")["discount"].Object("minItems", "percent");
        var exclusive = field["exclusive"].List(
            Limits.BidsPerSubmission, "exclusive sets", set => ReadSet(set, ids, Limits.BidsPerSubmission, "bid"));
        var terms = new SellerTerms(
            field["capacity"].Number(TermLimits.Capacity),
            exclusive is [] ? null : exclusive,
            discount.IsAbsent
                ? null
                : new(
                    (int)(discount["minItems"].Required().Number(TermLimits.DiscountItems) ?? 1),
                    discount["percent"].Required().Number(TermLimits.DiscountPercent) ?? 0));
        return terms == new SellerTerms() ? null : terms;
    }

    private static List<string> ReadSet(JsonField field, HashSet<string> known, int limit, string what)
    {
        var seen = new HashSet<string>();
        var set = field.Required().List(limit, $"{what}s", member =>
        {
            var text = member.Text() ?? "";
            if (!known.TryGetValue(text, out var id))
                member.Fault($"There is no {what} {Faults.Quote(text)}.");
            else if (!seen.Add(id))
                member.Fault($"The {what} {Faults.Quote(id)} is named twice.");
            return id ?? "";
        });
        if (set is [])
            field.Fault($"Name at least one {what}.");
        return set ?? [];
    }
}
