using System.Text;
using Adss.Core.Model;
using Adss.Simulation.Experiments;
using Adss.TestSupport;

namespace Adss.Simulation.Tests;

public class MarketTests
{
    private static readonly string ThesisJson = File.ReadAllText(TestFiles.Example("market.json"));

    [Fact]
    public void Sellers_answer_the_first_printed_guidance_with_the_printed_bids()
    {
        const decimal Weight = 0.7309m;
        var targets = Market.Thesis.Items.Zip(Published.WorkedExample[0].Targets)
            .ToDictionary(t => t.First, t => (decimal)t.Second / Weight);
        var rates = new Dictionary<string, decimal> { ["defect_rate"] = (1 - Weight) / Weight };

        var bids = Market.Thesis.Respond(new(2, rates, targets, [], new Dictionary<string, decimal>()))
            .SelectMany(s => s.Bids);

        var printed = File.ReadLines(TestFiles.Example("thesis/bids/round-2.csv")).Skip(1)
            .SelectMany(line => line.Split(',')[3..])
            .Select(cell => decimal.Parse(cell, System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal(printed, bids.SelectMany(bid => bid.Values), (a, b) => Math.Abs(a - b) <= 0.001m);
    }

    [Fact]
    public void A_generated_market_follows_its_seed_and_has_economies_of_scope()
    {
        static List<decimal> Prices(int seed) =>
            [.. MarketGenerator.Generate(seed).Opening().SelectMany(s => s.Bids).Select(b => b.Price)];
        Assert.Equal(Prices(1), Prices(1));
        Assert.NotEqual(Prices(1), Prices(2));

        var bundles = 0;
        foreach (var seller in Enumerable.Range(0, 20).SelectMany(seed => MarketGenerator.Generate(seed).Sellers))
        {
            var singles = seller.Offers.Where(offer => offer.Items.Count == 1)
                .ToDictionary(o => o.Items[0], o => o.OpeningPrice);
            foreach (var bundle in seller.Offers.Where(offer => offer.Items.Count > 1))
            {
                bundles++;
                Assert.InRange(
                    bundle.OpeningPrice,
                    bundle.Items.Max(i => singles[i]),
                    bundle.Items.Sum(i => singles[i]) + 0.0003m);
            }
        }
        Assert.True(bundles > 100);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(double.PositiveInfinity)]
    public void Centralized_is_at_least_as_good_as_every_other_benchmark(double alpha)
    {
        var known = new FullInformation(Market.Thesis, new([0.55, 0.45], alpha));
        var best = known.Centralized();

        Assert.InRange(best, 0.98 * known.CentralizedOnGrid(), known.CentralizedOnGrid() + 1e-4);
        Assert.True(alpha == 1 ? Math.Abs(best - 2.7278) < 1e-4 : best < known.Decentralized() - 1e-3);
    }

    [Theory]
    [InlineData("\"q\": 1.69805", "\"q\": 1", "sellers[0].q")]
    [InlineData("\"costMin\": 0.49363", "\"costMin\": 9", "sellers[0].offers[0]")]
    [InlineData("\"costMin\": 0.49363", "\"costMin\": \"cheap\"", "costMin")]
    [InlineData("\"costMin\": 0.49363,", "", "costMin")]
    [InlineData("\"minMarkup\"", "\"minMarkupp\"", "minMarkupp")]
    [InlineData("\"q\": 1.69805", "\"q\": \"n/a\"", "sellers[0].q: This must be a number")]
    [InlineData("\"q\": 1.69805", "\"q\": NaN", "Line 5")]
    [InlineData("\"seller\": \"S2\"", "\"seller\": \"S1\"", "sellers: \"S1\" is given twice")]
    [InlineData("[\"I4\"]", "[\"I9\"]", "sellers[0].offers[3].items: The market has no item \"I9\"")]
    [InlineData("\"I4\", \"I5\"],\n", "\"I4\", \"I5\", \"I6\"],\n", "items: No seller offers \"I6\"")]
    public void A_faulty_market_is_refused_at_the_fault(string good, string bad, string place)
    {
        Assert.Contains(good, ThesisJson);
        var json = Encoding.UTF8.GetBytes(ThesisJson.Replace(good, bad));

        Assert.Contains(place, Assert.Throws<InputException>(() => MarketFile.Read(json)).Message);
    }

    [Fact]
    public void A_market_may_have_every_digit_of_a_double()
    {
        var json = Encoding.UTF8.GetBytes(ThesisJson.Replace("0.49363", "0.49363000000000007"));

        Assert.Equal(0.49363000000000007m, MarketFile.Read(json).Sellers[0].Offers[0].CostMin);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_name_survives_each_usual_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] json = [.. encoding.Preamble, .. encoding.GetBytes(ThesisJson.Replace("\"S1\"", "\"Müller\""))];

        Assert.Equal("Müller", MarketFile.Read(json).Sellers[0].Seller);
    }
}
