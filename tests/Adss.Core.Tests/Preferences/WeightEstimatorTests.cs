using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Tests.Preferences;

public class WeightEstimatorTests
{
    [Fact]
    public void Each_answer_bounds_the_weight_where_its_gap_is_delta()
    {
        // 2w + 0.01 ≤ 1 − w, and (1 − w) + 0.01 ≤ 4w.
        var fit = WeightEstimator.Fit([.. Prefers([1, 2], [3, 1]), .. Prefers([5, 1], [1, 6])], 2, 0.01);

        Assert.Equal(1.01 / 3, fit.Bounds[0].Lower, 1e-9);
        Assert.Equal(4.99 / 9, fit.Bounds[0].Upper, 1e-9);
        Assert.InRange(fit.Weights[0], fit.Bounds[0].Lower, fit.Bounds[0].Upper);
    }

    [Fact]
    public void About_the_same_pins_the_weight_within_delta()
    {
        var fit = WeightEstimator.Fit([.. Prefers([1, 4], [2, 1], same: true)], 2, 0.01);

        Assert.Equal(2.99 / 4, fit.Bounds[0].Lower, 1e-9);
        Assert.Equal(3.01 / 4, fit.Bounds[0].Upper, 1e-9);
    }

    [Fact]
    public void Contradictory_answers_give_the_weights_that_violate_them_least()
    {
        // One needs w > 2/3 and the other w < 1/3; they are violated alike at a half.
        var fit = WeightEstimator.Fit([.. Prefers([1, 3], [2, 1]), .. Prefers([3, 1], [1, 2])], 2, 0.01);

        Assert.Null(fit.Held);
        Assert.Equal(0.5, fit.Weights[0], 1e-9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void The_bounds_hold_a_linear_buyer_s_weights(int attributes)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var raw = Enumerable.Range(0, attributes).Select(_ => random.NextDouble()).ToList();
            var hidden = raw.ConvertAll(weight => weight / raw.Sum());
            var comparisons = Enumerable.Range(0, 30).SelectMany(_ =>
            {
                var pair = Enumerable.Range(0, 2).Select(_ => hidden.Select(_ => (decimal)random.Next(1000)).ToArray())
                    .OrderBy(point => point.Zip(hidden, (value, weight) => (double)value * weight).Sum()).ToList();
                return Prefers(pair[0], pair[1]);
            });

            var fit = WeightEstimator.Fit([.. comparisons], attributes, 0);

            Assert.All(
                hidden.Zip(fit.Bounds), each => Assert.InRange(each.First, each.Second.Lower, each.Second.Upper));
            Assert.All(fit.Bounds, bounds => Assert.True(bounds.Upper - bounds.Lower < 0.6));
        }
    }

    [Fact]
    public void A_buyer_who_prefers_the_middle_to_both_ends_is_fitted_as_curved()
    {
        List<Comparison> comparisons = [.. Prefers([6, 6], [1, 10]), .. Prefers([6, 6], [10, 1])];

        Assert.Null(WeightEstimator.Fit(comparisons, 2, 0).Held);
        Assert.Equal(2, CurvatureEstimator.Fit(comparisons).Function.Alpha);
        Assert.Equal(1, CurvatureEstimator.Fit(comparisons[..1]).Function.Alpha);
    }

    private static IEnumerable<Comparison> Prefers(decimal[] better, decimal[] worse, bool same = false) =>
        Comparison.Of(
            new(1, [new(better), new(worse)], same ? [0, 1] : [0]),
            new ValueSpace([.. better.Select(_ => new Axis(0, 1, 1, 1))]));
}
