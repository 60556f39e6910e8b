using System.Globalization;
using Adss.Core.Model;
using Adss.Core.Warnings;
using static Adss.Core.Tests.Support.Tenders;

namespace Adss.Core.Tests.Warnings;

public class BidWarningsTests
{
    private static readonly Auction Pallets = new()
    {
        Items = [new("X", 3000), new("Y", 10), new("Z", 10)],
        Attributes = [new("price"), new("days", Aggregate: Aggregate.Mean)],
    };

    [Theory]
    [InlineData("12.5 40000", "A B")]
    [InlineData("12.5 40000 41000", "A")]
    [InlineData("5200 52500 51000 54000", "A")]
    [InlineData("1000 1200 1700 9999999", "D")]
    [InlineData("5 6 5000 5100 5200 5300", "A B")]
    [InlineData("1000 1200 1700 2900", "")]
    [InlineData("7", "")]
    public void A_price_far_from_most_others_is_an_outlier(string prices, string flagged)
    {
        var bids = prices.Split(' ').Select((price, place) =>
            Bid($"{(char)('A' + place)}", "X", decimal.Parse(price, CultureInfo.InvariantCulture), 10));

        Assert.Equal(flagged, string.Join(' ', Team(Pallets, [.. bids]).Select(warning => warning.Seller)));
    }

    [Fact]
    public void A_unit_price_given_for_the_total_is_named_as_such_and_only_it_could_win()
    {
        var bids = BidSet.Of([Bid("A", "X", 12.5m, 10), Bid("B", "X", 40_000, 10)]);

        var (bid, warning) = Assert.Single(BidWarnings.CouldWin(Pallets, bids));

        Assert.Equal(("A", WarningKind.Outlier, "X"), (bid.Seller, warning.Kind, warning.Item));
        Assert.Contains("may be a unit price: a bid is for all 3,000 units", warning.Message);
    }

    [Fact]
    public void A_baseline_judges_a_lone_bid_and_settles_which_of_two_slipped()
    {
        var known = Pallets with { Items = [new("X", 3000) { Baseline = 42_000 }] };

        Assert.Contains("the baseline (42,000)", Assert.Single(Team(known, Bid("A", "X", 4_000, 10))).Message);
        Assert.Equal("A", Assert.Single(Team(known, Bid("A", "X", 4_000, 10), Bid("B", "X", 40_000, 10))).Seller);
    }

    [Fact]
    public void A_bundle_is_held_against_its_items_bids()
    {
        Bid[] singles = [Bid("A", "Y", 100, 10), Bid("A", "Z", 200, 10), Bid("B", "Y", 110, 10), Bid("B", "Z", 190, 9)];

        Assert.Empty(Team(Pallets, [.. singles, Bid("C", "YZ", 270, 10)]));
        Assert.Equal("C", Assert.Single(Team(Pallets, [.. singles, Bid("C", "YZ", 27, 10)])).Seller);
    }

    [Theory]
    [InlineData(-30, "below zero")]
    [InlineData(850, "far above")]
    public void A_value_that_no_range_refused_is_doubted(decimal value, string doubt)
    {
        var warnings = Team(Pallets, Bid("A", "X", 100, value), Bid("B", "X", 100, 80), Bid("C", "X", 100, 70));

        Assert.Contains(doubt, Assert.Single(warnings).Message);
    }

    [Fact]
    public void Zeros_notes_ties_and_sellers_without_bids_are_named()
    {
        var auction = Pallets with { Sellers = [new("A"), new("B"), new("C")] };
        Bid[] won = [Bid("A", "X", 0, 10), Bid("A", "Y", 900, 10) with { Note = "haulage is extra" }];
        var bids = BidSet.Of([.. won, Bid("B", "X", 500, 10), Bid("B", "Y", 900, 10)]);

        var warnings = BidWarnings.ForTeam(auction, bids, new AwardCheck(auction, bids).Combine(won));

        Assert.Equal(
            ["ZeroPrice A X", "Tie A Y", "Note A Y", "NoBids C "],
            warnings.Select(warning => $"{warning.Kind} {warning.Seller} {warning.Item}"));
        Assert.EndsWith("haulage is extra", warnings[2].Message);
    }

    [Fact]
    public void Bids_of_unlike_values_tie_where_the_rates_make_them_equal()
    {
        var bids = BidSet.Of([Bid("A", "X", 100, 2), Bid("B", "X", 110, 1)]);
        var award = new AwardCheck(Auction(), bids).Combine([bids.Bids[0]]);
        IReadOnlyList<Warning> At(decimal rate) =>
            BidWarnings.ForTeam(Auction(), bids, award, new Dictionary<string, decimal> { ["defects"] = rate });

        Assert.Equal(WarningKind.Tie, Assert.Single(At(10)).Kind);
        Assert.Empty(At(9));
    }

    [Fact]
    public void A_seller_is_warned_from_their_own_bids_and_never_from_a_baseline()
    {
        var known = Pallets with { Items = [new("X", 3000) { Baseline = 42_000 }, .. Pallets.Items.Skip(1)] };
        var earlier = new Submission("A", [Bid("A", "X", 52_000, 10), Bid("A", "Y", 9_000, 10)]);
        Submission Sent(params Bid[] bids) => new("A", bids);

        Assert.Empty(BidWarnings.ForSeller(known, Sent(Bid("A", "X", 12.5m, 10))));
        Assert.Contains(
            "unit price",
            Assert.Single(BidWarnings.ForSeller(known, Sent(Bid("A", "X", 12.5m, 10), earlier.Bids[1]))).Message);
        Assert.Equal(
            [WarningKind.DroppedBids, WarningKind.Outlier],
            BidWarnings.ForSeller(known, Sent(Bid("A", "X", 5_200, 10)), earlier).Select(warning => warning.Kind));
    }

    [Fact]
    public void A_partial_submission_says_how_many_bids_it_drops()
    {
        var earlier = new Submission("A", [Bid("A", "X", 1, 1), Bid("A", "Y", 1, 1), Bid("A", "Z", 1, 1)]);

        var warning = Assert.Single(
            BidWarnings.Dropped(Pallets, new("A", [earlier.Bids[0] with { Id = "new" }]), earlier));

        Assert.StartsWith("2 of A's earlier bids were dropped (Y, Z).", warning.Message);
    }

    [Fact]
    public void A_message_has_the_names_and_the_currency_where_its_fields_have_the_ids()
    {
        var named = Pallets with
        {
            Currency = "EUR",
            Items = [new("X", Name: "Euro pallet")],
            Sellers = [new("A", Name: "Ashby"), new("B"), new("C")],
        };

        var warning = Assert.Single(
            Team(named, [Bid("A", "X", 5_200, 10), Bid("B", "X", 52_000, 10), Bid("C", "X", 52_000, 10)]));

        Assert.Equal(("A", "X"), (warning.Seller, warning.Item));
        Assert.StartsWith(
            "Ashby bids 5,200 EUR for Euro pallet (X), far below most other bids (52,000 EUR).", warning.Message);
    }

    [Fact]
    public void One_address_for_two_parties_is_named_whatever_its_case()
    {
        var auction = Pallets with { Sellers = [new("A", "x@a.example"), new("B", "X@a.example"), new("C")] };

        Assert.StartsWith("A and B share", Assert.Single(BidWarnings.OfAddresses(auction)).Message);
    }

    private static IReadOnlyList<Warning> Team(Auction auction, params Bid[] bids) =>
        BidWarnings.ForTeam(auction, BidSet.Of(bids));
}
