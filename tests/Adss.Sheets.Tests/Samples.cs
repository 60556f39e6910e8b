using System.Globalization;
using System.Text;
using Adss.Core.Model;

namespace Adss.Sheets.Tests;

/// <summary>A small tender, and ways to read a sheet into text that a test can compare.</summary>
internal static class Samples
{
    public const string CleanCsv = """
        seller,bid,items,price,defect_rate
        Müller,B1,I1,1234.5,0.8
        Müller,B2,I1|I2,12500,1.553
        S2,B1,I2,4.2,2
        """;

    public const string Clean = "Müller B1 I1 1234.5 0.8; Müller B2 I1|I2 12500 1.553; S2 B1 I2 4.2 2";

    public static Auction Dairy { get; } = new()
    {
        Currency = "EUR",
        Items = [new("I1", 10, "milk"), new("I2", 5), new("I3")],
        Attributes = [new("price"), new("defect_rate", Unit: "%")],
        Sellers = [new("Müller", Tags: ["local"]), new("S2"), new("S3")],
    };

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static string Read(string csv, Auction? auction = null) => Read(Bytes(csv), auction);

    public static string Read(byte[] content, Auction? auction = null) =>
        Show(BidSheets.Read([("bids.csv", content)], auction).Submissions.SelectMany(submission => submission.Bids));

    public static Submission Submit(string text, Auction? auction = null) =>
        SubmissionFile.Read(Bytes(text), null, auction ?? Dairy, "S2");

    public static string Show(IEnumerable<Bid> bids) => string.Join("; ", PointJson.InOrder(bids).Select(bid =>
        $"{bid.Seller} {bid.Id} {string.Join('|', bid.Items)} "
        + string.Join(' ', bid.Values.Select(value => Numbers.Trim(value).ToString(CultureInfo.InvariantCulture)))));

    public static IReadOnlyList<InputError> Refusal(Func<object> read) => Assert.Throws<InputException>(read).Errors;

    /// <summary>There is one fault, at a place that ends so, with a cause that holds these words.</summary>
    public static void AssertRefused(Func<object> read, string place, string cause)
    {
        var error = Assert.Single(Refusal(read));
        Assert.EndsWith(place, error.Place, StringComparison.Ordinal);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }
}
