using Adss.Core.Model;
using Adss.Core.Preferences;

namespace Adss.Core.Tests.Preferences;

public class ConeSetTests
{
    private static readonly Criterion[] Attributes = [new("price"), new("defects")];

    [Theory]
    [InlineData(6, 4, true)]
    [InlineData(8, 3, true)]
    [InlineData(8, 3.1, true)]
    [InlineData(8, 2.9, false)]
    [InlineData(5.9, 4.1, false)]
    public void A_cone_holds_what_is_on_or_behind_its_ray(double price, double defects, bool inside) =>
        Assert.Equal(inside, new PreferenceCone(new([4, 5]), new([6, 4]))
            .Contains(new Point([(decimal)price, (decimal)defects]), Attributes));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(double.PositiveInfinity)]
    public void Cones_never_hold_the_best_point_and_dropping_some_loses_nothing(double alpha)
    {
        var dropped = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            decimal[] Sorted() => [.. Enumerable.Range(0, 20).Select(i => (i * 1000m) + random.Next(1, 1000))];
            var front = Sorted().Zip(Sorted().Reverse(), (price, defects) => new Point([price, defects])).ToList();
            var function = new ValueFunction([random.NextDouble(), random.NextDouble()], alpha);
            double Value(Point point) => function.Of([(double)point[0], (double)point[1]]);

            var set = new ConeSet(Attributes);
            List<PreferenceCone> all = [];
            for (var question = 0; question < 12; question++)
            {
                var pair = front.OrderBy(_ => random.Next()).Take(2).OrderBy(Value).ToList();
                set.Add(new(1, pair, [0]));
                all.Add(new(pair[0], pair[1]));
            }

            Assert.False(set.Contains(front.MinBy(Value)));
            Assert.Equal(front.Where(p => all.Any(cone => cone.Contains(p, Attributes))), front.Where(set.Contains));
            dropped += all.Count - set.Cones.Count;
        }
        Assert.InRange(dropped, 100, 1100);
    }
}
